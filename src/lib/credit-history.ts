/** A customer's records with all lenders, counted as a credit report would. */
import type { Dealing } from '../chain/actions.ts';
import { standingAt, type Standing } from '../domain/record.ts';

export const HISTORY_KINDS = [
  'defaulted',
  'late',
  'repaid-late',
  'active',
  'offered',
  'repaid',
] as const satisfies Standing[];

export type HistoryCounts = Record<(typeof HISTORY_KINDS)[number], number>;

/** Repaid loans come from the record's counters, which outlive each new request. */
export function countHistory(dealings: Dealing[], slot: number): HistoryCounts {
  const counts = { defaulted: 0, late: 0, 'repaid-late': 0, active: 0, offered: 0, repaid: 0 };
  for (const { record } of dealings) {
    counts.repaid += record.loansRepaidOnTime;
    counts['repaid-late'] += record.loansRepaidLate;
    const standing = standingAt(record, slot);
    if (record.stage !== 'closed' && standing in counts) counts[standing as keyof HistoryCounts]++;
  }
  return counts;
}

export function hasHistory(dealing: Dealing, slot: number): boolean {
  return Object.values(countHistory([dealing], slot)).some((count) => count > 0);
}
