/**
 * Offers and records as the 32 state fields of their accounts. The order matches the structs
 * `Terms` and `RecordState`, and decoding refuses any state that the contract could not be in.
 */
import { decodeAddress, encodeAddress, isAddress } from '../../domain/keys.ts';
import { assertValidTerms, type LoanTerms, type OfferStatus } from '../../domain/offer.ts';
import { ENDINGS, STAGES, type LoanRecord } from '../../domain/record.ts';
import { decodePolicy, encodePolicy, POLICY_FIELDS, sameFields } from '../layout/policy-fields.ts';

export const STATE_FIELDS = 32;

export type OfferState = LoanTerms & { status: OfferStatus };

/** The record's fields that are plain numbers, in order, with their widths in bits. */
const RECORD_NUMBERS = {
  revision: 32,
  requestedNano: 64,
  requestedSlot: 32,
  provedThroughDay: 32,
  answers: 32,
  offeredNano: 64,
  deadlineSlot: 32,
  startSlot: 32,
  dueSlot: 32,
  principalNano: 64,
  interestDueNano: 64,
  chargedDays: 32,
  lastPaidSlot: 32,
  loansRepaidOnTime: 32,
  loansRepaidLate: 32,
  totalBorrowedNano: 64,
  totalInterestPaidNano: 64,
} as const;

type RecordNumbers = Pick<LoanRecord, keyof typeof RECORD_NUMBERS>;

export function encodeOffer(offer: OfferState): bigint[] {
  return padded([
    ...keyFields(offer.lender),
    offer.rateBps,
    offer.termDays,
    offer.minLoanNano,
    offer.maxLoanNano,
    offer.anchorSlots,
    ...encodePolicy(offer.policy),
    offer.status === 'paused',
    offer.status === 'closed',
  ]);
}

export function decodeOffer(fields: bigint[]): OfferState | undefined {
  const { take, next, nextAddress } = reader(fields);
  const terms = {
    lender: nextAddress(),
    rateBps: Number(next()),
    termDays: Number(next()),
    minLoanNano: next(),
    maxLoanNano: next(),
    anchorSlots: Number(next()),
  };
  const policy = decodePolicy(take(POLICY_FIELDS));
  const [isPaused, isClosed] = take(2);
  if (policy === undefined) return undefined;

  const status = isClosed ? 'closed' : isPaused ? 'paused' : 'open';
  const offer: OfferState = { ...terms, policy, status };
  try {
    assertValidTerms(offer);
  } catch {
    return undefined;
  }
  return sameFields(encodeOffer(offer), fields) ? offer : undefined;
}

/** No record is all zeros, as the chain reads an account that does not exist. */
export function encodeRecord(record: LoanRecord | undefined): bigint[] {
  if (record === undefined) return padded([]);
  const { extraPolicy, unreadablePolicy = Array<bigint>(POLICY_FIELDS).fill(0n) } = record;
  return padded([
    STAGES.indexOf(record.stage),
    ENDINGS.indexOf(record.ending),
    ...keyFields(record.borrower),
    ...keyFields(record.bank),
    ...(extraPolicy ? encodePolicy(extraPolicy) : unreadablePolicy),
    ...Object.keys(RECORD_NUMBERS).map((name) => record[name as keyof RecordNumbers]),
  ]);
}

export function decodeRecord(fields: bigint[]): LoanRecord | undefined {
  const { take, next, nextAddress } = reader(fields);
  const [stage, ending] = [STAGES[Number(next())], ENDINGS[Number(next())]];
  const [borrower, bank] = [nextAddress(), nextAddress()];
  const question = take(POLICY_FIELDS);
  const numbers = Object.fromEntries(
    Object.entries(RECORD_NUMBERS).map(([name, bits]) => {
      const value = BigInt.asUintN(bits, next());
      return [name, bits === 64 ? value : Number(value)];
    }),
  ) as RecordNumbers;
  if (!stage || !ending || !isAddress(borrower) || !isAddress(bank)) return undefined;

  const record: LoanRecord = { stage, ending, borrower, bank, ...numbers };
  // A lender can write anything as a question, which must not make the record's history vanish.
  const extraPolicy = decodePolicy(question);
  if (extraPolicy) record.extraPolicy = extraPolicy;
  else if (question.some((field) => field !== 0n)) record.unreadablePolicy = question;
  return isReachable(record) && sameFields(encodeRecord(record), fields) ? record : undefined;
}

/** What holds of every record after every method of the contract. */
function isReachable(record: LoanRecord): boolean {
  const loans = record.loansRepaidOnTime + record.loansRepaidLate;
  const isActive = record.stage === 'active';
  return (
    (record.stage === 'closed') === (record.ending !== 'none') &&
    isActive === record.principalNano > 0n &&
    record.requestedNano > 0n &&
    record.offeredNano <= record.requestedNano &&
    record.principalNano <= record.offeredNano &&
    record.principalNano + BigInt(loans) <= record.totalBorrowedNano &&
    // A repaid loan takes a request, an approval, an acceptance and a payment.
    record.revision >= Math.max(1, 4 * loans)
  );
}

function keyFields(address: string): [bigint, boolean] {
  const { x, isOdd } = decodeAddress(address);
  return [x, isOdd];
}

function padded(values: (bigint | number | boolean)[]): bigint[] {
  return Array.from({ length: STATE_FIELDS }, (_, i) => BigInt(values[i] ?? 0));
}

interface Reader {
  take: (count: number) => bigint[];
  next: () => bigint;
  nextAddress: () => string;
}

function reader(fields: bigint[]): Reader {
  const left = [...fields];
  const next = (): bigint => left.shift() ?? 0n;
  return {
    next,
    take: (count) => Array.from({ length: count }, next),
    nextAddress: () => encodeAddress({ x: next(), isOdd: next() === 1n }),
  };
}
