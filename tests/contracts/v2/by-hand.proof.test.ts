/** Real proofs of the methods that no instant loan takes. The browser's tests prove the others. */
import { expect, test } from 'vitest';
import { assertProved } from '../../../scripts/bench/jobs.ts';
import { pinnedKey } from '../../../src/contracts/layout/pinned-keys.ts';
import { nodeProver } from '../../../src/prover/node-prover.ts';
import { DAY } from '../../support/loans.ts';
import { policyOf } from '../../support/statements.ts';
import { jobOf } from '../../support/test-ledger.ts';
import { APPROVED, createMarket, KEYS } from './market-ledger.ts';

test('each step of an offer that is approved by hand has a proof that the pinned key accepts', async () => {
  const keys = Object.keys(KEYS).map((circuit) => [circuit, pinnedKey(circuit, 'testnet')]);
  const market = await createMarket(Object.fromEntries(keys));
  const [lender, ada] = [market.ledger.wallet(), market.customer()];
  const offer = await market.publish(lender, APPROVED);

  async function prove(sender, kind) {
    const action = market.action(kind, offer, ada, { policy: policyOf(), deadlineSlot: DAY });
    const job = jobOf(sender, action);
    await assertProved(job, await nodeProver().prove(job));
    await market.act(sender, action);
  }
  await prove(ada, 'request');
  await prove(lender, 'ask-for-more');
  await prove(ada, 'request');
  await prove(lender, 'reject');
  await market.step('request', offer, ada);
  await prove(ada, 'cancel');
  await market.step('request', offer, ada);
  await prove(lender, 'approve');
  await prove(ada, 'accept');
  await prove(ada, 'refresh-file');
  for (const kind of ['top-up', 'pause', 'register', 'close']) await prove(lender, kind);
  expect([market.offer(offer).status, market.record(offer, ada).stage]).toEqual([
    'closed',
    'active',
  ]);
});
