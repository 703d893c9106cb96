/** An offer's and a record's state inside a circuit, in the order of `account-state.ts`. */
import { Field, PublicKey, Struct, UInt32, UInt64, type Bool } from 'o1js';
import type { LoanTerms } from '../../domain/offer.ts';
import { ENDINGS, STAGES, type Ending, type LoanRecord, type Stage } from '../../domain/record.ts';
import type { SlotRange } from '../../domain/slots.ts';
import { PackedPolicy } from '../credit/policy.ts';
import { encodeOffer, encodeRecord } from './account-state.ts';

/** See `LoanTerms`. */
export class Terms extends Struct({
  lender: PublicKey,
  rateBps: UInt32,
  termDays: UInt32,
  minLoanNano: UInt64,
  maxLoanNano: UInt64,
  anchorSlots: UInt32,
  policy: PackedPolicy,
}) {
  static from(terms: LoanTerms): Terms {
    return Terms.fromFields(encodeOffer({ ...terms, status: 'open' }).map(Field));
  }
}

/** See `LoanRecord`. */
export class RecordState extends Struct({
  stage: Field,
  ending: Field,
  borrower: PublicKey,
  bank: PublicKey,
  extraPolicy: PackedPolicy,
  revision: UInt32,
  requestedNano: UInt64,
  requestedSlot: UInt32,
  provedThroughDay: UInt32,
  answers: UInt32,
  offeredNano: UInt64,
  deadlineSlot: UInt32,
  startSlot: UInt32,
  dueSlot: UInt32,
  principalNano: UInt64,
  interestDueNano: UInt64,
  chargedDays: UInt32,
  lastPaidSlot: UInt32,
  loansRepaidOnTime: UInt32,
  loansRepaidLate: UInt32,
  totalBorrowedNano: UInt64,
  totalInterestPaidNano: UInt64,
}) {
  /** Of `undefined`, the state of a customer who is new to the offer. */
  static from(record: LoanRecord | undefined): RecordState {
    return RecordState.fromFields(encodeRecord(record).map(Field));
  }
}

/** See `SlotRange`. A method that takes one makes it the transaction's precondition. */
export class Slots extends Struct({ from: UInt32, until: UInt32 }) {
  static of({ from, until }: SlotRange): Slots {
    return new Slots({ from: UInt32.from(from), until: UInt32.from(until) });
  }
}

export function stage(name: Stage): Field {
  return Field(STAGES.indexOf(name));
}

export function ending(name: Ending): Field {
  return Field(ENDINGS.indexOf(name));
}

export function isAt(record: RecordState, name: Stage): Bool {
  return record.stage.equals(stage(name));
}
