/** For each failure of the Loan, the ways of provoking it. `failures.slow.test.ts` runs them. */
import { Provable, UInt64 } from 'o1js';
import { vi } from 'vitest';
import { STAGES } from '../../src/domain/record.ts';
import { checkAction } from '../support/circuits.ts';
import { DAY, LAST_FRESH_SLOT, MINA, recordAt, statementFor, termsOf } from '../support/loans.ts';
import { policyOf } from '../support/statements.ts';
import { keyOf } from '../support/test-ledger.ts';

const [lender, borrower, stranger, loan] = [keyOf(), keyOf(), keyOf(), keyOf()];
const statement = statementFor(borrower.address);
const offer = { ...termsOf(lender.address), address: loan.address, status: 'open' };

const at = (stage, changes) => ({ record: recordAt(stage, borrower.address, changes) });
const when = (status) => ({ offer: { ...offer, status } });
const between = (from, until) => ({ slots: { from, until } });

/** 500 MINA at 8% for ten days: 1.095890410958… MINA. */
const INTEREST_NANO = 1_095_890_411n;
const OWED_NANO = 500n * MINA + INTEREST_NANO;

/** Each method's rightful sender, and arguments with which it succeeds. */
const HONEST = {
  request: [borrower, { statement, amountNano: 500n * MINA, ...between(0, LAST_FRESH_SLOT) }],
  'ask-for-more': [lender, { ...at('requested'), policy: policyOf() }],
  approve: [lender, { ...at('requested'), amountNano: 500n * MINA, deadlineSlot: DAY }],
  reject: [lender, at('requested')],
  cancel: [borrower, at('requested')],
  accept: [borrower, { ...at('offered'), startSlot: 0 }],
  repay: [borrower, { ...at('active'), amountNano: OWED_NANO, ...between(10 * DAY, 11 * DAY - 1) }],
  'top-up': [lender, { amountNano: MINA }],
  withdraw: [lender, { amountNano: MINA }],
  pause: [lender, {}],
  resume: [lender, when('paused')],
  close: [lender, { amountNano: MINA }],
};

function attempt(kind, { sender = HONEST[kind][0], ...changes } = {}) {
  const subject = statement.subject.publicKey;
  return () => checkAction(sender, { kind, offer, subject, ...HONEST[kind][1], ...changes });
}

function each(kinds, changes) {
  return Object.fromEntries(kinds.map((kind) => [kind, attempt(kind, changes)]));
}

function inStagesBut(allowed, kind) {
  const stages = STAGES.filter((stage) => !allowed.includes(stage));
  return Object.fromEntries(stages.map((s) => [`${kind} when ${s}`, attempt(kind, at(s))]));
}

const withInterest = (claimedNano) => () => {
  const { witness } = Provable;
  vi.spyOn(Provable, 'witness').mockImplementation((type, honest) =>
    witness(type, () => (type === UInt64 && honest() === INTEREST_NANO ? claimedNano : honest())),
  );
  return attempt('repay', { amountNano: MINA })();
};

/** The nearest thing to each refusal that is still allowed. */
export const HONEST_CALLS = {
  ...each(Object.keys(HONEST)),
  'the smallest loan, on the last day of the window': attempt('request', {
    amountNano: offer.minLoanNano,
    offer: { ...offer, anchorSlots: offer.anchorSlots - 21 * DAY },
  }),
  'the largest loan, once an offer has lapsed': attempt('request', {
    amountNano: offer.maxLoanNano,
    ...at('offered'),
    ...between(DAY + 1, DAY + 1),
  }),
  'an answer while paused': attempt('request', { ...at('more-asked'), ...when('paused') }),
  'payment in full by a stranger, over two days': attempt('repay', {
    sender: stranger,
    ...between(8 * DAY, 10 * DAY),
  }),
};

export const LOAN_REFUSALS = {
  stale: { 'one slot past the age': attempt('request', between(0, LAST_FRESH_SLOT + 1)) },
  inFuture: {
    'one slot before the last day of the window': attempt('request', {
      offer: { ...offer, anchorSlots: offer.anchorSlots - 21 * DAY - 1 },
    }),
  },
  notLender: each(['ask-for-more', 'approve', 'reject', 'top-up', 'withdraw', 'pause', 'close'], {
    sender: borrower,
  }),
  paused: each(['request'], when('paused')),
  closed: each(['request', 'approve', 'accept', 'top-up', 'resume'], when('closed')),
  belowSmallestLoan: { 'by a nanomina': attempt('request', { amountNano: 10n * MINA - 1n }) },
  aboveLargestLoan: { 'by a nanomina': attempt('request', { amountNano: 5_000n * MINA + 1n }) },
  notBorrower: each(['cancel', 'accept'], { sender: lender }),
  recordInUse: {
    'a second request': attempt('request', at('requested')),
    'an offer in its last slot': attempt('request', { ...at('offered'), ...between(DAY, DAY + 1) }),
    'wiping an unpaid loan whose deadline is past': attempt('request', {
      ...at('active'),
      ...between(2 * DAY, 2 * DAY),
    }),
  },
  answerFromAnother: {
    "the customer's other wallet": attempt(
      'request',
      at('more-asked', { borrower: stranger.address }),
    ),
  },
  answerChangesAmount: {
    'by a nanomina': attempt('request', { ...at('more-asked'), amountNano: 500n * MINA + 1n }),
  },
  notRequested: {
    ...inStagesBut(['requested'], 'ask-for-more'),
    ...inStagesBut(['requested'], 'approve'),
  },
  notPending: {
    ...inStagesBut(['requested', 'more-asked', 'offered'], 'reject'),
    ...inStagesBut(['requested', 'more-asked', 'offered'], 'cancel'),
  },
  notOffered: inStagesBut(['offered'], 'accept'),
  notActive: inStagesBut(['active'], 'repay'),
  zeroAmount: each(['approve', 'repay'], { amountNano: 0n }),
  moreThanAsked: { 'by a nanomina': attempt('approve', { amountNano: 500n * MINA + 1n }) },
  overpaid: { 'by a nanomina': attempt('repay', { amountNano: OWED_NANO + 1n }) },
  wrongInterest: {
    'rounded down': withInterest(INTEREST_NANO - 1n),
    'a nanomina too much': withInterest(INTEREST_NANO + 1n),
  },
  partFromAnother: {
    'a nanomina short': attempt('repay', { sender: stranger, amountNano: OWED_NANO - 1n }),
  },
  slotsBeforeCharged: {
    'a day back': attempt('repay', at('active', { chargedDays: 11 })),
    'before the loan began': attempt('repay', at('active', { startSlot: 11 * DAY })),
  },
  slotsTooWide: { 'by one slot': attempt('repay', between(8 * DAY - 1, 10 * DAY)) },
  slotsAcrossDue: { 'by one slot': attempt('repay', between(30 * DAY, 30 * DAY + 1)) },
};
