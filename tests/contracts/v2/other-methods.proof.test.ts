/** Real proofs of the methods that no browser test takes. */
import { expect, test } from 'vitest';
import { assertProved } from '../../../scripts/bench/jobs.ts';
import { pinnedKey } from '../../../src/contracts/layout/pinned-keys.ts';
import { nodeProver } from '../../../src/prover/node-prover.ts';
import { jobOf } from '../../support/test-ledger.ts';
import { APPROVED, createMarket, KEYS } from './market-ledger.ts';

test('cancelling a request and refreshing a file have proofs that the pinned keys accept', async () => {
  const keys = Object.keys(KEYS).map((circuit) => [circuit, pinnedKey(circuit, 'testnet')]);
  const market = await createMarket(Object.fromEntries(keys));
  const [lender, ada] = [market.ledger.wallet(), market.customer()];
  const offer = await market.publish(lender, APPROVED);

  async function prove(sender, kind) {
    const action = market.action(kind, offer, ada);
    const job = jobOf(sender, action);
    await assertProved(job, await nodeProver().prove(job));
    await market.act(sender, action);
  }
  await market.step('request', offer, ada);
  await prove(ada, 'cancel');
  expect(market.record(offer, ada).ending).toBe('cancelled');

  await market.getApproved(offer, lender, ada);
  await market.step('accept', offer, ada);
  await prove(ada, 'refresh-file');
});
