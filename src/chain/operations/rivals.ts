/** What this browser's other operations mean for a new one. */
import { sum } from '../../domain/integers.ts';
import { check } from '../quote/checks.ts';
import type { Journal } from './journal.ts';
import { isUnderWay, type StoredOperation } from './stored.ts';

type Claimant = Pick<StoredOperation, 'claims'>;

export async function assertNoClash(journal: Journal, operation: Claimant): Promise<void> {
  const others = await journal.readAll();
  const rival = others.find((other) => isUnderWay(other) && overlap(other, operation));
  const message = `“${rival?.title}” is still under way. Wait for it to finish.`;
  check(rival === undefined, 'operation-under-way', message);
}

/** A user who declined a payment and then made it afresh does not mean to make both. */
export function assertNotRepeated(journal: Journal, kept: StoredOperation): void {
  const later = journal.operations.find(
    (other) =>
      other.stage === 'included' && other.startedAtMs > kept.startedAtMs && overlap(other, kept),
  );
  const message = `“${later?.title}” has gone through since. Discard this one.`;
  check(later === undefined, 'superseded', message);
}

/** What the sender's operations will still take in MINA or a token, once its account is at this nonce. */
export function committedNano(
  journal: Journal,
  sender: string,
  nonce: number,
  token?: string,
): bigint {
  const costOf = ({ costNano, tokenCostNano, premises }: StoredOperation): string | undefined =>
    token === undefined ? costNano : premises?.token === token ? tokenCostNano : undefined;
  return sum(
    journal.operations
      .filter((other) => other.sender === sender && isUnderWay(other))
      .filter(({ sent }) => sent === undefined || sent.nonce >= nonce)
      .map((other) => BigInt(costOf(other) ?? 0)),
  );
}

function overlap(a: Claimant, b: Claimant): boolean {
  return a.claims.some((claim) => b.claims.includes(claim));
}
