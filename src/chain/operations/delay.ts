/** What to tell a user whose transaction is waiting for a block. */
import { LANDING_SLOTS } from '../../domain/interest.ts';
import { SLOTS_PER_DAY } from '../../domain/slots.ts';
import type { Operation } from '../client-types.ts';
import type { StoredOperation } from './stored.ts';

export type Delay = Pick<Operation, 'problem' | 'canRetry'>;

/** A quarter of an hour, in which mainnet makes three or four blocks. */
const PATIENCE_SLOTS = 10;
/** In the last hour before a due date. */
const LAST_PATIENCE_SLOTS = 3;
const DUE_SOON_SLOTS = 3 * SLOTS_PER_DAY;

export function isDueSoon(
  { dueSlot = Infinity }: Pick<Operation, 'dueSlot'>,
  slot: number,
): boolean {
  return slot <= dueSlot && dueSlot - slot <= DUE_SOON_SLOTS;
}

export function delayOf(operation: StoredOperation, slot: number, isQueued: boolean): Delay {
  const { dueSlot = Infinity, sent } = operation;
  const isAtRisk = isDueSoon(operation, slot);
  const isLastHour = isAtRisk && dueSlot - slot <= LANDING_SLOTS;
  const waitedSlots = slot - (sent?.signedSlot ?? 0);
  const canRetry = waitedSlots >= (isLastHour ? LAST_PATIENCE_SLOTS : PATIENCE_SLOTS);
  const message = [
    isAtRisk && 'The loan is due soon, and this repayment counts only once it is in a block.',
    canRetry &&
      'No block has taken it yet. You can sign it again with a higher fee: only one of the two can land.',
    canRetry &&
      isQueued &&
      'An earlier transaction of this wallet must go first: raise its fee or, if it has ended, send any other in its place.',
  ]
    .filter(Boolean)
    .join(' ');
  const code = isAtRisk ? 'due-soon' : 'waiting-long';
  return { canRetry, problem: message ? { code, message } : undefined };
}
