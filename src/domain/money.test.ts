import { expect, test } from 'vitest';
import { divideDown, divideUp } from './integers.ts';
import { formatMina } from './asset.ts';
import { formatMoney, toDecimal } from './money.ts';

test('division rounds in its stated direction on both sides of zero', () => {
  const dividends = [7n, 6n, 0n, -6n, -7n];
  expect(dividends.map((n) => divideDown(n, 3n))).toEqual([2n, 2n, 0n, -2n, -3n]);
  expect(dividends.map((n) => divideUp(n, 3n))).toEqual([3n, 2n, 0n, -2n, -2n]);
});

test('decimals keep their sign and their leading zeros', () => {
  expect([toDecimal(-5n, 2), toDecimal(0n, 3), toDecimal(120n, 0)]).toEqual([
    '-0.05',
    '0.000',
    '120',
  ]);
});

test("money follows its currency's minor unit", () => {
  expect(formatMoney(250_000n, 'EUR', 'en')).toBe('€2,500.00');
  expect(formatMoney(250_000n, 'JPY', 'en')).toBe('¥250,000');
  expect(formatMoney(-1_005n, 'KWD', 'en')).toMatch(/^-KWD\s1\.005$/);
});

test('MINA is exact past what a float can hold', () => {
  expect(formatMina(10n ** 17n + 1n, 'en')).toBe('100,000,000.000000001 MINA');
});
