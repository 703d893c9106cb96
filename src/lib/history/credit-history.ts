/** A customer's records with all lenders, counted as a credit report would. */
import type { Dealing } from '../../chain/actions.ts';
import { standingAt, type Standing } from '../../domain/record.ts';

export const HISTORY_KINDS = [
  'defaulted',
  'late',
  'repaid-late',
  'active',
  'offered',
  'requested',
  'repaid',
] as const satisfies Standing[];

export type HistoryCounts = Record<(typeof HISTORY_KINDS)[number], number>;

/** Entries in doubt count for nothing. */
export function countHistory(dealings: Dealing[], slot: number): HistoryCounts {
  const believed = dealings.filter(({ doubt }) => doubt === undefined);
  return countClaims(believed, slot);
}

/** What the records say, believed or not. Repaid loans come from counters, which outlive a request. */
export function countClaims(dealings: Dealing[], slot: number): HistoryCounts {
  const counts = Object.fromEntries(HISTORY_KINDS.map((kind) => [kind, 0])) as HistoryCounts;
  for (const { offer, record } of dealings) {
    counts.repaid += record.loansRepaidOnTime;
    counts['repaid-late'] += record.loansRepaidLate;
    const canStillPayOut = record.stage !== 'closed' && offer.status !== 'closed';
    if (record.stage !== 'active' && !canStillPayOut) continue;
    const standing = record.stage === 'more-asked' ? 'requested' : standingAt(record, slot);
    if (standing in counts) counts[standing as keyof HistoryCounts]++;
  }
  return counts;
}

export function hasHistory(dealing: Dealing, slot: number): boolean {
  const counts = Object.values(countClaims([dealing], slot));
  return dealing.isUnreadable === true || counts.some((count) => count > 0);
}

/**
 * Whether it counts loans from before its latest request, which overwrote their bank and wallet.
 * A Market's offer keeps the bank, and counts the loans of earlier wallets.
 */
export function mayBeRelabelled({ offer, record }: Dealing): boolean {
  if (offer.market) return false;
  const latest = Number(record.ending === 'repaid' || record.ending === 'repaid-late');
  return record.loansRepaidOnTime + record.loansRepaidLate > latest;
}

/** Adds the doubt that only the reader can have: that it may rest on a bank that they do not know. */
export function withBankDoubt(dealing: Dealing, knownBanks: string[]): Dealing {
  const { offer, record, doubt } = dealing;
  if (doubt !== undefined) return dealing;
  if (!knownBanks.includes(record.bank)) {
    return { ...dealing, doubt: 'Anyone can make a bank key and sign with it.' };
  }
  // A debt rests on the latest request alone, so it stays in the totals.
  const isRelabelled = mayBeRelabelled(dealing) && record.stage !== 'active';
  return isRelabelled && offer.policy.banks.some((bank) => !knownBanks.includes(bank))
    ? { ...dealing, doubt: 'The offer also trusts an unknown bank, on which these loans may rest.' }
    : dealing;
}

/** The history that came before a request, which is not its own precedent. */
export function historyBefore(request: Dealing, history: Dealing[]): Dealing[] {
  return history.map((dealing) =>
    dealing.offer.address === request.offer.address && dealing.record.stage !== 'active'
      ? { ...dealing, record: { ...dealing.record, stage: 'closed' } }
      : dealing,
  );
}
