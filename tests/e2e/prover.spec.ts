/** The prover in the production build: what it fetches, and when things go wrong, with real proofs. */
import { globSync, readFileSync } from 'node:fs';
import { WASM_SHA256 } from '../../src/prover/kernels/kimchi.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { CIRCUITS, circuitsIn, test } from './support/downloads.ts';
import { inspect } from './support/inspect.ts';
import { reviewOffer } from './support/lender.ts';
import { compiles, connectDemoBank, goTo, openOffer, PROOF } from './support/pages.ts';
import { request, submit, untilIncluded } from './support/pages.ts';
import { patchedLoads } from './support/prover.ts';
import { expect } from './support/test.ts';

const containing = (text) =>
  globSync('build/**/*.js').filter((path) => readFileSync(path, 'utf8').includes(text));

test('one o1js is installed and shipped, and only workers import it', () => {
  const installed = Object.keys(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages);
  expect(installed.filter((path) => path.endsWith('/o1js'))).toEqual(['node_modules/o1js']);

  const [bundle, ...copies] = containing('caml_pasta_fp_plonk_proof_create');
  expect(copies).toEqual([]);
  const importers = containing(bundle.split('/').at(-1));
  expect(importers).not.toEqual([]);
  expect(importers.filter((path) => !path.includes('/workers/'))).toEqual([]);
});

test("the patch is shipped once, and only the prover's worker imports it", () => {
  const [patch, ...copies] = containing(WASM_SHA256);
  expect(copies).toEqual([]);
  expect(containing(patch.split('/').at(-1))).toEqual([expect.stringContaining('prover.worker')]);
});

test('only workers hold a circuit or a key', () => {
  const scripts = globSync('build/**/*.js');
  const ofPages = (paths) => paths.filter((path) => !path.includes('/workers/'));
  expect([circuitsIn(scripts), circuitsIn(ofPages(scripts))]).toEqual([CIRCUITS, []]);
  const holders = containing(pinnedKey('Market', 'testnet').data);
  expect([holders.length > 0, ofPages(holders)]).toEqual([true, []]);
});

test('a loan in MINA fetches and compiles nothing of version 1, and nothing for tokens @proves', async ({
  page,
  watchedSite: { url, downloads },
}) => {
  await page.goto(url);
  await goTo(page, 'Borrow');
  await connectDemoBank(page);
  await openOffer(page, '12% a year');
  await request(page, '500');

  expect(await compiles(page)).toMatchObject([
    { circuit: 'LoanOffer', method: 'borrow', misses: 0 },
    { circuit: 'Market', method: 'payOut', misses: 0 },
  ]);
  expect(downloads()).toEqual({
    code: ['LoanOffer', 'Market'],
    keys: ['keys/LoanOffer-testnet.json', 'keys/Market-testnet.json'],
    hasTokenBasis: false,
  });
});

test('proving survives a corrupt cache, and a killed worker is followed by one without the kernels @proves', async ({
  page,
  context,
}) => {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (String(url).includes('prover.worker')) window.proverWorker = this;
      }
    };
  });
  const stale = readFileSync('build/cache/keys/Market-mainnet.json');
  const spoilt = /Market-testnet|lagrange-basis-fp-4096/;
  await context.route(spoilt, (route) => route.fulfill({ body: stale }));
  await page.goto('/');
  await reviewOffer(page);

  await untilIncluded(page, async () => {
    await submit(page);
    await expect(page.getByText('Making the proof on this device')).toBeVisible(PROOF);
    await page.evaluate(() => window.proverWorker.terminate());
  });

  const compiled = await compiles(page);
  expect(compiled).toMatchObject(Array(2).fill({ circuit: 'Market', hits: 0 }));
  expect(compiled[1].misses).toBeGreaterThan(0);
  expect(await patchedLoads(page)).toEqual([true, false]);
});

test('Settings turns the kernels off, and that outlasts a reload', async ({ page }) => {
  const choice = page.getByLabel('Use the faster prover');
  await page.goto('/settings');
  await expect(choice).toBeChecked();
  await choice.uncheck();
  await page.reload();
  await expect(choice).not.toBeChecked();
  await inspect(page, 'settings-prover');

  await reviewOffer(page);
  await expect.poll(() => patchedLoads(page)).toEqual([false]);
});
