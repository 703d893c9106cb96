import { describe, expect, it } from 'vitest';
import { mt940 } from '../../../tests/support/export-files.ts';
import { read } from '../../../tests/support/imports.ts';

const entry = (date, amount, text = 'Shop') => ({ date, amount, text });
const MARCH = mt940({ from: '2026-03-01', to: '2026-03-31', opening: '100.00', closing: '90.00' }, [
  entry('2026-03-09', '-10.00'),
]);
const april = (changes = {}) =>
  mt940({ from: '2026-03-31', to: '2026-04-30', opening: '90.00', closing: '70.00', ...changes }, [
    entry('2026-04-09', '-20.00'),
  ]);

describe('several statements', () => {
  const joined = { from: '2026-03-01', to: '2026-04-30', openingBalance: '10000', balance: '7000' };

  it('are joined, in one file or many and in any order', () => {
    expect(read(`${MARCH}\n${april()}`)).toMatchObject(joined);
    expect(read([april(), MARCH])).toMatchObject(joined);
  });

  it('count once where files overlap', () => {
    expect(read([MARCH, april(), MARCH])).toMatchObject(joined);
    const [a, b, c] = ['2026-03-01,Café,-1', '2026-03-02,Café,-2', '2026-03-03,Café,-3'];
    const table = (...rows) => ['Date,Text,Amount', ...rows].join('\n');
    const { balance, notes } = read([table(a, b, b), table(b, b, c)], {
      currency: 'EUR',
      openingBalance: '0',
    });
    expect([balance, notes]).toEqual([
      '-800',
      expect.stringMatching(/Left out 2 entries of file 2/),
    ]);
  });

  it('must follow on: a gap is reported with its place and size', () => {
    const files = [MARCH, april({ opening: '95.00', closing: '75.00' })];
    expect(() => read(files)).toThrow(
      /opening balance of the statement at line 1 of file 2.*difference of 5.00 EUR.*--opening-balance/,
    );
    expect(read(files, { openingBalance: '500' })).toMatchObject({
      balance: '-2500',
      notes: expect.stringMatching(/do not add up/),
    });
  });
});

describe('options', () => {
  const twoAccounts = `${MARCH}\n${april({ account: 'NL20 INGB 0001' })}`;

  it('choose among accounts, whatever the spacing', () => {
    expect(() => read(twoAccounts)).toThrow(
      /2 accounts: "12030000\/202051".*"NL20 INGB 0001".*--account/,
    );
    expect(read(twoAccounts, { account: 'nl20ingb0001' }).balance).toBe('7000');
    expect(() => read(MARCH, { account: 'other' })).toThrow(/no account "other"/);
  });

  it('choose among currencies, and never relabel one', () => {
    const file = 'Date,Amount,Currency,Balance\n2026-03-01,-1,EUR,9\n2026-03-02,-200,JPY,800';
    expect(() => read(file)).toThrow(/mixes currencies.*--currency/);
    expect(read(file, { currency: 'JPY' })).toMatchObject({
      openingBalance: '1000',
      balance: '800',
    });
    expect(read(MARCH, { currency: 'USD' })).toMatchObject({
      currency: 'EUR',
      notes: expect.stringMatching(/stands over the USD/),
    });
  });

  it('are all asked for at once', () => {
    expect(() => read('Date,Amount\n01/02/2026,-1')).toThrow(
      /--date-order.*--currency.*--opening-balance/,
    );
  });

  it('widen a period that the file does not state, and cannot cut entries off', () => {
    const file = 'Date,Amount,Balance\n2026-03-03,-£1,9\n2026-03-28,-£2,7';
    expect(read(file)).toMatchObject({
      from: '2026-03-03',
      to: '2026-03-28',
      notes: expect.stringMatching(/does not state its period/),
    });
    expect(read(file, { from: '2026-03-01', to: '2026-03-31' })).toMatchObject({
      from: '2026-03-01',
      to: '2026-03-31',
    });
    expect(() => read(file, { to: '2026-03-20' })).toThrow(/must hold every entry/);
  });
});

it.each([
  ['%PDF-1.7', /a PDF/],
  [Buffer.from('d0cf11e0', 'hex'), /^This is an old spreadsheet.* Export the statement as CSV/],
  ['<!DOCTYPE html><html>', /a web page/],
  ['<note>hello</note>', /neither a camt.053/],
  ['Dear customer,\nhello.', /not camt.053, MT940, OFX or JSON/],
  [' \n', /empty/],
])('says what %j is instead of a statement', (file, message) => {
  expect(() => read(file)).toThrow(message);
});
