/** Level instalments: the plain twin of the contract's schedule. */
import { divideUp, min } from './integers.ts';
import { DAYS_PER_YEAR, debtAt, interestNanoUp, repaymentSlots } from './interest.ts';
import type { LoanRecord } from './record.ts';
import type { LoanTerms } from './offer.ts';
import { BPS_PER_UNIT } from './money.ts';
import { SLOTS_PER_DAY, type SlotRange } from './slots.ts';

/** An annuity's unit. It is fine enough to put an instalment within 1/1,000 of a nanomina. */
export const ANNUITY_ONE = 2n ** 72n;
/** A rate in basis points times a number of days, over this, is a share of the principal. */
export const RATE_DIVISOR = BPS_PER_UNIT * DAYS_PER_YEAR;

export type ScheduleTerms = Pick<LoanTerms, 'rateBps' | 'termDays' | 'instalments'>;

export interface Instalment {
  /** Counted from the payout. */
  day: number;
  amountNano: bigint;
  interestNano: bigint;
  principalNano: bigint;
  /** The principal that is outstanding afterwards. */
  remainingNano: bigint;
}

export interface DuePayment {
  amountNano: bigint;
  /** Whether the amount is arrears, as opposed to an instalment that is not yet late. */
  isOverdue: boolean;
  /** When the payment may land. Its interest is charged to the end of this range. */
  slots: SlotRange;
}

type Progress = Pick<
  LoanRecord,
  'offeredNano' | 'principalNano' | 'interestDueNano' | 'chargedDays' | 'paidNano'
>;

export function periodDaysOf({ termDays, instalments = 1 }: ScheduleTerms): number {
  return termDays / instalments;
}

/** What a payment of `ANNUITY_ONE` on every due day is worth at the payout. */
export function annuityDown(terms: ScheduleTerms): bigint {
  const growth = RATE_DIVISOR + BigInt(terms.rateBps * periodDaysOf(terms));
  let annuity = 0n;
  for (let i = 0; i < (terms.instalments ?? 1); i++) {
    annuity = ((annuity + ANNUITY_ONE) * RATE_DIVISOR) / growth;
  }
  return annuity;
}

/** Every instalment but the last, which is whatever is then owed. */
export function instalmentNanoUp(terms: ScheduleTerms, amountNano: bigint): bigint {
  return divideUp(amountNano * ANNUITY_ONE, annuityDown(terms));
}

/**
 * The payments of a loan that is paid on each due day. Rounding up can end a loan of a few units
 * in fewer payments than the terms name.
 */
export function scheduleOf(terms: ScheduleTerms, amountNano: bigint): Instalment[] {
  const lent = { offeredNano: amountNano, principalNano: amountNano };
  return scheduleLeft(terms, { ...lent, interestDueNano: 0n, chargedDays: 0, paidNano: 0n });
}

/** The payments that remain, if each is made on its due day, or on day `today` if that is later. */
export function scheduleLeft(terms: ScheduleTerms, loan: Progress, today = 0): Instalment[] {
  const schedule: Instalment[] = [];
  while (loan.principalNano > 0n) {
    const number = oldestUnpaid(terms, loan);
    const day = number * periodDaysOf(terms);
    const chargedDays = Math.max(day, today, loan.chargedDays);
    const chargedNano =
      loan.interestDueNano +
      interestNanoUp(loan.principalNano, terms.rateBps, chargedDays - loan.chargedDays);
    const amountNano = neededThrough(number, terms, loan, loan.principalNano + chargedNano);
    const interestNano = min(amountNano, chargedNano);
    const principalNano = amountNano - interestNano;
    const remainingNano = loan.principalNano - principalNano;
    schedule.push({ day, amountNano, interestNano, principalNano, remainingNano });
    loan = {
      offeredNano: loan.offeredNano,
      principalNano: remainingNano,
      interestDueNano: chargedNano - interestNano,
      chargedDays,
      paidNano: (loan.paidNano ?? 0n) + amountNano,
    };
  }
  return schedule;
}

/** All that is overdue on an active loan, or else its next instalment, if it is paid now. */
export function dueAt(terms: ScheduleTerms, record: LoanRecord, slot: number): DuePayment {
  const slots = repaymentSlots(record, slot);
  const periodSlots = periodDaysOf(terms) * SLOTS_PER_DAY;
  const lastOverdue = Math.floor((slot - 1 - record.startSlot) / periodSlots);
  const through = Math.max(oldestUnpaid(terms, record), lastOverdue);
  const owedNano = debtAt(record, terms.rateBps, slots.until).totalNano;
  const amountNano = neededThrough(through, terms, record, owedNano);
  return { amountNano, isOverdue: slot > record.dueSlot, slots };
}

/** Counted from 1. Payments cover instalments in order, and only the end of the debt covers the last. */
function oldestUnpaid(terms: ScheduleTerms, { offeredNano, paidNano = 0n }: Progress): number {
  const covered = Number(paidNano / instalmentNanoUp(terms, offeredNano));
  return Math.min(covered + 1, terms.instalments ?? 1);
}

/** What it takes to cover every instalment up to the one of this number. */
function neededThrough(
  number: number,
  terms: ScheduleTerms,
  { offeredNano, paidNano = 0n }: Progress,
  owedNano: bigint,
): bigint {
  if (number >= (terms.instalments ?? 1)) return owedNano;
  return min(owedNano, BigInt(number) * instalmentNanoUp(terms, offeredNano) - paidNano);
}
