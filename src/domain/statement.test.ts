import { describe, expect, test } from 'vitest';
import { statementOf } from '../../tests/support/statements.ts';
import { parseJsonBytes } from './json-text.ts';
import { monthsCovered, trimStatement } from './ledger.ts';
import { MAX_AMOUNT_MINOR as MAX, MAX_TRANSACTIONS } from './limits.ts';
import { measure } from './measures.ts';
import { parseSignedStatement, parseStatement } from './statement.ts';

const january = (rows, opening) =>
  statementOf({ from: '2026-01-01', to: '2026-01-31', rows, opening });
const valid = january([['2026-01-05', 1250, 'salary']]);
const withEntry = (changes) => ({
  ...valid,
  transactions: [{ ...valid.transactions[0], ...changes }],
});
const refusal = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('a statement', () => {
  test('is read back as it was', () => {
    const full = withEntry({ timestamp: '2026-01-05T08:00:00+01:00', sendingAccount: { a: [1] } });
    expect(parseStatement(full)).toEqual(full);
  });

  test.each([
    ['it must be a JSON object', []],
    ['version must be 1', { ...valid, version: 2 }],
    ['currency must be a three-letter code', { ...valid, currency: 'eur' }],
    ['it has the unknown field "iban"', { ...valid, iban: '' }],
    ['transactions is missing', { ...valid, transactions: undefined }],
    ['transactions[0].amount must be a whole number', withEntry({ amount: 1250 })],
    ['transactions[0].amount must be a whole number', withEntry({ amount: '12.50' })],
    ['transactions[0].amount is past the limit', withEntry({ amount: String(MAX + 1n) })],
    ['transactions[0].timestamp must be a date', withEntry({ timestamp: '2026-02-30' })],
    ['transactions[0].type must be one of', withEntry({ type: 'gift' })],
    ['nested at most 4 deep', withEntry({ sendingAccount: { a: [[[[]]]] } })],
  ])('is malformed when %s', (text, input) => {
    expect(() => parseStatement(input)).toThrow(refusal('statement-malformed', text));
  });

  test.each([
    ['statement-dates', 'before it starts', { ...valid, to: '2025-12-31' }],
    ['statement-dates', 'dated outside', withEntry({ timestamp: '2026-02-01' })],
    ['statement-unbalanced', 'does not add up', withEntry({ amount: '1251' })],
  ])('is refused as %s: %s', (code, text, input) => {
    expect(() => parseStatement(input)).toThrow(refusal(code, text));
  });

  test('is told apart from a signed one', () => {
    expect(() => parseSignedStatement(valid)).toThrow(refusal('statement-unsigned', 'not been'));
  });
});

describe('the limits', () => {
  test('refuse too many transactions without reading one', () => {
    const transactions = Array(MAX_TRANSACTIONS + 1).fill(null);
    expect(() => parseStatement({ ...valid, transactions })).toThrow(
      refusal('statement-too-large', `the limit is ${MAX_TRANSACTIONS}`),
    );
  });

  const salaries = (first, second) => [
    [first, MAX, 'salary'],
    [first, -MAX, 'spending'],
    [second, 1, 'salary'],
  ];
  test.each([
    [
      'a balance',
      january(
        [
          ['2026-01-05', -1, 'fee'],
          ['2026-01-06', 1, 'refund'],
        ],
        -MAX,
      ),
    ],
    ["a day's total", january(salaries('2026-01-05', '2026-01-05'))],
    ["a month's total", january(salaries('2026-01-05', '2026-01-06'))],
  ])('refuse %s one unit past the bound', (_, statement) => {
    expect(() => parseStatement(statement)).toThrow(
      refusal('statement-too-large', `limit of ${MAX} minor units`),
    );
  });
});

describe('the window', () => {
  test.each([
    ['2026-01-01', '2026-03-31', 3],
    ['2026-01-02', '2026-03-31', 2],
    ['2026-01-01', '2026-03-30', 2],
    ['2026-01-02', '2026-01-20', 0],
    ['2020-01-01', '2026-03-31', 12],
  ])('from %s to %s can be %i months', (from, to, months) => {
    expect(monthsCovered(statementOf({ from, to }))).toBe(months);
  });

  const statement = statementOf({
    from: '2026-06-10',
    to: '2028-03-05',
    opening: 10,
    rows: [
      ['2026-07-01', -110, 'spending'],
      ['2028-02-29', 700, 'business'],
      ['2028-02-29', -200, 'salary'],
      ['2028-02-29', -50, 'debt-payment'],
      ['2028-02-29', 20, 'debt-payment'],
      ['2028-02-29', 31, 'refund'],
      ['2028-03-01', 9_999, 'salary'],
    ],
  });

  test('nets reversals, counts quiet days, and rounds a negative average down', () => {
    expect(measure(statement, 2)).toMatchObject({
      from: '2028-01-01',
      to: '2028-02-29',
      monthlyIncome: [0n, 500n],
      averageIncome: 250n,
      // 59 days at -100 and one at 401.
      averageBalance: -92n,
      overdraftDays: 59,
      debtPayments: 30n,
    });
  });

  test('is the same after trimming', () => {
    const trimmed = parseStatement(trimStatement(statement));
    expect(trimmed).toMatchObject({ from: '2027-03-01', openingBalance: '-100' });
    expect(measure(trimmed, 12)).toEqual(measure(statement, 12));
  });

  test.each([0, 13, 1.5])('cannot be %d months', (months) => {
    expect(() => measure(statement, months)).toThrow(refusal('bad-window', '1 to 12'));
  });
});

describe('a JSON file', () => {
  const text = '{"name":"Zoë"}';

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('is read as %s', (_, bytes) => expect(parseJsonBytes(bytes)).toEqual({ name: 'Zoë' }));

  test('is refused without being quoted', () => {
    expect(() => parseJsonBytes(Buffer.from(text, 'latin1'))).toThrow('not UTF-8');
    expect(() => parseJsonBytes(Buffer.from(' \n'))).toThrow('empty');
    expect(() => parseJsonBytes(Buffer.from('{"salary": secret}'))).toThrow(
      /^The file is not valid JSON( \(line \d+ column \d+\))?\.$/,
    );
  });
});
