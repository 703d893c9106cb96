/** The classifier on whole accounts. docs/importing.md quotes what these tests measure. */
import { existsSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { berkaAccounts, HAS_BERKA, withoutLabels } from '../../../tests/support/berka.ts';
import { optionsOf, read, sumOf } from '../../../tests/support/imports.ts';
import { classOf } from '../../domain/transaction.ts';
import { classify } from './classify.ts';

const MADE_UP = 'tests/fixtures/exports/income';
const US = '../shared/data/income/us-descriptions.csv';
if (!HAS_BERKA) console.warn('Skipping the real accounts and descriptions: there is no ../shared.');

it.each(Object.entries(JSON.parse(readFileSync(`${MADE_UP}/expected.json`, 'utf8'))))(
  'finds the income and the debts of %s',
  (name, { args, income_minor, debt_minor }) => {
    for (const mode of [{}, { income: 'strict' }]) {
      const statement = read(readFileSync(`${MADE_UP}/${name}`), { ...optionsOf(args), ...mode });
      expect([sumOf(statement, 'income'), sumOf(statement, 'debt') + debt_minor]).toEqual([
        income_minor,
        0,
      ]);
    }
  },
);

describe.runIf(HAS_BERKA)('on 44 real accounts', () => {
  it.each(['words', 'strict'])('with %s, finds the pensions, and no cash or interest', (income) => {
    const totals = {};
    for (const rows of berkaAccounts()) {
      const options = { currency: 'CZK', openingBalance: '0', income };
      const { transactions } = read(withoutLabels(rows), options);
      expect(transactions.map(({ amount }) => amount / 100)).toEqual(
        rows.map(({ amount }) => +amount),
      );
      for (const [i, { amount, type }] of transactions.entries()) {
        const total = (totals[rows[i].label || rows[i].description] ??= { all: 0, counted: 0 });
        total.all += Number(amount);
        if (classOf(type) !== 'rest') total.counted += Number(amount);
      }
    }
    const shares = Object.fromEntries(
      Object.entries(totals).map(([kind, { all, counted }]) => [kind, Math.abs(counted / all)]),
    );
    // Loan payments show only an account's number, as rent and insurance do.
    expect(shares).toMatchObject({
      DUCHOD: 1,
      'PREVOD Z UCTU': 1,
      VKLAD: 0,
      UROK: 0,
      UVER: 0,
      SIPO: 0,
    });
  });
});

describe.runIf(existsSync(US))('on 212 descriptions from the United States', () => {
  it.each([
    [
      'paid once',
      1,
      {
        'income as income': 8,
        'income as rest': 12,
        'debt as debt': 29,
        'debt as rest': 10,
        'other as rest': 153,
      },
    ],
    [
      'paid in three months',
      3,
      {
        'income as income': 20,
        'debt as debt': 35,
        'debt as rest': 4,
        'other as income': 10,
        'other as debt': 1,
        'other as rest': 142,
      },
    ],
  ])('%s', (_, times, expected) => {
    const { data } = Papa.parse(readFileSync(US, 'utf8').trim(), { header: true });
    const counts = {};
    for (const { Direction, Description: description, Label } of data) {
      const entry = { amount: Direction === 'in' ? 100n : -100n, description, codes: [] };
      const dates = ['2026-01-15', '2026-02-13', '2026-03-16'].slice(0, times);
      const [{ type }] = classify(dates.map((date) => ({ ...entry, date })));
      const outcome = `${Label} as ${classOf(type)}`;
      counts[outcome] = (counts[outcome] ?? 0) + 1;
    }
    expect(counts).toEqual(expected);
  });
});
