/**
 * How much an instant offer lends a customer: the plain twin of the contract's rule. A limit is
 * earned with each offer by itself, or lending to oneself would raise it everywhere.
 */
import { max, min } from './integers.ts';
import type { LoanRecord } from './record.ts';
import type { LoanTerms } from './offer.ts';
import { SLOTS_PER_DAY } from './slots.ts';

/** A loan that raises the limit raises it to this many times its amount. */
export const LIMIT_GROWTH = 2n;

/** The most that the customer can borrow now. An offer that is approved by hand has no such rule. */
export function limitOf(terms: LoanTerms, record: LoanRecord | undefined): bigint {
  if (terms.instant === undefined) return terms.maxLoanNano;
  const { firstLoanNano } = terms.instant;
  const earnedNano = record?.earnedLimitNano ?? 0n;
  return min(terms.maxLoanNano, max(earnedNano, firstLoanNano));
}

export function halfTermDaysUp({ termDays }: LoanTerms): number {
  return Math.ceil(termDays / 2);
}

/** The first slot in which the loan has run half its term. */
export function halfTermSlotOf(terms: LoanTerms, record: LoanRecord): number {
  return record.startSlot + (terms.termDays * SLOTS_PER_DAY) / 2;
}

/** The record's `earnedLimitNano`, if its loan is paid off by a payment that is dated from `slot`. */
export function earnedByPayoffAt(terms: LoanTerms, record: LoanRecord, slot: number): bigint {
  if (record.wasLate || slot > record.dueSlot) return 0n;
  const raisedNano = slot >= halfTermSlotOf(terms, record) ? LIMIT_GROWTH * record.offeredNano : 0n;
  const { earnedLimitNano = 0n } = record;
  return max(raisedNano, earnedLimitNano);
}
