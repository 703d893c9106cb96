/** What must hold for whatever proves a statement: a request, an answer or an instant loan. */
import { halfTermDaysUp, LIMIT_GROWTH, limitOf } from '../../domain/credit-limit.ts';
import { assertEligible, lastUsableDay, statementFor } from '../../domain/eligibility.ts';
import { assertAmountOffered, type Offer } from '../../domain/offer.ts';
import { policyToMeet, type LoanRecord } from '../../domain/record.ts';
import { dayOfSlot, lastSlotOfDay } from '../../domain/slots.ts';
import { bankOf } from '../../domain/statement.ts';
import type { Action, Applying, Dealing } from '../actions.ts';
import type { Intent } from '../client-types.ts';
import { readMarket } from '../read/market.ts';
import { readOffer } from '../read/offers.ts';
import { readRecord } from '../read/records.ts';
import {
  amountIn,
  assertHolds,
  assertInStep,
  assertNotClosed,
  assertNotPaused,
  assertRealBanks,
  check,
  type Checking,
} from './checks.ts';
import { payoutFiling } from './filing.ts';
import { assertBorrower, assertStanding, unchanged } from './record-checks.ts';

type Asking = Pick<Applying, 'offer' | 'record' | 'amountNano'>;

export async function applicationAction(
  intent: Extract<Intent, { statement: unknown }>,
  checking: Checking,
): Promise<Action> {
  const { chain, sender, clock } = checking;
  const given = await checking.verifyStatement(intent.statement);
  const subject = given.subject.publicKey;
  const { offer, record, amountNano } = await (intent.kind === 'answer'
    ? answerTo(intent.dealing, subject, checking)
    : newRequest(intent, subject, checking));
  assertInStep(offer, clock);
  assertAmountOffered(amountNano, offer);

  const statement = statementFor(offer, given);
  const bank = bankOf(statement);
  assertRealBanks([bank], chain);
  assertSameBank(offer, record, bank);
  // A Market's offer proves a question together with its own policy.
  const policies = [policyToMeet(offer, record), ...(offer.market ? [offer.policy] : [])];
  const today = dayOfSlot(clock.slot, offer.anchorSlots);
  for (const policy of new Set(policies))
    assertEligible(statement, policy, { holder: sender, today });
  const lastDay = Math.min(...policies.map((policy) => lastUsableDay(statement, policy)));
  const until = lastSlotOfDay(lastDay, offer.anchorSlots);
  const applying = { offer, record, statement, amountNano };
  if (intent.kind !== 'borrow') {
    // A request takes no Market, but is of no use without one to pay it out.
    if (offer.market) await readMarket(chain, offer.market);
    return { kind: 'request', ...applying, slots: { from: clock.slot, until } };
  }

  assertWithinLimit(offer, record, amountNano);
  assertHolds(offer, amountNano);
  return {
    kind: 'borrow',
    ...applying,
    ...(await payoutFiling(offer, { bank, subject }, until, checking)),
  };
}

async function newRequest(
  intent: Extract<Intent, { kind: 'request' | 'borrow' }>,
  subject: string,
  { chain, clock }: Checking,
): Promise<Asking> {
  const offer = await readOffer(chain, intent.offer.address);
  if (intent.kind === 'borrow') {
    check(
      offer.instant !== undefined,
      'not-instant',
      'The lender approves each loan of this offer by hand. Send a request instead.',
    );
  } else {
    check(
      offer.instant === undefined,
      'only-instant',
      'This offer pays at once, and takes no requests. Borrow from it instead.',
    );
  }
  const record = await readRecord(chain, offer, subject);
  if (record) assertStanding('request', record, clock.slot);
  assertNotClosed(offer);
  assertNotPaused(offer);
  return { offer, record, amountNano: intent.amountNano };
}

async function answerTo(seen: Dealing, subject: string, checking: Checking): Promise<Asking> {
  check(
    subject === seen.subject,
    'wrong-subject',
    "The statement is another bank customer's than the one who made the request.",
  );
  const { offer, record } = await unchanged(seen, checking);
  assertBorrower(record, checking.sender);
  assertStanding('answer', record, checking.clock.slot);
  assertNotClosed(offer);
  return { offer, record, amountNano: record.requestedNano };
}

function assertSameBank({ market }: Offer, record: LoanRecord | undefined, bank: string): void {
  check(
    !market || !record?.totalBorrowedNano || record.bank === bank,
    'bank-changed',
    'Your earlier loans from this offer were made through another bank. Use a statement from that one.',
  );
}

function assertWithinLimit(offer: Offer, record: LoanRecord | undefined, amountNano: bigint): void {
  const limitNano = limitOf(offer, record);
  check(
    amountNano <= limitNano,
    'over-limit',
    `Your limit with this offer is ${amountIn(offer, limitNano)}, so ask for that or less. A loan that runs at least ${halfTermDaysUp(offer)} days and is repaid on time raises it to ${LIMIT_GROWTH} times that loan.`,
  );
}
