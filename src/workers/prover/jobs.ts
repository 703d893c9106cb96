/** The jobs that a prover takes besides transactions: portable proofs. */
import type { JobOptions, Prover } from '../../chain/actions.ts';
import type { Policy } from '../../domain/policy.ts';
import type { SignedStatement } from '../../domain/statement.ts';

export interface AnswerJob {
  statement: SignedStatement;
  policy: Policy;
  challenge: string;
  /** The holder's signature on `consentMessage`. */
  consent: string;
}

/** A proof of `TransactionDataProofs`, with its public fields in decimal. */
export interface ProgramProof {
  publicInput: string[];
  publicOutput: string[];
  proof: string;
}

export interface FullProver extends Prover {
  answer(job: AnswerJob, options?: JobOptions): Promise<ProgramProof>;
  verifyAnswer(proof: ProgramProof, options?: JobOptions): Promise<boolean>;
}
