/** The prover in the production build when things go wrong, with real proofs. */
import { globSync, readFileSync } from 'node:fs';
import { WASM_SHA256 } from '../../src/prover/kernels/kimchi.ts';
import { inspect } from './support/inspect.ts';
import { button, compiles, PROOF, region, submit, untilIncluded } from './support/pages.ts';
import { patchedLoads } from './support/prover.ts';
import { expect, test } from './support/test.ts';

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

  await page.goto('/lend?new');
  await button(page, 'Review offer').click();
  await expect.poll(() => patchedLoads(page)).toEqual([false]);
});
