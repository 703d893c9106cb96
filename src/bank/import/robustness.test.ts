import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dateOf, dayOf } from '../../domain/calendar.ts';
import { OctaError } from '../../domain/errors.ts';
import { toDecimal } from '../../domain/money.ts';
import { WRITERS } from '../../../tests/support/export-files.ts';
import { read } from '../../../tests/support/imports.ts';
import { MAX_IMPORT_BYTES } from './limits.ts';

const RUNS = { seed: 6, numRuns: 200 };
const MARCH = { from: '2026-03-01', to: '2026-03-31', opening: '100.00', closing: '97.00' };
const fileOf = (format, text = 'Shop') =>
  WRITERS[format](MARCH, [
    { date: '2026-03-09', amount: '-5.00', text },
    { date: '2026-03-19', amount: '2.00', text: 'Salary' },
  ]);
const FORMATS = Object.keys(WRITERS);

describe('limits', () => {
  it.each([
    ['128 MiB', () => new Uint8Array(MAX_IMPORT_BYTES + 1)],
    ['64 levels of nesting', () => '<a>'.repeat(100_000)],
    ['64 levels of nesting', () => `<OFX>${'<A>'.repeat(100_000)}`],
    ['64 levels of nesting', () => '['.repeat(100_000)],
    ['1000000 elements', () => `<a>${'<b/>'.repeat(1_000_000)}`],
    ['256 columns', () => ','.repeat(300)],
    ['65536 characters in a line', () => `Date,Amount\n${'x'.repeat(70_000)}`],
    ['2000000 lines', () => `Date,Amount${'\n'.repeat(2_000_002)}`],
    ['200000 entries', () => `<a>${'<Ntry><Sts>PDNG</Sts></Ntry>'.repeat(200_001)}`],
  ])('refuse a file with more than %s', (limit, make) => {
    expect(() => read(make())).toThrow(`it has more than ${limit}`);
  });
});

describe('markup', () => {
  it.each(['camt', 'ofx'])('in %s cannot declare an entity', (format) => {
    const file = fileOf(format)
      .replace('Shop', '&big;')
      .replace(/<(Document|OFX>)/, '<!DOCTYPE a [<!ENTITY big "expanded">]><$1');
    expect(() => read(file)).toThrow(/DOCTYPE/);
  });

  it.each(['camt', 'ofx'])('in %s keeps an unknown entity as text', (format) => {
    expect(
      read(fileOf(format).replace('Shop', '&big; &#65;&amp;')).transactions[0].description,
    ).toBe('&big; A&');
  });

  it.each(FORMATS)('in a description in %s stays text', (format) => {
    const text = '<img src=x onerror="alert(1)"> & <b>bold</b>';
    expect(read(fileOf(format, text)).transactions[0].description).toBe(text);
  });

  it('stays text in OFX even where the bank did not escape it', () => {
    expect(read(fileOf('ofx').replace('Shop', 'A <b>B</b> & C')).transactions[0].description).toBe(
      'A <b>B</b> & C',
    );
  });
});

describe('properties', () => {
  const history = fc.array(
    fc.record({ day: fc.nat(30), cents: fc.bigInt(-(10n ** 11n), 10n ** 11n) }),
    { minLength: 1, maxLength: 12 },
  );

  it.each(FORMATS)('any history written as %s is read back exactly', (format) => {
    const property = fc.property(history, fc.bigInt(-(10n ** 9n), 10n ** 9n), (rows, opening) => {
      const entries = rows
        .sort((a, b) => a.day - b.day)
        .map(({ day, cents }) => ({
          date: dateOf(dayOf(MARCH.from) + day),
          amount: toDecimal(cents, 2),
          text: 'Entry',
        }));
      const closing = toDecimal(
        rows.reduce((sum, { cents }) => sum + cents, opening),
        2,
      );
      const statement = read(
        WRITERS[format]({ ...MARCH, opening: toDecimal(opening, 2), closing }, entries),
      );
      expect(statement).toMatchObject({
        from: MARCH.from,
        to: MARCH.to,
        openingBalance: String(opening),
      });
      expect(
        statement.transactions.map(({ timestamp, amount }) => [timestamp, BigInt(amount)]),
      ).toEqual(entries.map(({ date }, i) => [date, rows[i].cents]));
    });
    fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 5 });
  });

  const givesResultOrNamedError = (file) => {
    for (const options of [{}, { currency: 'EUR', openingBalance: '0', dateOrder: 'dmy' }]) {
      try {
        expect(read(file, options).version).toBe(1);
      } catch (error) {
        if (!(error instanceof OctaError)) throw error;
        expect(error.message).toMatch(/^[^\n]+\.$/);
      }
    }
  };
  const splinter = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(
      ...'<>/"&;,.:-\n\t09',
      '</',
      '<Ntry>',
      '<a/>',
      '&#x110000;',
      '<![CDATA[',
      ':61:',
      ':62F:',
      'null',
      '9'.repeat(30),
      'E+99',
      '0000',
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), splinter), { minLength: 1, maxLength: 4 });
  const { rows, notes, ...statement } = read(fileOf('csv'));

  it.each([
    ...FORMATS.map((format) => [format, fileOf(format)]),
    [
      'a table without a header',
      '05.01.2026;Shop;12,50;;87,50\n19.01.2026;Salary;;1.000,00;1.087,50',
    ],
    ['json', JSON.stringify(statement)],
  ])('damaged %s gives a statement or a named error', (_, file) => {
    const property = fc.property(edits, (changes) => {
      let text = file;
      for (const [at, length, insert] of changes) {
        const start = at % (text.length + 1);
        text = text.slice(0, start) + insert + text.slice(start + length);
      }
      givesResultOrNamedError(text);
    });
    fc.assert(property, RUNS);
  });

  it('arbitrary bytes give a statement or a named error', () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 200 }), givesResultOrNamedError), RUNS);
  });
});
