/**
 * How much an instant offer lends a customer: the plain twin of the contract's rule. A limit is
 * earned with each offer by itself, or lending to oneself would raise it everywhere.
 */
import { min } from './integers.ts';
import type { MarketRecord, MarketTerms } from './market.ts';
import { SLOTS_PER_DAY } from './slots.ts';

/** A loan that raises the limit raises it to this many times its amount. */
export const LIMIT_GROWTH = 2n;

/** The most that the customer can borrow now. An offer that is approved by hand has no such rule. */
export function limitOf(terms: MarketTerms, record: MarketRecord | undefined): bigint {
  if (terms.instant === undefined) return terms.maxLoanNano;
  const { firstLoanNano } = terms.instant;
  const earnedNano = record?.earnedLimitNano ?? 0n;
  return min(terms.maxLoanNano, earnedNano > firstLoanNano ? earnedNano : firstLoanNano);
}

/** The first slot in which the loan has run half its term. */
export function halfTermSlotOf(terms: MarketTerms, record: MarketRecord): number {
  return record.startSlot + (terms.termDays * SLOTS_PER_DAY) / 2;
}

/** The record's `earnedLimitNano`, if its loan is paid off by a payment that is dated from `slot`. */
export function earnedByPayoffAt(terms: MarketTerms, record: MarketRecord, slot: number): bigint {
  if (record.wasLate || slot > record.dueSlot) return 0n;
  const raisedNano = slot >= halfTermSlotOf(terms, record) ? LIMIT_GROWTH * record.offeredNano : 0n;
  return raisedNano > record.earnedLimitNano ? raisedNano : record.earnedLimitNano;
}
