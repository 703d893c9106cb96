/** A server of a test's own, which sees every request: those of workers and their threads too. */
import { readFileSync } from 'node:fs';
import { serveSite } from '../../../src/cli/site-server.ts';
import { CACHE_HASHES } from '../../../src/prover/cache-files.ts';
import { test as base } from './test.ts';

/** Text that only each circuit's own code holds. */
const CODE = {
  Loan: /name:.Loan.,/,
  LoanIndex: /name:.LoanIndex.,/,
  TransactionDataProofs: /name:.TransactionDataProofs.,/,
  LoanOffer: /name:.LoanOffer.,/,
  Market: /name:.Market.,/,
  Vault: /name:.Vault.,/,
  FungibleToken: /Flash-minting/,
};

export const CIRCUITS = Object.keys(CODE);

export function circuitsIn(scripts) {
  const texts = scripts.map((path) => readFileSync(path, 'utf8'));
  return CIRCUITS.filter((circuit) => texts.some((text) => CODE[circuit].test(text)));
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
  watchedSite: async ({}, use) => {
    const { url, server } = await serveSite(0);
    const paths = new Set();
    server.prependListener('request', (request) => paths.add(new URL(request.url, url).pathname));
    const fetched = (pattern) =>
      Object.keys(CACHE_HASHES).filter((path) => pattern.test(path) && paths.has(`/cache/${path}`));
    const downloads = () => ({
      code: circuitsIn([...paths].filter((path) => path.endsWith('.js')).map((p) => `build${p}`)),
      keys: fetched(/^keys/),
      hasTokenBasis: fetched(/16384/).length > 0,
    });
    await use({ url, downloads });
    server.close();
    server.closeAllConnections();
  },
});
