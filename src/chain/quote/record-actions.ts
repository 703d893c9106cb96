/** What must hold for each step of a record, from the request to the last repayment. */
import { encodeRecord } from '../../contracts/v1/account-state.ts';
import { sameFields } from '../../contracts/layout/policy-fields.ts';
import { assertEligible, windowEnd } from '../../domain/eligibility.ts';
import { payoffAt, repaymentSlots } from '../../domain/interest.ts';
import { shortAddress } from '../../domain/keys.ts';
import { MAX_TERM_DAYS } from '../../domain/limits.ts';
import { formatMina } from '../../domain/money.ts';
import { assertAmountOffered } from '../../domain/offer.ts';
import { parsePolicy } from '../../domain/policy.ts';
import { questionUnder } from '../../domain/question.ts';
import { policyToMeet, standingAt, type LoanRecord, type Standing } from '../../domain/record.ts';
import { dayOfSlot, lastSlotOfDay, SLOTS_PER_DAY } from '../../domain/slots.ts';
import type { Action, Dealing } from '../actions.ts';
import type { Intent } from '../client-types.ts';
import { readOffer } from '../read/offers.ts';
import { readRecord } from '../read/records.ts';
import {
  assertHolds,
  assertInStep,
  assertLender,
  assertNotClosed,
  assertNotPaused,
  assertPositive,
  assertRealBanks,
  check,
  type Checking,
} from './checks.ts';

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

export async function requestAction(
  intent: Extract<Intent, { statement: unknown }>,
  checking: Checking,
): Promise<Action> {
  const { chain, sender, clock } = checking;
  const statement = await checking.verifyStatement(intent.statement);
  const subject = statement.subject.publicKey;
  const { offer, record, amountNano } = await (intent.kind === 'answer'
    ? answerTo(intent.dealing, subject, checking)
    : newRequest(intent, subject, checking));
  if (record) assertStanding(intent.kind, record, clock.slot);
  assertNotClosed(offer);
  if (intent.kind === 'request') assertNotPaused(offer);
  assertInStep(offer, clock);
  assertAmountOffered(amountNano, offer);

  const policy = policyToMeet(offer, record);
  assertRealBanks([statement.bank], chain);
  const today = dayOfSlot(clock.slot, offer.anchorSlots);
  assertEligible(statement, policy, { holder: sender, today });
  const until = lastSlotOfDay(windowEnd(statement) + policy.maxAgeDays, offer.anchorSlots);
  const slots = { from: clock.slot, until };
  return { kind: 'request', offer, record, statement, amountNano, slots };
}

export async function dealingAction(
  intent: Exclude<Extract<Intent, { dealing: unknown }>, { kind: 'answer' }>,
  checking: Checking,
): Promise<Action> {
  const { chain, sender, clock } = checking;
  const dealing = await unchanged(intent.dealing, checking);
  const { offer, record } = dealing;
  assertStanding(intent.kind, record, clock.slot);

  switch (intent.kind) {
    case 'ask-for-more': {
      assertLender(offer, sender);
      assertNotClosed(offer);
      const policy = questionUnder(offer.policy, parsePolicy(intent.policy));
      assertRealBanks(policy.banks, chain);
      return { kind: 'ask-for-more', ...dealing, policy };
    }
    case 'approve': {
      const { amountNano, acceptWithinDays: days } = intent;
      assertLender(offer, sender);
      assertNotClosed(offer);
      assertRealBanks([record.bank], chain);
      assertPositive(amountNano);
      check(
        amountNano <= record.requestedNano,
        'more-than-asked',
        `The borrower asked for ${formatMina(record.requestedNano)}; you can offer that or less.`,
      );
      check(
        Number.isInteger(days) && days >= 1 && days <= MAX_TERM_DAYS,
        'deadline-invalid',
        `The time to accept must be from 1 to ${MAX_TERM_DAYS} whole days.`,
      );
      const deadlineSlot = clock.slot + days * SLOTS_PER_DAY;
      return { kind: 'approve', ...dealing, amountNano, deadlineSlot };
    }
    case 'reject':
      assertLender(offer, sender);
      return { kind: 'reject', ...dealing };
    case 'cancel':
      assertBorrower(record, sender);
      return { kind: 'cancel', ...dealing };
    case 'accept':
      assertBorrower(record, sender);
      assertNotClosed(offer);
      assertHolds(offer, record.offeredNano);
      return { kind: 'accept', ...dealing, startSlot: clock.slot };
    case 'repay':
      return repayment(dealing, intent.amountNano, checking);
  }
}

function repayment(dealing: Dealing, amount: bigint | 'all', { sender, clock }: Checking): Action {
  const { offer, record } = dealing;
  const owedNano = payoffAt(record, offer.rateBps, clock.slot).totalNano;
  const amountNano = amount === 'all' ? owedNano : amount;
  assertPositive(amountNano);
  check(amountNano <= owedNano, 'overpaid', `Only ${formatMina(owedNano)} is owed.`);
  check(
    amountNano === owedNano || sender === record.borrower,
    'not-borrower',
    `Only the borrower's wallet (${shortAddress(record.borrower)}) can repay in part. Any wallet can repay in full.`,
  );
  return { kind: 'repay', ...dealing, amountNano, slots: repaymentSlots(record, clock.slot) };
}

type Asking = Pick<Extract<Action, { kind: 'request' }>, 'offer' | 'record' | 'amountNano'>;

async function newRequest(
  { offer: { address }, amountNano }: Omit<Asking, 'record'>,
  subject: string,
  { chain }: Checking,
): Promise<Asking> {
  const offer = await readOffer(chain, address);
  return { offer, record: await readRecord(chain, address, subject), amountNano };
}

async function answerTo(seen: Dealing, subject: string, checking: Checking): Promise<Asking> {
  check(
    subject === seen.subject,
    'wrong-subject',
    "The statement is another bank customer's than the one who made the request.",
  );
  const { offer, record } = await unchanged(seen, checking);
  assertBorrower(record, checking.sender);
  return { offer, record, amountNano: record.requestedNano };
}

/** The dealing as it is now, provided that its record is the one that the user decided on. */
async function unchanged(seen: Dealing, { chain, clock }: Checking): Promise<Dealing> {
  const [offer, record] = await Promise.all([
    readOffer(chain, seen.offer.address),
    readRecord(chain, seen.offer.address, seen.subject),
  ]);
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

function assertStanding(kind: keyof typeof ALLOWED_FROM, record: LoanRecord, slot: number): void {
  const standing = standingAt(record, slot);
  const isAllowed = (ALLOWED_FROM[kind] as Standing[]).includes(standing);
  if (kind === 'request') {
    const message = `A bank customer can have one request or loan with an offer at a time, and ${STANDINGS[standing]}.`;
    check(isAllowed, 'record-in-use', message);
  }
  check(isAllowed, 'wrong-stage', `This is not possible now: ${STANDINGS[standing]}.`);
}

function assertBorrower({ borrower }: LoanRecord, sender: string): void {
  const message = `Only the wallet that made the request (${shortAddress(borrower)}) can do this.`;
  check(borrower === sender, 'not-borrower', message);
}
