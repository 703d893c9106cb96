/**
 * A `test` for long journeys. With ALL_PROOFS, the page proves and its own sandbox checks. Without,
 * the page sends the same transactions, with stand-in proofs, to a node that has proofs off.
 */
import { readFileSync } from 'node:fs';
import { headersFor } from '../../../src/hosting/headers.ts';
import { prooflessProver } from '../../support/proofless-prover.ts';
import { ALL_PROOFS } from './all-proofs.ts';
import { openMarket } from './market.ts';
import { useEndpoint } from './pages.ts';
import { test as base } from './test.ts';

/** Where the relay posts its jobs. The test answers, so they reach no server. */
export const RELAY_PATH = '/stand-in-prover';

/** Runs in the page, in the place of the prover's worker. */
function relay(path) {
  const tagBigInts = (_, value) => (typeof value === 'bigint' ? { bigint: `${value}` } : value);
  self.Comlink.expose({
    holdLock: () => new Promise(() => {}),
    start() {},
    compile() {},
    memoryMiB: () => 0,
    prove: async (job) =>
      (await fetch(path, { method: 'POST', body: JSON.stringify(job, tagBigInts) })).text(),
  });
}

const untagBigInts = (_, value) => (value?.bigint === undefined ? value : BigInt(value.bigint));

async function useStandInProofs(page) {
  const comlink = readFileSync('node_modules/comlink/dist/umd/comlink.js', 'utf8');
  await page.route(/prover\.worker/, (route) =>
    route.fulfill({
      headers: headersFor(new URL(route.request().url()).pathname),
      contentType: 'text/javascript',
      body: `${comlink}\n(${relay})('${RELAY_PATH}');`,
    }),
  );
  await page.route(`**${RELAY_PATH}`, async (route) => {
    const job = JSON.parse(route.request().postData(), untagBigInts);
    await route.fulfill({ body: await prooflessProver.prove(job) });
  });
}

export const journey = base.extend({
  page: async ({ page }, use) => {
    if (ALL_PROOFS) return use(page);
    const market = await openMarket();
    await useEndpoint(page, market.url);
    await useStandInProofs(page);
    await use(page);
    await page.close();
    await market.close();
  },
});
