/** What a borrower owes: the plain twin of the contract's repayment arithmetic. */
import { divideUp, min } from './integers.ts';
import { MAX_REPAYMENT_SLOTS } from './limits.ts';
import { BPS_PER_UNIT } from './money.ts';
import type { LoanRecord } from './record.ts';
import { SLOTS_PER_DAY, type SlotRange } from './slots.ts';

export const DAYS_PER_YEAR = 365n;
/** An hour: what a repayment is given for proving, signing and reaching a block. */
export const LANDING_SLOTS = 40;

export interface Debt {
  principalNano: bigint;
  interestNano: bigint;
  totalNano: bigint;
}

/** Simple interest, rounded up to the nanomina. */
export function interestNanoUp(principalNano: bigint, rateBps: number, days: number): bigint {
  return divideUp(principalNano * BigInt(rateBps) * BigInt(days), BPS_PER_UNIT * DAYS_PER_YEAR);
}

/** The whole days of the loan that have passed, or that were already charged if those are more. */
export function daysToChargeDown(record: LoanRecord, slot: number): number {
  return Math.max(record.chargedDays, Math.floor((slot - record.startSlot) / SLOTS_PER_DAY));
}

export function debtAt(record: LoanRecord, rateBps: number, slot: number): Debt {
  const { principalNano } = record;
  const newDays = daysToChargeDown(record, slot) - record.chargedDays;
  const interestNano = record.interestDueNano + interestNanoUp(principalNano, rateBps, newDays);
  return { principalNano, interestNano, totalNano: principalNano + interestNano };
}

/** How a payment divides: interest first. */
export function splitPayment(debt: Debt, amountNano: bigint): Debt {
  const interestNano = min(amountNano, debt.interestNano);
  return { interestNano, principalNano: amountNano - interestNano, totalNano: amountNano };
}

/**
 * When a repayment made now may land. The contract charges interest up to `until`, so the range
 * ends with the loan's current day, or with the next if less than an hour is left. A payment made
 * on time never reaches past the due slot.
 */
export function repaymentSlots(record: LoanRecord, slot: number): SlotRange {
  const days = daysToChargeDown(record, slot + LANDING_SLOTS);
  const endOfDay = record.startSlot + (days + 1) * SLOTS_PER_DAY - 1;
  // Only an earlier payment that charged days ahead puts the end of the day this far off.
  const until = Math.min(endOfDay, slot + MAX_REPAYMENT_SLOTS);
  return { from: slot, until: slot <= record.dueSlot ? Math.min(until, record.dueSlot) : until };
}

/** The payment that closes the loan, if it is made now. */
export function payoffAt(record: LoanRecord, rateBps: number, slot: number): Debt {
  return debtAt(record, rateBps, repaymentSlots(record, slot).until);
}
