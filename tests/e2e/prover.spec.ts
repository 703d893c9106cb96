/** The prover in the production build when things go wrong, with real proofs. */
import { globSync, readFileSync } from 'node:fs';
import { ALL_PROOFS, ONLY_WITH_ALL_PROOFS } from './support/all-proofs.ts';
import { button, compiles, PROOF, region, submit, untilIncluded } from './support/pages.ts';
import { expect, test } from './support/test.ts';

test('one o1js is installed and shipped, and only workers import it', () => {
  const installed = Object.keys(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages);
  expect(installed.filter((path) => path.endsWith('/o1js'))).toEqual(['node_modules/o1js']);

  const containing = (text) =>
    globSync('build/**/*.js').filter((path) => readFileSync(path, 'utf8').includes(text));
  const [bundle, ...copies] = containing('caml_pasta_fp_plonk_proof_create');
  expect(copies).toEqual([]);
  const importers = containing(bundle.split('/').at(-1));
  expect(importers).not.toEqual([]);
  expect(importers.filter((path) => !path.includes('/workers/'))).toEqual([]);
});

test('proving survives a corrupt cache and a killed worker @proves', async ({ page, context }) => {
  test.skip(!ALL_PROOFS, ONLY_WITH_ALL_PROOFS);
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (String(url).includes('prover.worker')) window.proverWorker = this;
      }
    };
  });
  const stale = readFileSync('build/cache/keys/LoanIndex-mainnet.json');
  const spoilt = /LoanIndex-testnet|lagrange-basis-fp-2048/;
  await context.route(spoilt, (route) => route.fulfill({ body: stale }));
  await page.goto('/lend?new');
  await button(page, 'Review offer').click();

  await untilIncluded(page, async () => {
    await submit(page);
    await expect(page.getByText('Making the proof on this device')).toBeVisible(PROOF);
    await page.evaluate(() => window.proverWorker.terminate());
  });

  await expect(region(page, 'My offers')).toContainText('On the index');
  const compiled = await compiles(page);
  expect(compiled).toMatchObject(Array(2).fill({ circuit: 'LoanIndex', hits: 0 }));
  expect(compiled[1].misses).toBeGreaterThan(0);
});
