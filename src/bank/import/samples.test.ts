/** Exports that nobody here wrote, against values that another program worked out. */
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { read } from '../../../tests/support/imports.ts';

const FOLDER = '../shared/data/formats';
const isPresent = existsSync(FOLDER);
if (!isPresent) console.warn(`Skipping the banks' sample files: there is no ${FOLDER}.`);

const files = isPresent ? JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8')) : {};
/** One case for each account of each file. */
const cases = Object.entries(files).flatMap(([file, whole]) =>
  whole.accounts > 1
    ? whole.statements.map((part) => ({ file, expected: part, account: part.account }))
    : [{ file, expected: whole }],
);

describe.runIf(isPresent)('sample exports', () => {
  it.each(cases)('$file $account', ({ file, expected, account }) => {
    const bytes = readFileSync(`${FOLDER}/${file}`);
    if (account) expect(() => read(bytes)).toThrow(/--account/);

    const answers = {
      currency: expected.currency ?? 'EUR',
      openingBalance: String(expected.opening_minor ?? 0),
    };
    let asked = [];
    try {
      read(bytes, { account });
    } catch (error) {
      asked = error.questions.map(({ option }) => option);
    }
    if (expected.reconciles === false) expect(asked).toContain('openingBalance');
    if (expected.reconciles) expect(asked).toEqual([]);
    if (expected.currency === null) expect(asked).toContain('currency');

    const options = Object.fromEntries(asked.map((option) => [option, answers[option]]));
    const { transactions, currency, balance } = read(bytes, { account, ...options });
    const leftOut = expected.sum_minor_by_currency ? 1 : 0;
    expect({
      currency,
      count: transactions.length + leftOut,
      sum: transactions.reduce((sum, { amount }) => sum + Number(amount), 0),
      first: transactions[0]?.timestamp ?? null,
      last: transactions.at(-1)?.timestamp ?? null,
    }).toEqual({
      currency: answers.currency,
      count: expected.count,
      sum: expected.sum_minor ?? expected.sum_minor_by_currency[currency],
      first: expected.first_date,
      last: expected.last_date,
    });
    if (asked.length === 0 && expected.closing_minor !== null) {
      expect(Number(balance)).toBe(expected.closing_minor);
    }
  });
});
