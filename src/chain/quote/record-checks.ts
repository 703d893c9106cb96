/** Checks on a record that several actions share. */
import { sameFields } from '../../contracts/layout/policy-fields.ts';
import { encodeRecord } from '../../contracts/v1/account-state.ts';
import { shortAddress } from '../../domain/keys.ts';
import { standingAt, type LoanRecord, type Standing } from '../../domain/record.ts';
import type { Dealing } from '../actions.ts';
import { readOffer } from '../read/offers.ts';
import { readRecord } from '../read/records.ts';
import { check, type Checking } from './checks.ts';

const STANDINGS: Record<Standing, string> = {
  requested: 'the request is waiting for the lender',
  'more-asked': "the lender's question is waiting for an answer",
  offered: "the lender's offer is waiting to be accepted",
  lapsed: "the lender's offer has passed its deadline",
  active: 'the loan is running',
  late: 'the loan is overdue',
  defaulted: 'the loan is in default',
  rejected: 'the lender has rejected the request',
  cancelled: 'the borrower has cancelled the request',
  repaid: 'the loan is repaid',
  'repaid-late': 'the loan is repaid',
};

const UNPAID: Standing[] = ['requested', 'more-asked', 'offered', 'lapsed'];

/** The standings from which the contract allows each step. */
const ALLOWED_FROM = {
  request: ['lapsed', 'rejected', 'cancelled', 'repaid', 'repaid-late'],
  answer: ['more-asked'],
  'ask-for-more': ['requested'],
  approve: ['requested'],
  reject: UNPAID,
  cancel: UNPAID,
  accept: ['offered'],
  repay: ['active', 'late', 'defaulted'],
} satisfies Record<string, Standing[]>;

/** The dealing as it is now, provided that its record is the one that the user decided on. */
export async function unchanged(seen: Dealing, { chain, clock }: Checking): Promise<Dealing> {
  const offer = await readOffer(chain, seen.offer.address);
  const record = await readRecord(chain, offer, seen.subject);
  const now = record ? STANDINGS[standingAt(record, clock.slot)] : 'it is not on the chain';
  check(
    record !== undefined && isSameRecord(record, seen.record),
    'record-changed',
    `This has changed since you saw it: ${now}. Look at it again first.`,
  );
  return { offer, subject: seen.subject, record };
}

/** The revision alone would not do: a reorganisation can give it to a different record. */
function isSameRecord(a: LoanRecord, b: LoanRecord): boolean {
  return sameFields(encodeRecord(a), encodeRecord(b));
}

export function assertStanding(
  kind: keyof typeof ALLOWED_FROM,
  record: LoanRecord,
  slot: number,
): void {
  const standing = standingAt(record, slot);
  const isAllowed = (ALLOWED_FROM[kind] as Standing[]).includes(standing);
  if (kind === 'request') {
    const message = `A bank customer can have one request or loan with an offer at a time, and ${STANDINGS[standing]}.`;
    check(isAllowed, 'record-in-use', message);
  }
  check(isAllowed, 'wrong-stage', `This is not possible now: ${STANDINGS[standing]}.`);
}

export function assertBorrower({ borrower }: LoanRecord, sender: string): void {
  const message = `Only the wallet that made the request (${shortAddress(borrower)}) can do this.`;
  check(borrower === sender, 'not-borrower', message);
}
