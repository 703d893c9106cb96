/**
 * The record's state machine. Each function proves that its step is allowed from `record`, and
 * returns the next record. All assume that the Loan pins `record` to the chain, that it has the
 * right party authorise the step, and that it makes any slots given here its precondition.
 */
import { Bool, Field, Provable, UInt32, UInt64, type PublicKey } from 'o1js';
import { DAYS_PER_YEAR } from '../../domain/interest.ts';
import { divideUp } from '../../domain/integers.ts';
import { MAX_REPAYMENT_SLOTS } from '../../domain/limits.ts';
import { BPS_PER_UNIT } from '../../domain/money.ts';
import { SLOTS_PER_DAY } from '../../domain/slots.ts';
import type { Credit } from '../credit/credit.ts';
import { PackedPolicy } from '../credit/policy.ts';
import { FAILURES } from '../failures.ts';
import { assertAtMost } from '../gadgets.ts';
import { ending, isAt, RecordState, stage, type Slots, type Terms } from './state.ts';

export interface Request {
  borrower: PublicKey;
  amountNano: UInt64;
  credit: Credit;
  slots: Slots;
}

/** The policy that a request must meet: the lender's question if one is open, else the offer's. */
export function policyToProve(record: RecordState, terms: Terms): PackedPolicy {
  return Provable.if(isAt(record, 'more-asked'), PackedPolicy, record.extraPolicy, terms.policy);
}

/**
 * Proves: the record is free or its offer has lapsed, or else this is the same borrower's answer
 * for the same amount; the amount is within the terms; and in every slot of the range the window
 * has ended and is still fresh. The history fields carry over.
 * Assumes: `credit` is for `policyToProve` and for `borrower`.
 */
export function requested(record: RecordState, terms: Terms, request: Request): RecordState {
  const { borrower, amountNano, credit, slots } = request;
  const isAnswer = isAt(record, 'more-asked');
  const hasLapsed = isAt(record, 'offered').and(slots.from.greaterThan(record.deadlineSlot));
  isAt(record, 'closed').or(hasLapsed).or(isAnswer).assertTrue(FAILURES.recordInUse);
  isAnswer.implies(borrower.equals(record.borrower)).assertTrue(FAILURES.answerFromAnother);
  isAnswer
    .implies(amountNano.equals(record.requestedNano))
    .assertTrue(FAILURES.answerChangesAmount);

  assertAtMost(terms.minLoanNano.value, amountNano.value, FAILURES.belowSmallestLoan);
  assertAtMost(amountNano.value, terms.maxLoanNano.value, FAILURES.aboveLargestLoan);

  const firstSlotOf = (day: Field): Field => day.mul(SLOTS_PER_DAY).sub(terms.anchorSlots.value);
  assertAtMost(firstSlotOf(credit.lastDay.value), slots.from.value, FAILURES.inFuture);
  assertAtMost(
    slots.until.value.add(1),
    firstSlotOf(credit.freshThroughDay.add(1)),
    FAILURES.stale,
  );

  const blank = RecordState.from(undefined);
  return {
    ...blank,
    stage: stage('requested'),
    borrower,
    requestedNano: amountNano,
    requestedSlot: slots.from,
    bank: credit.bank,
    provedThroughDay: credit.lastDay,
    extraPolicy: Provable.if(isAnswer, PackedPolicy, record.extraPolicy, blank.extraPolicy),
    answers: Provable.if(isAnswer, record.answers.add(1), UInt32.zero),
    loansRepaidOnTime: record.loansRepaidOnTime,
    loansRepaidLate: record.loansRepaidLate,
    totalBorrowedNano: record.totalBorrowedNano,
    totalInterestPaidNano: record.totalInterestPaidNano,
  };
}

/** Proves: a request is waiting. */
export function askedForMore(record: RecordState, extraPolicy: PackedPolicy): RecordState {
  isAt(record, 'requested').assertTrue(FAILURES.notRequested);
  return { ...record, stage: stage('more-asked'), extraPolicy };
}

/** Proves: a request is waiting, and the amount is more than zero and at most what it asks for. */
export function approved(
  record: RecordState,
  offeredNano: UInt64,
  deadlineSlot: UInt32,
): RecordState {
  isAt(record, 'requested').assertTrue(FAILURES.notRequested);
  offeredNano.equals(UInt64.zero).assertFalse(FAILURES.zeroAmount);
  assertAtMost(offeredNano.value, record.requestedNano.value, FAILURES.moreThanAsked);
  return { ...record, stage: stage('offered'), offeredNano, deadlineSlot };
}

