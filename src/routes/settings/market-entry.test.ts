import { expect, test } from 'vitest';
import { SANDBOX_PLACES } from '../../sandbox/location.ts';
import { marketEntry, parseMarketEntry } from './market-entry.ts';

const { market } = SANDBOX_PLACES;
const entry = marketEntry(market);

test.each([entry, `\n  ${entry},\n`, `{${entry}}`, JSON.stringify(market)])(
  'an entry reads back however it was cut out of a file: %#',
  (text) => expect(parseMarketEntry(text)).toEqual(market),
);

test.each([
  ['', 'Paste the whole entry'],
  [market.address, 'An address alone cannot be checked'],
  [entry.slice(0, -20), 'not valid JSON'],
  [JSON.stringify(SANDBOX_PLACES.index), 'deployment'],
  [entry.replace('"0"', '0'), 'deployment.feeNano'],
])('a faulty entry is refused by its cause: %#', (text, cause) => {
  expect(() => parseMarketEntry(text)).toThrow(cause);
});
