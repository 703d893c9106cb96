/**
 * The record's state machine, for approved and instant loans in any currency. It is version 1's,
 * with a schedule and a limit on top, and assumes what `v1/transitions.ts` assumes. The steps
 * that it does not change (a question, an approval, an ending) are used as they stand.
 */
import { Bool, Field, Provable, UInt32, UInt64 } from 'o1js';
import { LIMIT_GROWTH } from '../../domain/credit-limit.ts';
import { MAX_PAYOUT_SLOTS } from '../../domain/limits.ts';
import { ANNUITY_ONE } from '../../domain/schedule.ts';
import { SLOTS_PER_DAY } from '../../domain/slots.ts';
import { assertAtMost, quotientDown } from '../gadgets.ts';
import { ending, isAt, type Slots, type Terms } from '../v1/state.ts';
import * as v1 from '../v1/transitions.ts';
import type { CertifiedCredit } from './certified-credit.ts';
import { FAILURES } from './failures.ts';
import type { OfferRecord, Plan } from './state.ts';

export interface Request extends v1.Request {
  credit: CertifiedCredit;
}

/**
 * Proves: what version 1's step proves; the signing key counts in every slot of the range; and
 * earlier loans keep their labels, for the bank cannot change and a change of wallet is noted.
 */
export function requested(record: OfferRecord, terms: Terms, request: Request): OfferRecord {
  const { borrower, credit, slots } = request;
  const { loan } = record;
  assertLandsBy(credit.certifiedThroughDay, terms, slots, FAILURES.keyExpired);
  const hasNeverBorrowed = loan.totalBorrowedNano.value.equals(0);
  hasNeverBorrowed.or(credit.bank.equals(loan.bank)).assertTrue(FAILURES.bankChanged);

  return {
    loan: v1.requested(loan, terms, request),
    paidNano: UInt64.zero,
    wasLate: Bool(false),
    earnedLimitNano: record.earnedLimitNano,
    loansOfEarlierWallets: Provable.if(
      borrower.equals(loan.borrower),
      record.loansOfEarlierWallets,
      loan.loansRepaidOnTime.add(loan.loansRepaidLate),
    ),
  };
}

/** Proves: no slot of the range lies after `day`. */
export function assertLandsBy(day: Field, terms: Terms, slots: Slots, failure: string): void {
  const nextDayBegins = day.add(1).mul(SLOTS_PER_DAY).sub(terms.anchorSlots.value);
  assertAtMost(slots.until.value.add(1), nextDayBegins, failure);
}

/**
 * Proves: the request is within the customer's limit, which stands in for the lender's approval.
 * Assumes: `requested` has held the amount to the largest loan.
 */
export function approvedByLimit(record: OfferRecord, plan: Plan, slots: Slots): OfferRecord {
  const amountNano = record.loan.requestedNano;
  const limitNano = larger(plan.firstLoanNano, record.earnedLimitNano);
  assertAtMost(amountNano.value, limitNano.value, FAILURES.overLimit);
  return { ...record, loan: v1.approved(record.loan, amountNano, slots.until) };
}

/**
 * Proves: what version 1's step proves; the range is short and within the deadline; and the loan
 * starts with the range, its first instalment due a period later.
 */
export function accepted(record: OfferRecord, terms: Terms, plan: Plan, slots: Slots): OfferRecord {
  const loan = v1.accepted(record.loan, { ...terms, termDays: plan.periodDays }, slots.from);
  assertAtMost(slots.until.value, slots.from.value.add(MAX_PAYOUT_SLOTS), FAILURES.payoutTooWide);
  assertAtMost(slots.until.value, loan.deadlineSlot.value, FAILURES.pastDeadline);
  return { ...record, loan };
}

/**
 * Proves: what version 1's step proves, with lateness told by the oldest unpaid instalment. A loan
 * that stays open is next due with the oldest that is still unpaid. One that closes counts as late
 * if any payment was, and sets the earned limit as `earnedByPayoffAt` does.
 */
export function repaid(
  record: OfferRecord,
  terms: Terms,
  plan: Plan,
  payment: v1.Payment,
): OfferRecord {
  const { loan: before, earnedLimitNano } = record;
  const { amountNano, slots } = payment;
  const after = v1.repaid(before, terms, payment);
  const paidNano = record.paidNano.add(amountNano);
  const wasLate = record.wasLate.or(slots.from.greaterThan(before.dueSlot));
  const isOver = isAt(after, 'closed');
  const [endsOnTime, endsLate] = [isOver.and(wasLate.not()), isOver.and(wasLate)];
  const countIf = (count: UInt32, condition: Bool): UInt32 =>
    count.add(UInt32.Unsafe.fromField(condition.toField()));

  const number = oldestUnpaid(plan, before.offeredNano, paidNano);
  const dueSlot = before.startSlot.add(number.mul(plan.periodDays).mul(SLOTS_PER_DAY));
  const halfTermSlot = before.startSlot.add(terms.termDays.mul(SLOTS_PER_DAY / 2));
  const raisedNano = Provable.if(
    endsOnTime.and(slots.from.greaterThanOrEqual(halfTermSlot)),
    larger(earnedLimitNano, before.offeredNano.mul(UInt64.from(LIMIT_GROWTH))),
    earnedLimitNano,
  );

  return {
    ...record,
    loan: {
      ...after,
      dueSlot: Provable.if(isOver, before.dueSlot, dueSlot),
      ending: Provable.if(endsLate, ending('repaid-late'), after.ending),
      loansRepaidOnTime: countIf(before.loansRepaidOnTime, endsOnTime),
      loansRepaidLate: countIf(before.loansRepaidLate, endsLate),
    },
    paidNano,
    wasLate,
    earnedLimitNano: Provable.if(endsLate, UInt64.zero, raisedNano),
  };
}

/**
 * Proves: the result counts from 1, and is that of the plain `oldestUnpaid`.
 * Assumes: something was lent, and the plan passed `assertValidPlan`.
 */
function oldestUnpaid(plan: Plan, lentNano: UInt64, paidNano: UInt64): UInt32 {
  const roundedUp = lentNano.value.mul(ANNUITY_ONE).add(plan.annuity).sub(1);
  const instalmentNano = quotientDown(roundedUp, plan.annuity, FAILURES.wrongQuotient);
  // No more than was paid, so it has 64 bits.
  const covered = UInt64.Unsafe.fromField(
    quotientDown(paidNano.value, instalmentNano, FAILURES.wrongQuotient),
  );
  const hasMore = covered.lessThan(plan.instalments.toUInt64());
  return Provable.if(hasMore, UInt32.Unsafe.fromField(covered.value.add(1)), plan.instalments);
}

function larger(a: UInt64, b: UInt64): UInt64 {
  return Provable.if(a.greaterThan(b), a, b);
}
