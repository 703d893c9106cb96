import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { DAY, MINA, recordAt, termsOf } from '../../../tests/support/loans.ts';
import { dueAt } from '../../domain/schedule.ts';
import { duesOf } from '../../lib/history/dues.ts';
import { portfolioCsv } from './portfolio-csv.ts';
import { positionsOf, promisedNano } from './portfolio.ts';

const offer = { ...termsOf('lender'), address: 'one', status: 'open', balanceNano: 70n * MINA };
const at = (stage, changes?, under = offer) => ({
  offer: under,
  subject: 'subject',
  record: recordAt(stage, 'wallet', changes),
});

test('what is lent divides into on time, late and defaulted', () => {
  const dealings = [
    at('active', { principalNano: 1n, dueSlot: 90 * DAY, totalInterestPaidNano: 5n }),
    at('active', { principalNano: 10n, dueSlot: 60 * DAY }),
    at('active', { principalNano: 100n }),
    at('requested', { totalInterestPaidNano: 7n }),
    at('offered'),
  ];
  expect(positionsOf([offer], dealings, 61 * DAY)[0]).toMatchObject({
    availableNano: 70n * MINA,
    lentNano: 111n,
    onTimeNano: 1n,
    lateNano: 10n,
    defaultedNano: 100n,
    interestEarnedNano: 12n,
  });
});

const asset = { token: 'dollar', symbol: 'USD', decimals: 2, isKnown: true };
/** 300.00 USD at 36.5%, which is 3% for each of three periods: 106.06 a payment. */
const inDollars = {
  ...offer,
  token: 'dollar',
  asset,
  rateBps: 3_650,
  termDays: 90,
  instalments: 3,
};
const dollarLoan = (changes?, under = inDollars) =>
  at('active', { offeredNano: 30_000n, principalNano: 30_000n, paidNano: 0n, ...changes }, under);

test.each([
  [30 * DAY, 0n, [30, 60, 90]],
  [30 * DAY + 1, 10_606n, [60, 90]],
  [61 * DAY, 21_212n, [90]],
  [100 * DAY, 33_000n, []],
])('in slot %i the arrears are what the borrower must pay to catch up', (slot, nano, days) => {
  const loan = dollarLoan();
  const { arrearsNano, upcoming } = duesOf(loan, slot);
  expect([arrearsNano, upcoming.map(({ dueSlot }) => dueSlot / DAY)]).toEqual([nano, days]);
  const { amountNano, isOverdue } = dueAt(loan.offer, loan.record, slot);
  expect(isOverdue ? amountNano : 0n).toBe(nano);
});

test('each currency has totals of its own, even a token that is named like another', () => {
  const twin = { ...inDollars, token: 'twin', asset: { ...asset, token: 'twin', isKnown: false } };
  const later = { startSlot: 10 * DAY, dueSlot: 40 * DAY };
  const dealings = [dollarLoan(), dollarLoan(later), dollarLoan({}, twin), at('active')];
  const positions = positionsOf([twin, inDollars, offer], dealings, 31 * DAY);
  expect(positions.map((one) => [one.asset.token, one.lentNano, one.arrearsNano])).toEqual([
    [undefined, 500n * MINA, 503_397_260_274n],
    ['dollar', 60_000n, 10_606n],
    ['twin', 30_000n, 10_606n],
  ]);
  expect(positions[1].upcoming.map(({ dueSlot }) => dueSlot / DAY)).toEqual([40, 60, 70, 90, 100]);
});

test("the CSV keeps its first columns in place and for MINA, and a token's symbol stays text", () => {
  const clock = { slot: 31 * DAY, timeMs: Date.UTC(2027, 0, 21) };
  const loan = dollarLoan({}, { ...inDollars, asset: { ...asset, symbol: '-A1' } });
  const csv = portfolioCsv([at('active'), loan], clock, () => 'Bank');
  const { data, meta } = Papa.parse(csv, { header: true, skipEmptyLines: true });
  expect(meta.fields.slice(0, 17).join()).toBe(
    'Offer,Customer,Wallet,Bank,Standing,Rate (% a year),Requested on (UTC),Paid out on (UTC),Due on (UTC),Requested (MINA),Offered (MINA),Principal outstanding (MINA),Owed today (MINA),Borrowed in all (MINA),Interest paid in all (MINA),Loans repaid on time,Loans repaid late',
  );
  expect(data).toMatchObject([
    { 'Offered (MINA)': '500.000000000', Offered: '500.000000000', Currency: 'MINA', Token: '' },
    {
      'Offered (MINA)': '',
      Currency: "'-A1",
      Token: 'dollar',
      Offered: '300.00',
      'In arrears': '106.06',
      'Due on (UTC)': '2027-01-20',
      'Next payment on (UTC)': '2027-02-19',
      'Term ends on (UTC)': '2027-03-21',
    },
  ]);
});

test('only what can still be accepted from this offer is promised', () => {
  const dealings = [
    at('offered', { deadlineSlot: 9 * DAY }),
    at('offered'),
    at('offered', { deadlineSlot: 9 * DAY }, { ...offer, address: 'other' }),
    at('active'),
  ];
  expect(promisedNano(offer, dealings, 2 * DAY)).toBe(500n * MINA);
  expect(promisedNano({ ...offer, status: 'closed' }, dealings, 2 * DAY)).toBe(0n);
});

test.each([
  ['Crédit "Mutuel", Nord', 'Crédit "Mutuel", Nord'],
  ...['=1+1', '+49', '-1', '@SUM(A1)', '007', '1E5'].map((name) => [name, `'${name}`]),
  ['\t=1', "'\t'=1"],
  ['Bank;=1+1;"@x', `Bank;'=1+1;'"@x`],
  ['Bank\n-1; Nord', "Bank\n'-1;' Nord"],
])('in the CSV the bank name %j stays text, and amounts stay exact', (name, cell) => {
  const clock = { slot: 10 * DAY, timeMs: Date.UTC(2026, 11, 31) };
  const csv = portfolioCsv([at('active')], clock, () => name);
  expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data).toMatchObject([
    { Bank: cell, 'Owed today (MINA)': '501.095890411', 'Due on (UTC)': '2027-01-20' },
  ]);
});
