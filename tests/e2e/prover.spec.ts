/** The prover in the production build when things go wrong, with real proofs. */
import { globSync, readFileSync } from 'node:fs';
import { devices } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.ts';
import * as user from './support/pages.ts';
import { expect, test } from './support/test.ts';

const { args, ...launch } = launchOptions();
// Under this user agent, o1js caps WASM memory at 1 GiB.
test.use({
  userAgent: devices['iPhone 15'].userAgent,
  launchOptions: { ...launch, args: [...args, '--js-flags=--expose-gc'] },
});

const compiles = (page) =>
  page.evaluate(() => performance.getEntriesByName('octa:compiled').map(({ detail }) => detail));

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

test('proving survives a corrupt cache, a killed worker and garbage collection', async ({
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
  await page.goto('/');

  await test.step('what is corrupt or stale is worked out afresh, and the node takes the proof', async () => {
    const stale = readFileSync('build/cache/keys/LoanIndex-mainnet.json');
    const spoilt = /LoanIndex-testnet|lagrange-basis-fp-2048/;
    await context.route(spoilt, (route) => route.fulfill({ body: stale }));
    await user.publish(page);
    await context.unroute(spoilt);
    expect(await compiles(page)).toMatchObject([{ circuit: 'LoanIndex', hits: 0, misses: 2 }]);
  });

  await test.step('a worker that is killed in mid-proof is replaced, and the request lands', async () => {
    await user.become(page, 'salaried');
    await user.openOffer(page);
    await user.connectDemoBank(page);
    await user.reviewRequest(page, '500');
    await user.untilIncluded(page, async () => {
      await user.submit(page);
      await expect(page.getByText('Making the proof on this device')).toBeVisible(user.PROOF);
      await page.evaluate(() => window.proverWorker.terminate());
    });
    await user.button(page, 'Hide').click();
  });

  await test.step('that worker makes two more proofs, across routes and roles, on one compile', async () => {
    const prover = page.workers().findLast((worker) => worker.url().includes('prover.worker'));
    await prover.evaluate('gc()');
    await user.become(page, 'lender');
    await user.approve(page);
    await prover.evaluate('gc()');
    await user.become(page, 'salaried');
    await user.accept(page);
    const [, ...ofLoan] = await compiles(page);
    expect(ofLoan).toMatchObject(Array(2).fill({ circuit: 'Loan', misses: 0 }));
  });
});
