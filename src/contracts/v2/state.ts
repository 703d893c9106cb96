/** An offer's and a record's state inside a circuit, in the order of `layout/account-state.ts`. */
import { Bool, Field, Provable, PublicKey, Struct, TokenId, UInt32, UInt64 } from 'o1js';
import type { LoanRecord } from '../../domain/record.ts';
import { RecordState } from '../v1/state.ts';
import { encodeOffer, PLAN_FIELD, type OfferState } from './layout/account-state.ts';

/** What an offer fixes besides version 1's `Terms`. See `LoanTerms`. */
export class Plan extends Struct({
  market: PublicKey,
  /** The empty key for MINA. */
  token: PublicKey,
  /** Both are zero in an offer that is approved by hand. */
  firstLoanNano: UInt64,
  maxOpenLoans: UInt32,
  instalments: UInt32,
  periodDays: UInt32,
  /** See `annuityDown`. */
  annuity: Field,
}) {
  static from(offer: OfferState): Plan {
    return Plan.within(encodeOffer(offer).map(Field));
  }

  /** Out of all of an offer's state fields. */
  static within(state: Field[]): Plan {
    return Plan.fromFields(state.slice(PLAN_FIELD, PLAN_FIELD + Plan.sizeInFields()));
  }
}

/** See `MarketRecord`. */
export class OfferRecord extends Struct({
  loan: RecordState,
  paidNano: UInt64,
  earnedLimitNano: UInt64,
  wasLate: Bool,
  loansOfEarlierWallets: UInt32,
}) {
  /** Of `undefined`, the state of a customer who is new to the offer. */
  static from(record: LoanRecord | undefined): OfferRecord {
    return {
      loan: RecordState.from(record),
      paidNano: UInt64.from(record?.paidNano ?? 0),
      earnedLimitNano: UInt64.from(record?.earnedLimitNano ?? 0),
      wasLate: Bool(record?.wasLate ?? false),
      loansOfEarlierWallets: UInt32.from(record?.loansOfEarlierWallets ?? 0),
    };
  }
}

/** The record's 32 state fields. Its last two members share one. */
export function recordFields(record: OfferRecord): Field[] {
  return [
    ...RecordState.toFields(record.loan),
    record.paidNano.value,
    record.earnedLimitNano.value,
    record.loansOfEarlierWallets.value.mul(2).add(record.wasLate.toField()).seal(),
  ];
}

export function isInstant(plan: Plan): Bool {
  return plan.maxOpenLoans.value.equals(0).not();
}

export function lendsToken(plan: Plan): Bool {
  return plan.token.isEmpty().not();
}

export function tokenIdOf(plan: Plan): Field {
  return Provable.if(lendsToken(plan), TokenId.derive(plan.token), TokenId.default);
}

/** The amount if the plan lends MINA, and otherwise zero. */
export function inMina(plan: Plan, amountNano: UInt64): UInt64 {
  return Provable.if(lendsToken(plan), UInt64.zero, amountNano);
}
