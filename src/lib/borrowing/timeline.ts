/** A loan's steps, past and to come, from what its record keeps. */
import type { Dealing } from '../../chain/actions.ts';
import { defaultSlotOf, standingAt } from '../../domain/record.ts';
import { SLOTS_PER_DAY } from '../../domain/slots.ts';
import { plural } from '../ui/format.ts';

export interface Step {
  label: string;
  /** Where the record keeps it. */
  slot?: number;
  state: 'done' | 'missed' | 'next';
}

export function timelineOf({ offer, record }: Dealing, now: number): Step[] {
  const standing = standingAt(record, now);
  const done = (label: string, slot?: number): Step => ({ label, slot, state: 'done' });
  const next = (label: string, slot?: number): Step => ({ label, slot, state: 'next' });
  const missed = (label: string, slot?: number): Step => ({ label, slot, state: 'missed' });

  const proved =
    record.answers > 0 ? `Answered ${plural(record.answers, 'question')}` : 'Requested';
  const start = offer.instant ? [] : [done(proved, record.requestedSlot)];
  if (!offer.instant && record.offeredNano > 0n) start.push(done('Approved'));
  const future = [next('Payout'), next('Repayment')];

  switch (standing) {
    case 'requested':
      return [...start, next('Lender’s decision'), ...future];
    case 'more-asked':
      return [...start, next('Your answer'), next('Lender’s decision'), ...future];
    case 'offered':
      return [...start, next('Accept by', record.deadlineSlot), next('Repayment')];
    case 'lapsed':
      return [...start, missed('Offer lapsed', record.deadlineSlot)];
    case 'rejected':
      return [...start, missed('Rejected')];
    case 'cancelled':
      return [...start, missed('Cancelled')];
  }

  const steps = [done('Paid out', record.startSlot)];
  const isOpen = record.stage === 'active';
  if (record.lastPaidSlot > 0)
    steps.push(done(isOpen ? 'Last payment' : 'Repaid', record.lastPaidSlot));
  if (standing === 'active') steps.push(next('Due', record.dueSlot));
  // A repaid loan keeps only its last due date, and an earlier one may be what it missed.
  else if (isOpen || record.lastPaidSlot > record.dueSlot)
    steps.push(missed('Was due', record.dueSlot));
  const endSlot = record.startSlot + offer.termDays * SLOTS_PER_DAY;
  if (isOpen && endSlot > Math.max(now, record.dueSlot)) steps.push(next('Last one due', endSlot));
  if (standing === 'late') steps.push(next('Defaults', defaultSlotOf(record)));
  if (standing === 'defaulted') steps.push(missed('Defaulted', defaultSlotOf(record)));
  return [...start, ...steps.sort((a, b) => a.slot! - b.slot!)];
}
