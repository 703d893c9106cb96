/** One offer from deployment to closing, on the ledger, with a forbidden move tried at each step. */
import { beforeAll, describe, expect, test } from 'vitest';
import { payoffAt, repaymentSlots } from '../../src/domain/interest.ts';
import { standingAt } from '../../src/domain/record.ts';
import { DAY, MINA, recordAt, statementFor } from '../support/loans.ts';
import { policyOf } from '../support/statements.ts';
import { createLedger } from '../support/test-ledger.ts';

const STATE_CHANGED = 'Account_app_state_precondition_unsatisfied';
const WRONG_SLOT = 'Valid_while_precondition_unsatisfied';

let ledger, lender, borrower, stranger, loan, statement;

const seen = () => ledger.dealing(loan, statement);
const record = () => seen().record;
const act = (sender, kind, details) => ledger.act(sender, { kind, ...seen(), ...details });
const request = (sender, details) => {
  const slots = { from: ledger.slot, until: ledger.slot + 40 };
  return act(sender, 'request', { statement, amountNano: 500n * MINA, slots, ...details });
};
const repay = (sender, amountNano, details) =>
  act(sender, 'repay', { amountNano, slots: repaymentSlots(record(), ledger.slot), ...details });

beforeAll(async () => {
  ledger = await createLedger();
  [lender, borrower, stranger] = [ledger.wallet(), ledger.wallet(), ledger.wallet()];
  statement = statementFor(borrower.address, 'customer');
  loan = await ledger.publish(lender, { policy: policyOf({ maxAgeDays: 365 }) });
});

describe('a request', () => {
  test("needs the subject's signature", async () => {
    const slots = { from: 0, until: 40 };
    const action = { kind: 'request', ...seen(), statement, amountNano: 500n * MINA, slots };
    const built = await ledger.build(borrower, action);
    expect(() => ledger.submit(built, [borrower])).toThrow(
      `Invalid signature on account_update 3 for key ${statement.subject.publicKey}`,
    );
  });

  test('lands only in the slots for which it was proved fresh', async () => {
    await expect(request(borrower, { slots: { from: 1, until: 40 } })).rejects.toThrow(WRONG_SLOT);
  });

  test('makes a record, costs one new account, and pays out nothing', async () => {
    await request(borrower);
    expect(record()).toEqual(recordAt('requested', borrower.address));
    expect(ledger.balance(borrower)).toBe(99_999n * MINA);
    expect(ledger.balance(loan)).toBe(10_000n * MINA);
  });

  test('cannot be approved by a stranger who claims to be the lender', async () => {
    const offer = { ...seen().offer, lender: stranger.address };
    const claim = { offer, amountNano: MINA, deadlineSlot: DAY };
    await expect(act(stranger, 'approve', claim)).rejects.toThrow(STATE_CHANGED);
    await expect(act(stranger, 'withdraw', claim)).rejects.toThrow(STATE_CHANGED);
  });

  test('cannot be swapped under an approval, even for an equal one', async () => {
    const first = seen();
    await act(borrower, 'cancel');
    expect(standingAt(record(), 0)).toBe('cancelled');
    await request(borrower);
    expect(record()).toEqual({ ...first.record, revision: 3 });
    const approval = { ...first, amountNano: 500n * MINA, deadlineSlot: DAY };
    await expect(act(lender, 'approve', approval)).rejects.toThrow(STATE_CHANGED);
  });

  test("is held to the lender's further question, and not the offer's policy", async () => {
    const policy = policyOf({ averageIncome: { atLeast: '300001' } });
    await act(lender, 'ask-for-more', { policy });
    await expect(request(borrower)).rejects.toThrow('The average income is too low');
    const easier = { ...record(), extraPolicy: policyOf() };
    await expect(request(borrower, { record: easier })).rejects.toThrow(STATE_CHANGED);

    await act(lender, 'reject');
    expect(standingAt(record(), 0)).toBe('rejected');
  });

  test('waits for the lender again once a question is answered', async () => {
    const policy = policyOf({ averageIncome: { atLeast: '300000' } });
    await request(borrower);
    await act(lender, 'ask-for-more', { policy });
    await request(borrower);
    expect(record()).toMatchObject({ stage: 'requested', answers: 1, extraPolicy: policy });
  });
});