/** Proves: the record is open and no money has been paid out, so no debt ends with it. */
export function ended(record: RecordState, how: 'rejected' | 'cancelled'): RecordState {
  const pending = ['requested', 'more-asked', 'offered'] as const;
  Bool.anyTrue(pending.map((name) => isAt(record, name))).assertTrue(FAILURES.notPending);
  return { ...record, stage: stage('closed'), ending: ending(how) };
}

/**
 * Proves: there is an offer, and the loan is for just what it offers.
 * Assumes: the transaction lands between `startSlot` and the deadline. An earlier start than need
 * be costs only the borrower, who chooses it.
 */
export function accepted(record: RecordState, terms: Terms, startSlot: UInt32): RecordState {
  isAt(record, 'offered').assertTrue(FAILURES.notOffered);
  return {
    ...record,
    stage: stage('active'),
    startSlot,
    dueSlot: startSlot.add(terms.termDays.mul(SLOTS_PER_DAY)),
    principalNano: record.offeredNano,
    totalBorrowedNano: record.totalBorrowedNano.add(record.offeredNano),
  };
}

export interface Payment {
  payer: PublicKey;
  amountNano: UInt64;
  slots: Slots;
}

/**
 * Proves: there is a loan; the range is short; interest is charged for each whole day to its end; the
 * payment is at most what is then owed and goes to interest first; and a loan paid in full closes
 * as on time or late, whichever holds in every slot of the range.
 *
 * Anyone may pay in full, so that a lost wallet need not mean a default. Only the borrower may pay
 * in part: a stranger could otherwise keep changing the record under the borrower's own payments.
 */
export function repaid(record: RecordState, terms: Terms, payment: Payment): RecordState {
  const { payer, amountNano, slots } = payment;
  isAt(record, 'active').assertTrue(FAILURES.notActive);
  amountNano.equals(UInt64.zero).assertFalse(FAILURES.zeroAmount);
  assertAtMost(slots.until.value, slots.from.value.add(MAX_REPAYMENT_SLOTS), FAILURES.slotsTooWide);
  const isLate = slots.until.greaterThan(record.dueSlot);
  isLate.equals(slots.from.greaterThan(record.dueSlot)).assertTrue(FAILURES.slotsAcrossDue);

  const chargedUpTo = record.startSlot.value.add(record.chargedDays.value.mul(SLOTS_PER_DAY));
  assertAtMost(chargedUpTo, slots.until.value, FAILURES.slotsBeforeCharged);
  const chargedDays = slots.until.sub(record.startSlot).div(SLOTS_PER_DAY);
  const interestNano = record.interestDueNano.add(
    interestNanoUp(record.principalNano, terms.rateBps, chargedDays.sub(record.chargedDays)),
  );
  const owedNano = record.principalNano.add(interestNano);
  assertAtMost(amountNano.value, owedNano.value, FAILURES.overpaid);

  const isInFull = amountNano.equals(owedNano);
  isInFull.or(payer.equals(record.borrower)).assertTrue(FAILURES.partFromAnother);
  const toInterestNano = Provable.if(amountNano.lessThan(interestNano), amountNano, interestNano);
  const plusOneIf = (count: UInt32, condition: Bool): UInt32 =>
    Provable.if(condition, count.add(1), count);
  const endingIfInFull = Provable.if(isLate, ending('repaid-late'), ending('repaid'));

  return {
    ...record,
    stage: Provable.if(isInFull, stage('closed'), stage('active')),
    ending: Provable.if(isInFull, endingIfInFull, ending('none')),
    principalNano: record.principalNano.sub(amountNano.sub(toInterestNano)),
    interestDueNano: interestNano.sub(toInterestNano),
    chargedDays,
    lastPaidSlot: slots.from,
    loansRepaidOnTime: plusOneIf(record.loansRepaidOnTime, isInFull.and(isLate.not())),
    loansRepaidLate: plusOneIf(record.loansRepaidLate, isInFull.and(isLate)),
    totalInterestPaidNano: record.totalInterestPaidNano.add(toInterestNano),
  };
}

/**
 * Proves: the result is principal * rate * days / (10,000 * 365), rounded up.
 * Assumes: nothing. The product is below 2^128, far from wrapping around the field.
 */
function interestNanoUp(principalNano: UInt64, rateBps: UInt32, days: UInt32): UInt64 {
  const divisor = BPS_PER_UNIT * DAYS_PER_YEAR;
  const exact = principalNano.value.mul(rateBps.value).mul(days.value);
  const interestNano = Provable.witness(UInt64, () => divideUp(exact.toBigInt(), divisor));
  const roundedUpBy = interestNano.value.mul(divisor).sub(exact).seal();
  assertAtMost(Field(0), roundedUpBy, FAILURES.wrongInterest);
  assertAtMost(roundedUpBy, Field(divisor - 1n), FAILURES.wrongInterest);
  return interestNano;
}
