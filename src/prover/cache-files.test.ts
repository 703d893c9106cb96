import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { keysPath, memoryCache } from './cache-entries.ts';
import { CACHE_HASHES, loadCacheFile, loadPoints } from './cache-files.ts';
import { POINT_LISTS, pointsPath } from './points.ts';

const HOST = 'http://127.0.0.1/cache/';
const PATH = keysPath('Loan', 'testnet');
const URL = `${HOST}${PATH}?sha256=${CACHE_HASHES[PATH]}`;
const TRUE_COPY = new Uint8Array(readFileSync(`static/cache/${PATH}`));
const CORRUPT = TRUE_COPY.with(100, TRUE_COPY[100] ^ 1);

let kept, answers, store;

beforeEach(() => {
  [kept, answers] = [new Map(), []];
  store = {
    match: async (url) => kept.has(url) && new Response(kept.get(url)),
    put: async (url, response) => void kept.set(url, await response.bytes()),
    keys: async () => [...kept.keys()].map((url) => ({ url })),
    delete: async (url) => kept.delete(url),
  };
  vi.stubGlobal('caches', { open: async () => store });
  const answer = async () =>
    new Response(answers[0] ?? null, { status: answers.shift() ? 200 : 404 });
  vi.stubGlobal('fetch', vi.fn(answer));
});
afterEach(() => vi.unstubAllGlobals());

const loaded = async () => Buffer.from(await loadCacheFile(HOST, PATH)).equals(TRUE_COPY);

test('a file is downloaded once and then kept', async () => {
  answers = [TRUE_COPY];
  expect([await loaded(), await loaded()]).toEqual([true, true]);
  expect(fetch).toHaveBeenCalledTimes(1);
});

test('a corrupt or evicted copy is fetched again', async () => {
  answers = [TRUE_COPY, TRUE_COPY];
  kept.set(URL, CORRUPT);
  expect(await loaded()).toBe(true);
  kept.clear();
  expect(await loaded()).toBe(true);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test("a corrupt download is repeated past the browser's HTTP cache", async () => {
  answers = [CORRUPT, TRUE_COPY];
  expect(await loaded()).toBe(true);
  expect(fetch.mock.calls.map(([, { cache }]) => cache)).toEqual(['default', 'reload']);
});

test.each([
  ['corrupt', [CORRUPT, CORRUPT]],
  ["another circuit's", Array(2).fill(readFileSync(`static/cache/${keysPath('Loan', 'mainnet')}`))],
  ['missing', []],
])('a file that stays %s is neither used nor kept', async (_, served) => {
  answers = served;
  expect(await loadCacheFile(HOST, PATH)).toBeUndefined();
  expect(kept.size).toBe(0);
});

test('a full or forbidden store does not stop the file from loading', async () => {
  answers = [TRUE_COPY, TRUE_COPY];
  store.put = () => Promise.reject(new Error('quota'));
  expect(await loaded()).toBe(true);
  vi.stubGlobal('caches', { open: () => Promise.reject(new Error('denied')) });
  expect(await loaded()).toBe(true);
});

test("an earlier release's files are dropped", async () => {
  kept.set(URL, TRUE_COPY).set(`${HOST}${PATH}?sha256=old`, CORRUPT);
  await loadPoints(HOST);
  expect([...kept.keys()]).toEqual([URL]);
});

test('every list of points has a pinned hash', () => {
  expect(Object.keys(CACHE_HASHES)).toEqual(expect.arrayContaining(POINT_LISTS.map(pointsPath)));
});

test('a key is supplied only for the very circuit that it was made for', () => {
  const cache = memoryCache({ 'wrap-vk-loan-abc': 'AQI=' }, () => undefined);
  const header = { kind: 'wrap-vk', persistentId: 'wrap-vk-loan' };
  expect(cache.read({ ...header, uniqueId: 'wrap-vk-loan-abc' })).toEqual(Uint8Array.of(1, 2));
  expect(cache.read({ ...header, uniqueId: 'wrap-vk-loan-def' })).toBeUndefined();
  expect(cache).toMatchObject({ hits: 1, misses: 1 });
});
