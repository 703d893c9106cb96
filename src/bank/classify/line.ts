/** An entry on its way through the classifier. */
import type { Day } from '../../domain/calendar.ts';
import type { Reason } from '../../domain/reasons.ts';
import type { TransactionType } from '../../domain/transaction.ts';
import type { Clues, Hint } from './hints.ts';
import type { Identified } from './parties.ts';

export interface Line extends Identified {
  day: Day;
  clues: Clues;
  /** What it says of itself, whether or not that is believed. */
  hint?: Hint;
  writtenAccount?: string;
  /** The bank itself gave the other party's name, apart from the description. */
  isNameStated: boolean;
  /** It gave that, or their account. */
  isPartyStated: boolean;
  isOwnTransfer: boolean;
  /** The bank itself marked it as a reversal. */
  isReversal: boolean;
  /** The verdict so far. */
  type: TransactionType;
  reason: Reason;
}

export function judge(lines: Line[], type: TransactionType, reason: Reason): void {
  for (const line of lines) [line.type, line.reason] = [type, reason];
}

/** The operator's rules and the owner's own money are settled before the account is looked at. */
export function isOpen({ reason }: Line): boolean {
  return reason !== 'rule' && reason !== 'owner';
}
