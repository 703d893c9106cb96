/**
 * Offers, records and credit files as state fields. An offer and a record begin as version 1's do,
 * and go on in the order of the structs in `../state.ts`.
 */
import type { CreditFile } from '../../../domain/credit-file.ts';
import { decodeAddress, encodeAddress, isAddress } from '../../../domain/keys.ts';
import { assertValidTerms, type MarketOffer } from '../../../domain/offer.ts';
import { MAX_OPEN_LOANS } from '../../../domain/limits.ts';
import type { MarketRecord } from '../../../domain/record.ts';
import { annuityDown, periodDaysOf } from '../../../domain/schedule.ts';
import * as v1 from '../../v1/account-state.ts';
import { packBits, unpackBits } from '../../layout/bit-fields.ts';
import { sameFields } from '../../layout/policy-fields.ts';
import { times } from '../../layout/statement-fields.ts';

export type OfferState = Omit<MarketOffer, 'address' | 'balanceNano'>;

/** Where version 1's fields end. An offer goes on with `isListed`, and then its plan. */
const V1_OFFER_FIELDS = 15;
const V1_RECORD_FIELDS = 29;
export const PLAN_FIELD = V1_OFFER_FIELDS + 1;

/** A record's last field. */
const MARKS_WORD = { wasLate: 1, loansOfEarlierWallets: 32 } as const;
const FILED_LOAN_FIELDS = 4;

export function encodeOffer(offer: OfferState): bigint[] {
  return followedBy(v1.encodeOffer(offer).slice(0, V1_OFFER_FIELDS), [
    offer.isListed,
    ...keyFields(offer.market),
    ...keyFields(offer.token),
    offer.instant?.firstLoanNano ?? 0,
    offer.instant?.maxOpenLoans ?? 0,
    offer.instalments ?? 1,
    periodDaysOf(offer),
    annuityDown(offer),
  ]);
}

export function decodeOffer(fields: bigint[]): OfferState | undefined {
  const base = v1.decodeOffer(followedBy(fields.slice(0, V1_OFFER_FIELDS)));
  const [market, token] = [addressAt(fields, PLAN_FIELD), addressAt(fields, PLAN_FIELD + 2)];
  if (base === undefined || market === undefined) return undefined;

  const [firstLoanNano = 0n, maxOpenLoans, instalments] = fields.slice(PLAN_FIELD + 4);
  const isListed = fields[V1_OFFER_FIELDS] === 1n;
  const offer: OfferState = { ...base, market, isListed, instalments: Number(instalments) };
  if (token) offer.token = token;
  if (maxOpenLoans) offer.instant = { firstLoanNano, maxOpenLoans: Number(maxOpenLoans) };
  try {
    assertValidTerms(offer);
  } catch {
    return undefined;
  }
  return sameFields(encodeOffer(offer), fields) ? offer : undefined;
}

/** No record is all zeros, as the chain reads an account that does not exist. */
export function encodeRecord(record: MarketRecord | undefined): bigint[] {
  if (record === undefined) return followedBy([]);
  return followedBy(v1.encodeRecord(record).slice(0, V1_RECORD_FIELDS), [
    record.paidNano,
    record.earnedLimitNano,
    packBits(MARKS_WORD, record),
  ]);
}

export function decodeRecord(fields: bigint[]): MarketRecord | undefined {
  const base = v1.decodeRecord(followedBy(fields.slice(0, V1_RECORD_FIELDS)));
  if (base === undefined) return undefined;
  const [paid = 0n, earned = 0n, word = 0n] = fields.slice(V1_RECORD_FIELDS);
  const marks = unpackBits(MARKS_WORD, word);
  const record: MarketRecord = {
    ...base,
    paidNano: BigInt.asUintN(64, paid),
    earnedLimitNano: BigInt.asUintN(64, earned),
    wasLate: marks.wasLate === 1n,
    loansOfEarlierWallets: Number(marks.loansOfEarlierWallets),
  };
  return sameFields(encodeRecord(record), fields) ? record : undefined;
}

/** A free place is all zeros, as the chain reads an account that does not exist. */
export function encodeFile(file: CreditFile): bigint[] {
  return file.flatMap((loan) => [
    ...keyFields(loan?.offer),
    loan?.principalNano ?? 0n,
    BigInt(loan?.dueSlot ?? 0),
  ]);
}

/** Mina keeps no state for an account whose fields are all zero: pass none for such a file. */
export function decodeFile(state: bigint[]): CreditFile | undefined {
  const fields = followedBy(state);
  const file = times(MAX_OPEN_LOANS, (place) => {
    const first = place * FILED_LOAN_FIELDS;
    const offer = addressAt(fields, first);
    const [principalNano, due = 0n] = fields.slice(first + 2);
    const dueSlot = Number(BigInt.asUintN(32, due));
    return offer && principalNano ? { offer, principalNano, dueSlot } : undefined;
  });
  return sameFields(encodeFile(file), fields) ? file : undefined;
}

/** A Market's only state is the anchor that it was deployed with. */
export function encodeMarket({ anchorSlots }: { anchorSlots: number }): bigint[] {
  return followedBy([], [anchorSlots]);
}

export function decodeMarket(fields: bigint[]): { anchorSlots: number } | undefined {
  const market = { anchorSlots: Number(BigInt.asUintN(32, fields[0] ?? 0n)) };
  return sameFields(encodeMarket(market), fields) ? market : undefined;
}

/** The standard's token keeps its decimals, its admin contract's address, and whether it is paused. */
export function decodeToken(fields: bigint[]): { decimals: number; isPaused: boolean } {
  const [decimals = 0n, , , paused] = fields;
  return { decimals: Number(decimals), isPaused: paused !== 0n };
}

/** No address is two zeros. */
function keyFields(address: string | undefined): bigint[] {
  if (address === undefined) return [0n, 0n];
  const { x, isOdd } = decodeAddress(address);
  return [x, BigInt(isOdd)];
}

function addressAt(fields: bigint[], index: number): string | undefined {
  const address = encodeAddress({ x: fields[index] ?? 0n, isOdd: fields[index + 1] === 1n });
  return isAddress(address) ? address : undefined;
}

/** A whole state: the two lists, and then zeros. */
function followedBy(first: bigint[], more: (bigint | number | boolean)[] = []): bigint[] {
  const values = [...first, ...more];
  return times(v1.STATE_FIELDS, (i) => BigInt(values[i] ?? 0));
}
