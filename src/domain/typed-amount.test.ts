import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatMoney } from './money.ts';
import { MINA as MINA_ASSET } from './asset.ts';
import {
  currencyUnit,
  DAYS,
  assetUnit,
  parseTypedAmount,
  PERCENT,
  toTypedAmount,
} from './typed-amount.ts';

const MINA = assetUnit(MINA_ASSET);

const EUR = currencyUnit('EUR', 'en');
const LOCALES = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'sv-SE', 'ar-EG', 'ja-JP'];

describe('parseTypedAmount', () => {
  test.each([
    '1000.5',
    '1000,50',
    '1,000.50',
    '1.000,50',
    '1 000,50',
    '1\u202f000,50',
    '1\u00a0000.50',
    '1’000.50',
    '  1000.50\n',
    '€1,000.50',
    '1 000,50 €',
    'eur 1000.5',
    '１０００．５',
    '1000.5000',
  ])('reads %j in any locale', (text) => {
    for (const locale of LOCALES) expect(parseTypedAmount(text, EUR, locale)).toBe(100_050n);
  });

  test.each([
    ['500 MINA', MINA, 500_000_000_000n],
    ['0.125', MINA, 125_000_000n],
    [',5', MINA, 500_000_000n],
    ['1234,567', MINA, 1_234_567_000_000n],
    ['0.000000001', MINA, 1n],
    ['1.000.000', EUR, 100_000_000n],
    ['12,34,567', EUR, 123_456_700n],
    ['7,25 %', PERCENT, 725n],
    ['90 days', DAYS, 90n],
  ])('reads %j', (text, unit, expected) => {
    expect(parseTypedAmount(text, unit, 'en')).toBe(expected);
  });

  test('takes a lone mark before three digits only as the locale groups thousands', () => {
    expect(parseTypedAmount('1,500', MINA, 'en')).toBe(1_500_000_000_000n);
    expect(parseTypedAmount('1.500', MINA, 'de')).toBe(1_500_000_000_000n);
    for (const [text, locale] of [
      ['1.500', 'en'],
      ['1,500', 'de'],
      ['1,500', 'fr'],
      ['1.500', 'fr'],
    ]) {
      expect(() => parseTypedAmount(text, MINA, locale)).toThrow(/two ways. Write 1500 /);
    }
  });

  test.each([
    [' ', 'amount-missing'],
    ['-5', 'amount-negative'],
    ['€ −5', 'amount-negative'],
    ['(5)', 'amount-negative'],
    ['5-', 'amount-unit'],
    ['5k', 'amount-unit'],
    ['$5', 'amount-unit'],
    ['5 MINA', 'amount-unit'],
    ['0.001', 'amount-too-precise'],
    ...[
      'five',
      '.',
      '1e3',
      '0x10',
      '10²',
      '1,00,0',
      '1 2',
      '1,2.50',
      '1.000,000.5',
      '1. 5',
      '1 000,000.5',
    ].map((text) => [text, 'amount-malformed']),
  ])('refuses %j as %s', (text, code) => {
    expect(() => parseTypedAmount(text, EUR, 'en')).toThrow(expect.objectContaining({ code }));
  });

  test('reads back what the pages show and what they fill in', () => {
    const amounts = fc.tuple(fc.bigInt(0n, 10n ** 7n), fc.bigInt(0n, 9n));
    fc.assert(
      fc.property(amounts, fc.constantFrom(...LOCALES), ([digits, zeros], locale) => {
        const units = digits * 10n ** zeros;
        const shown = formatMoney(units, 'EUR', locale);
        expect(parseTypedAmount(shown, currencyUnit('EUR', locale), locale)).toBe(units);
        expect(parseTypedAmount(toTypedAmount(units, MINA), MINA, locale)).toBe(units);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
