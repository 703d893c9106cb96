/** Loans in MINA from publishing to withdrawal, through the transactions that the app builds. */
import { beforeEach, describe, expect, test } from 'vitest';
import { DEMO_BANK_KEY } from '../../../mock-bank/demo-key.ts';
import { signStatement, subjectSecretOf } from '../../../src/bank/sign.ts';
import { randomKeyPair } from '../../../src/contracts/layout/statement-signature.ts';
import { FAILURES } from '../../../src/contracts/v2/failures.ts';
import { certifyKey } from '../../../src/contracts/v2/layout/certificate-signature.ts';
import { emptyFile } from '../../../src/domain/credit-file.ts';
import { limitOf } from '../../../src/domain/credit-limit.ts';
import { sum } from '../../../src/domain/integers.ts';
import { payoffAt, repaymentSlots } from '../../../src/domain/interest.ts';
import { standingAt } from '../../../src/domain/record.ts';
import { scheduleOf } from '../../../src/domain/schedule.ts';
import { DAY, MINA, termsOf } from '../../support/loans.ts';
import { policyOf, salariedStatement } from '../../support/statements.ts';
import { keyOf } from '../../support/test-ledger.ts';
import { APPROVED, createMarket, instant, circuitsOf } from './market-ledger.ts';

let market, ledger, lender, ada;

beforeEach(async () => {
  market = await createMarket();
  ({ ledger } = market);
  [lender, ada] = [ledger.wallet(), market.customer('ada')];
});

function payOff(offer, customer) {
  const record = market.record(offer, customer);
  const amountNano = payoffAt(record, 800, ledger.slot).totalNano;
  const slots = repaymentSlots(record, ledger.slot);
  return market.step('repay', offer, customer, { amountNano, slots });
}

test('an instant loan is paid at once, repaid on its schedule, and withdrawn', async () => {
  const [lenderHad, adaHad] = [ledger.balance(lender), ledger.balance(ada)];
  const offer = await market.publish(lender, instant());
  expect(market.offer(offer)).toEqual({
    ...termsOf(lender.address, instant()),
    address: offer.address,
    market: market.key.address,
    status: 'open',
    isListed: true,
    balanceNano: 10_000n * MINA,
  });

  await market.step('borrow', offer, ada);
  // The record and the file cost 1 MINA each.
  expect(ledger.balance(ada)).toBe(adaHad + 498n * MINA);
  const filed = { offer: offer.address, principalNano: 500n * MINA, dueSlot: 30 * DAY };
  expect(market.file(ada)).toEqual(emptyFile().with(0, filed));

  const schedule = scheduleOf(market.offer(offer), 500n * MINA);
  for (const { day, amountNano, remainingNano } of schedule) {
    expect(market.record(offer, ada).dueSlot).toBe(day * DAY);
    ledger.setSlot(day * DAY);
    expect(await market.payNext(offer, ada)).toBe(amountNano);
    expect(market.record(offer, ada).principalNano).toBe(remainingNano);
  }
  const interestNano = sum(schedule.map(({ interestNano }) => interestNano));
  expect(market.record(offer, ada)).toMatchObject({
    ending: 'repaid',
    loansRepaidOnTime: 1,
    totalInterestPaidNano: interestNano,
  });

  const all = market.offer(offer);
  await market.act(lender, { kind: 'close', offer: all, amountNano: all.balanceNano });
  expect(market.offer(offer)).toMatchObject({ status: 'closed', balanceNano: 0n });
  expect(ledger.balance(lender)).toBe(lenderHad - 2n * MINA + interestNano);
  expect(ledger.balance(ada)).toBe(adaHad - 2n * MINA - interestNano);
  expect(ledger.balance(market.key)).toBe(0n);
});

test('the limit doubles after half a term, and one late instalment puts it back', async () => {
  const offer = await market.publish(lender, instant());
  const limit = () => limitOf(market.offer(offer), market.record(offer, ada));
  await market.step('borrow', offer, ada);
  await payOff(offer, ada);
  expect(limit()).toBe(500n * MINA);

  await market.step('borrow', offer, ada);
  await market.payNext(offer, ada);
  ledger.setSlot(45 * DAY);
  await payOff(offer, ada);
  expect(limit()).toBe(1_000n * MINA);

  await market.step('borrow', offer, ada, { amountNano: limit() });
  ledger.setSlot(75 * DAY + 1);
  expect(standingAt(market.record(offer, ada), ledger.slot)).toBe('late');
  await market.payNext(offer, ada);
  expect(standingAt(market.record(offer, ada), ledger.slot)).toBe('active');
  await payOff(offer, ada);
  expect(market.record(offer, ada)).toMatchObject({
    ending: 'repaid-late',
    loansRepaidOnTime: 2,
    loansRepaidLate: 1,
  });
  expect(limit()).toBe(500n * MINA);
});

test('a loan that is approved by hand, after a question, is filed too', async () => {
  const offer = await market.publish(lender, APPROVED);
  const policy = policyOf({ months: 12, regularIncome: { atLeast: '300000', inMonths: 12 } });
  const decide = (kind, more) => market.act(lender, market.action(kind, offer, ada, more));
  await market.step('request', offer, ada);
  await decide('reject');
  await market.step('request', offer, ada);
  await market.step('cancel', offer, ada);
  await market.step('request', offer, ada);
  await decide('ask-for-more', { policy });
  await market.step('request', offer, ada);
  await decide('approve', { amountNano: 300n * MINA, deadlineSlot: DAY });
  expect(market.file(ada)).toBeUndefined();

  const had = ledger.balance(ada);
  await market.step('accept', offer, ada);
  expect(ledger.balance(ada)).toBe(had + 299n * MINA);
  expect(market.record(offer, ada)).toMatchObject({ answers: 1, extraPolicy: policy });
  expect(market.file(ada)[0]).toMatchObject({ offer: offer.address, principalNano: 300n * MINA });
});

