import { expect, test } from 'vitest';
import { MINA, termsOf } from '../../../tests/support/loans.ts';
import { tokenAsset } from '../../domain/asset.ts';
import { SANDBOX_MARKET, SANDBOX_TOKEN } from '../../sandbox/accounts.ts';
import { priceOf, sortChoices } from './offer-order.ts';

const inToken = (token) => ({ token, asset: tokenAsset(token, [SANDBOX_TOKEN]) });
const OFFERS = Object.entries({
  'low rate, long term': { rateBps: 500, termDays: 360 },
  'high rate, short term': { rateBps: 2_000, termDays: 30 },
  'no interest, many fees': { rateBps: 0, termDays: 120, instalments: 120 },
  dollars: { rateBps: 100, ...inToken(SANDBOX_TOKEN.address) },
  'unknown token': { rateBps: 0, ...inToken(SANDBOX_MARKET) },
  empty: { rateBps: 0, balanceNano: 0n },
}).map(([address, terms]) => ({ address, balanceNano: 999n * MINA, ...termsOf('lender', terms) }));

const ranked = (amountNano?) =>
  sortChoices(
    OFFERS.map((offer) => ({ offer, price: amountNano && priceOf(offer, amountNano) })),
    'Lowest cost',
  ).map(({ offer }) => offer.address);

test('with an amount, offers rank by interest and fees together, a currency at a time', () => {
  expect(ranked(100n * MINA)).toEqual([
    'high rate, short term',
    'low rate, long term',
    'no interest, many fees',
    'dollars',
    'unknown token',
    'empty',
  ]);
});

test('without one, they rank by rate', () => {
  expect(ranked().slice(0, 3)).toEqual([
    'no interest, many fees',
    'dollars',
    'low rate, long term',
  ]);
});
