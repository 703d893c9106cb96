import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { DAY, MINA, recordAt, termsOf } from '../../../tests/support/loans.ts';
import { portfolioCsv } from './portfolio-csv.ts';
import { positionOf, promisedNano } from './portfolio.ts';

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
  expect(positionOf([offer], dealings, 61 * DAY)).toEqual({
    availableNano: 70n * MINA,
    lentNano: 111n,
    onTimeNano: 1n,
    lateNano: 10n,
    defaultedNano: 100n,
    interestEarnedNano: 12n,
  });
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