test('a lender tops up, pauses, resumes, lists and withdraws', async () => {
  const key = keyOf();
  await market.act(
    lender,
    { ...market.publishing(lender, key, instant(), 0n), isListed: false },
    key,
  );
  expect(market.offer(key).isListed).toBe(false);
  const act = (kind, amountNano) =>
    market.act(lender, { kind, offer: market.offer(key), amountNano });
  await act('top-up', 700n * MINA);
  const racing = await market.prepare(ada, market.action('borrow', key, ada));
  await act('pause', 0n);
  expect(racing).toThrow('Account_app_state_precondition_unsatisfied');
  await act('resume', 0n);
  await act('register', 0n);
  await act('withdraw', 201n * MINA);
  expect(racing).toThrow('Overflow');
  expect(market.offer(key)).toMatchObject({
    status: 'open',
    isListed: true,
    balanceNano: 499n * MINA,
  });
});

describe('the credit file', () => {
  test("refuses a customer's second wallet at a second lender, until it is up to date", async () => {
    const first = await market.publish(lender, instant(1));
    const second = await market.publish(ledger.wallet(), instant(1));
    const adaAgain = market.customer('ada');
    await market.step('borrow', first, ada);
    await expect(market.step('borrow', second, adaAgain)).rejects.toThrow(FAILURES.tooManyLoans);

    await payOff(first, ada);
    await expect(market.step('borrow', second, adaAgain)).rejects.toThrow(FAILURES.tooManyLoans);
    await market.act(ledger.wallet(), market.action('refresh-file', first, ada));
    expect(market.file(ada)).toEqual(emptyFile());
    await market.step('borrow', second, adaAgain);
    expect(market.file(ada)[0].offer).toBe(second.address);
  });

  test('shows a paid instalment as overdue until it is refreshed', async () => {
    const [first, second] = [
      await market.publish(lender, instant()),
      await market.publish(lender, instant()),
    ];
    await market.step('borrow', first, ada);
    await market.payNext(first, ada);
    ledger.setSlot(31 * DAY);
    await expect(market.step('borrow', second, ada)).rejects.toThrow(FAILURES.overdueLoan);
    await market.step('refresh-file', first, ada);
    await market.step('borrow', second, ada);
    expect(
      market
        .file(ada)
        .map((loan) => loan?.dueSlot)
        .slice(0, 3),
    ).toEqual([60 * DAY, 61 * DAY, undefined]);
  });

  test('has no part in a repayment', async () => {
    const offer = await market.publish(lender, instant());
    await market.step('borrow', offer, ada);
    const repay = market.action('repay', offer, ada, { amountNano: MINA });
    const { transaction } = await market.build(ada, repay);
    expect(circuitsOf(repay)).toEqual(['LoanOffer']);
    expect(transaction.accountUpdates.map(({ publicKey }) => publicKey.toBase58())).toEqual([
      offer.address,
      ada.address,
      repay.subject,
    ]);
  });
});

test("a bank's new signing key carries on the same record and file", async () => {
  const offer = await market.publish(lender, instant());
  await market.step('borrow', offer, ada);
  await payOff(offer, ada);

  const signing = { ...randomKeyPair(), subjectSecret: subjectSecretOf(DEMO_BANK_KEY) };
  const statement = salariedStatement('2026-12-20', 'ada');
  ada.statement = signStatement(statement, signing, { holder: ada.address });
  ada.statement.certificate = certifyKey(DEMO_BANK_KEY, signing.publicKey, '2026-12-21');
  const slots = { from: DAY - 41, until: DAY - 1 };
  const late = await market.prepare(ada, market.action('borrow', offer, ada, { slots }));
  ledger.setSlot(DAY);
  expect(late).toThrow('Valid_while_precondition_unsatisfied');

  ledger.setSlot(DAY - 1);
  late();
  const bank = DEMO_BANK_KEY.publicKey;
  expect(market.record(offer, ada)).toMatchObject({ bank, stage: 'active', loansRepaidOnTime: 1 });
  expect(market.file(ada).filter(Boolean)).toMatchObject([{ dueSlot: 31 * DAY - 41 }]);
});

test('a record says how many of its loans went to earlier wallets', async () => {
  const offer = await market.publish(lender, instant());
  const earlier = [];
  for (const wallet of [ada, ada, market.customer('ada')]) {
    await market.step('borrow', offer, wallet);
    await payOff(offer, wallet);
    earlier.push(market.record(offer, ada).loansOfEarlierWallets);
  }
  expect(earlier).toEqual([0, 0, 2]);
});

test('twenty customers borrow from one offer in one block', async () => {
  const offer = await market.publish(lender, instant());
  const customers = Array.from({ length: 20 }, () => market.customer());
  const block = [];
  for (const one of customers)
    block.push(await market.prepare(one, market.action('borrow', offer, one)));
  for (const send of block) send();
  expect(market.offer(offer).balanceNano).toBe(0n);
  expect(customers.map((one) => market.file(one)[0].principalNano)).toEqual(
    Array(20).fill(500n * MINA),
  );
});
