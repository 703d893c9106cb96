import { expect, test } from 'vitest';
import { aprBpsUp, costOf, MAX_APR_BPS, NO_FEES, totalFeesNano } from './cost.ts';

const COIN = 10n ** 9n;
const year = { rateBps: 1_000, termDays: 365 };
const monthly = { rateBps: 1_200, termDays: 360, instalments: 12 };

test('one payment after a year has the APR of its rate, and fees raise that', () => {
  const cost = costOf(year, 1_000n * COIN);
  expect(cost).toMatchObject({ interestNano: 100n * COIN, repaidNano: 1_100n * COIN });
  expect(aprBpsUp(cost, NO_FEES)).toBe(1_000);
  // 880 in hand, and 1,144 to pay.
  const fees = { upFrontNano: 120n * COIN, perPaymentNano: 44n * COIN };
  expect([aprBpsUp(cost, fees), totalFeesNano(cost, fees)]).toEqual([3_000, 164n * COIN]);
});

test('instalments compound: the APR is the rate of one period, raised to a year', () => {
  const expected = ((1 + (0.12 * 30) / 365) ** (365 / 30) - 1) * 10_000;
  expect(aprBpsUp(costOf(monthly, 5_000n * COIN), NO_FEES)).toBe(Math.ceil(expected));
});

test('a free loan has an APR of zero, and one that its fees swallow has the highest', () => {
  const free = costOf({ ...monthly, rateBps: 0 }, COIN);
  expect(aprBpsUp(free, NO_FEES)).toBe(0);
  expect(aprBpsUp(free, { upFrontNano: 2n * COIN, perPaymentNano: 0n })).toBe(MAX_APR_BPS);
});

test.each([
  [{ termDays: 90, instalments: 3 }, 300n],
  [{ termDays: 90 }, 300n],
  [{ termDays: 60, instalments: 4 }, 450n],
  [{ termDays: 14, instalments: 2 }, 900n],
])('900 over %j takes %i a month', (terms, expected) => {
  expect(costOf({ rateBps: 0, ...terms }, 900n).monthlyNanoUp).toBe(expected);
});
