import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { callsFor } from '../chain/versions.ts';
import { PINNED_KEYS } from '../contracts/layout/pinned-keys.ts';
import { isPinned } from '../contracts/layout/key-hashes.ts';
import { domainSizeOf, keysPath } from './cache-entries.ts';
import { domainAtMostOf, peakMiBOf } from './costs.ts';
import { BASIS_SIZES, basisName, COMMON_LISTS } from './points.ts';
import { MAX_MEMORY_MIB } from './task-queue.ts';

const KINDS = `publish register top-up withdraw close pause request answer ask-for-more approve
  reject cancel accept borrow repay refresh-file`.split(/\s+/);
const OFFERS = [{}, { market: 'market' }, { market: 'market', token: 'token' }];
const PURPOSES = KINDS.flatMap((kind) => OFFERS.map((offer) => ({ kind, ...offer })));

/** By method, in lower case. */
function domainsOf(circuit) {
  const entries = JSON.parse(readFileSync(`static/cache/${keysPath(circuit, 'testnet')}`, 'utf8'));
  const steps = Object.keys(entries).filter((id) => id.startsWith('step'));
  const named = steps.map((id) => id.split('-').slice(3, 5));
  return new Map(named.map(([index, method]) => [method, domainSizeOf(entries, Number(index))]));
}

test("each call's domain is that of its pinned key", () => {
  for (const [circuit, method] of PURPOSES.flatMap(callsFor)) {
    const pinned = domainsOf(circuit).get(method.toLowerCase());
    expect(domainAtMostOf([circuit, method]), method).toBe(Math.max(pinned, 4_096));
  }
});

test('there is a basis for each domain, and only the token needs one that is not common', () => {
  const all = new Set();
  for (const { circuit } of PINNED_KEYS) {
    const sizes = [...domainsOf(circuit).values()];
    sizes.forEach((size) => all.add(size));
    const isCommon = sizes.every((size) => COMMON_LISTS.includes(basisName('fp', size)));
    expect(isCommon, circuit).toBe(circuit !== 'FungibleToken');
  }
  expect(all).toEqual(new Set(BASIS_SIZES.fp));
});

test('every action fits a new worker', () => {
  for (const purpose of PURPOSES) expect(peakMiBOf(callsFor(purpose))).toBeLessThan(MAX_MEMORY_MIB);
});

test('the hashes that pages read are those of the pinned keys', () => {
  for (const { hash, circuit, domain } of PINNED_KEYS) {
    expect(isPinned(hash, circuit, domain), circuit).toBe(true);
  }
  expect(isPinned(undefined, 'TransactionDataProofs', 'mainnet')).toBe(false);
});
