/** The payments that are left of a loan, and the entries for them in a calendar. */
import type { Dealing } from '../../chain/actions.ts';
import { assetOf, formatAmount } from '../../domain/asset.ts';
import { daysToChargeDown } from '../../domain/interest.ts';
import { periodDaysOf, scheduleLeft, type Instalment } from '../../domain/schedule.ts';
import { SLOTS_PER_DAY, timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
import type { DueDate } from './calendar-file.ts';

export type Payment = Instalment & { dueSlot: number };

export function paymentsLeft({ offer, record }: Dealing, slot: number): Payment[] {
  return scheduleLeft(offer, record, daysToChargeDown(record, slot)).map((payment) => ({
    ...payment,
    dueSlot: record.startSlot + payment.day * SLOTS_PER_DAY,
  }));
}

export function dueDatesOf(dealing: Dealing, clock: ChainClock, link: string): DueDate[] {
  const { offer, record, subject } = dealing;
  const { instalments = 1 } = offer;
  const loan = `${offer.address}-${record.startSlot}-${subject}`;
  return paymentsLeft(dealing, clock.slot).map(({ day, dueSlot, amountNano }) => {
    const number = day / periodDaysOf(offer);
    const which = instalments === 1 ? 'Loan' : `Loan payment ${number} of ${instalments}`;
    return {
      id: number === instalments ? loan : `${loan}-${number}`,
      dueMs: timeMsOfSlot(dueSlot, clock),
      title: `${which}: ${formatAmount(amountNano, assetOf(offer))} is due`,
      note: 'Pay on OCTA at least an hour before this, so that the payment lands in time.',
      link,
    };
  });
}