describe('an offer of less than was asked', () => {
  beforeAll(() => act(lender, 'approve', { amountNano: 400n * MINA, deadlineSlot: DAY }));

  test('cannot be accepted by another, for more, or on other terms', async () => {
    const { offer, record } = seen();
    for (const [sender, claim] of [
      [stranger, { record: { ...record, borrower: stranger.address } }],
      [borrower, { record: { ...record, offeredNano: 500n * MINA } }],
      [borrower, { offer: { ...offer, termDays: 3_000 } }],
    ]) {
      await expect(act(sender, 'accept', { startSlot: 0, ...claim })).rejects.toThrow(
        STATE_CHANGED,
      );
    }
  });

  test('cannot be accepted after its deadline, nor with a start in the future', async () => {
    await expect(act(borrower, 'accept', { startSlot: 1 })).rejects.toThrow(WRONG_SLOT);
    ledger.setSlot(DAY + 1);
    await expect(act(borrower, 'accept', { startSlot: DAY })).rejects.toThrow(WRONG_SLOT);
  });

  test('pays out just its amount in its last slot, and only once', async () => {
    ledger.setSlot(DAY);
    const acceptance = await ledger.build(borrower, { kind: 'accept', ...seen(), startSlot: DAY });
    ledger.submit(acceptance, [borrower]);
    expect(() => ledger.submit(acceptance, [borrower])).toThrow(STATE_CHANGED);
    expect(ledger.balance(borrower)).toBe(100_399n * MINA);
    expect(ledger.balance(loan)).toBe(9_600n * MINA);
    expect(record()).toMatchObject({ principalNano: 400n * MINA, dueSlot: 31 * DAY });
  });
});

describe('a loan', () => {
  test('takes interest first, rounded up', async () => {
    ledger.setSlot(11 * DAY);
    await repay(borrower, 100n * MINA);
    // 400 MINA at 8% for ten days is 0.876712328767… MINA.
    expect(record()).toMatchObject({
      principalNano: 300_876_712_329n,
      totalInterestPaidNano: 876_712_329n,
      interestDueNano: 0n,
      chargedDays: 10,
    });
  });

  test('cannot be repaid as if on time, or at another rate, once it has defaulted', async () => {
    const onTime = repaymentSlots(record(), 31 * DAY);
    ledger.setSlot(71 * DAY);
    expect(standingAt(record(), ledger.slot)).toBe('defaulted');
    await expect(repay(borrower, MINA, { slots: onTime })).rejects.toThrow(WRONG_SLOT);
    const offer = { ...seen().offer, rateBps: 0 };
    await expect(repay(borrower, MINA, { offer })).rejects.toThrow(STATE_CHANGED);
  });

  test('cannot be wiped by a new wallet that claims to have no record', async () => {
    const claim = { statement: statementFor(stranger.address, 'customer'), record: undefined };
    await expect(request(stranger, claim)).rejects.toThrow(STATE_CHANGED);
  });

  test('can be repaid after default, and the next request remembers that it was late', async () => {
    // 300.876712329 MINA at 8% for sixty more days.
    expect(payoffAt(record(), 800, ledger.slot).interestNano).toBe(3_956_734_848n);
    await repay(borrower, 304_833_447_177n);
    expect(standingAt(record(), ledger.slot)).toBe('repaid-late');

    statement = statementFor(stranger.address, 'customer');
    await request(stranger);
    expect(record()).toMatchObject({
      borrower: stranger.address,
      loansRepaidLate: 1,
      loansRepaidOnTime: 0,
      totalBorrowedNano: 400n * MINA,
      totalInterestPaidNano: 4_833_447_177n,
    });
  });
});

describe("the lender's money", () => {
  test('is not set aside by an offer, which cannot be accepted until it is there', async () => {
    await act(lender, 'approve', { amountNano: 500n * MINA, deadlineSlot: 72 * DAY });
    await act(lender, 'withdraw', { amountNano: ledger.balance(loan) - 499n * MINA });
    await expect(act(stranger, 'accept', { startSlot: 71 * DAY })).rejects.toThrow('Overflow');
    await act(lender, 'top-up', { amountNano: 2n * MINA });
    await act(stranger, 'accept', { startSlot: 71 * DAY });
    expect(ledger.balance(loan)).toBe(MINA);
  });

  test('is out of reach of a request that claims a paused offer to be open', async () => {
    const { offer } = seen();
    await act(lender, 'pause');
    expect(seen().offer.status).toBe('paused');
    const claim = { offer, statement: statementFor(borrower.address), record: undefined };
    await expect(request(borrower, claim)).rejects.toThrow(STATE_CHANGED);
  });

  test('stays closed once closed', async () => {
    const { offer } = seen();
    await act(lender, 'close', { amountNano: MINA });
    expect(seen().offer).toMatchObject({ status: 'closed', balanceNano: 0n });
    await expect(act(lender, 'resume', { offer })).rejects.toThrow(STATE_CHANGED);
  });

  test('all comes back after closing, whoever repays', async () => {
    await repay(borrower, 500n * MINA);
    expect(record()).toMatchObject({ ending: 'repaid', loansRepaidOnTime: 1, loansRepaidLate: 1 });
    await act(lender, 'withdraw', { amountNano: ledger.balance(loan) });
    expect(ledger.balance(lender)).toBe(99_999n * MINA + 4_833_447_177n);
  });
});
