/** Which proof a record's date belongs to. It keeps one date and one bank: the latest proof's. */
import type { Dealing } from '../../chain/actions.ts';
import type { Operation } from '../../chain/client-types.ts';
import type { LoanRecord } from '../../domain/record.ts';

export type Proof = Pick<LoanRecord, 'bank' | 'provedThroughDay'>;

/**
 * The latest proof of the offer's own policy. A Market's offer has it proved anew with each answer.
 * Under any other, an answer overwrites it, and only the question's asker has kept it.
 */
export function policyProofOf(
  { offer, subject, record }: Dealing,
  operations: Operation[],
): Proof | undefined {
  if (offer.market || record.answers === 0) return record;
  // Each question and each answer is one revision, and so is an approval.
  const revision = record.revision - 2 * record.answers - Number(record.stage !== 'requested');
  return operations.find(
    (one) =>
      one.stage === 'included' &&
      one.offer === offer.address &&
      one.subject === subject &&
      one.priorProof?.revision === revision,
  )?.priorProof;
}
