/** Terms and records for tests, on a chain whose slot 0 is the start of `TODAY`. */
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { dayOf } from '../../src/domain/calendar.ts';
import { NANO_PER_MINA } from '../../src/domain/money.ts';
import { SLOTS_PER_DAY } from '../../src/domain/slots.ts';
import { policyOf, salariedStatement, signedFor } from './statements.ts';

export const MINA = NANO_PER_MINA;
export const DAY = SLOTS_PER_DAY;
export const TODAY = dayOf('2026-12-21');
/** The window of `statementFor` ends on 30 November, and `policyOf` allows 45 days after that. */
export const LAST_FRESH_SLOT = 25 * DAY - 1;

/** A statement that meets `policyOf()`. The same customer always has the same subject. */
export function statementFor(holder, customer = holder) {
  return signedFor(holder, salariedStatement('2026-12-20', customer));
}

export function termsOf(lender, changes = {}) {
  return {
    lender,
    rateBps: 800,
    termDays: 30,
    minLoanNano: 10n * MINA,
    maxLoanNano: 5_000n * MINA,
    anchorSlots: TODAY * DAY,
    policy: policyOf(),
    ...changes,
  };
}

/** A request for 500 MINA at slot 0, as it stands in each later stage. */
export function recordAt(stage, borrower, changes = {}) {
  const requested = {
    stage: 'requested',
    ending: 'none',
    revision: 1,
    borrower,
    requestedNano: 500n * MINA,
    requestedSlot: 0,
    bank: DEMO_BANK_KEY.publicKey,
    provedThroughDay: dayOf('2026-11-30'),
    answers: 0,
    offeredNano: 0n,
    deadlineSlot: 0,
    startSlot: 0,
    dueSlot: 0,
    principalNano: 0n,
    interestDueNano: 0n,
    chargedDays: 0,
    lastPaidSlot: 0,
    loansRepaidOnTime: 0,
    loansRepaidLate: 0,
    totalBorrowedNano: 0n,
    totalInterestPaidNano: 0n,
  };
  const offered = { revision: 2, offeredNano: 500n * MINA, deadlineSlot: DAY };
  const lent = { principalNano: 500n * MINA, totalBorrowedNano: 500n * MINA };
  const byStage = {
    'more-asked': { revision: 2, extraPolicy: policyOf({ overdraftDays: { atMost: 0 } }) },
    offered,
    active: { ...offered, ...lent, revision: 3, dueSlot: 30 * DAY },
    closed: { revision: 2, ending: 'rejected' },
  };
  return { ...requested, ...byStage[stage], stage, ...changes };
}
