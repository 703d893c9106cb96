/** A hard fork is played by giving a contract an older transaction version and another key. */
import { expect, test } from 'vitest';
import { recoveryFile } from '../../src/chain/recovery-file.ts';
import { Service } from '../../src/chain/service.ts';
import { DEFAULT_TIMING } from '../../src/chain/timing.ts';
import { upgrade } from '../../src/chain/upgrade.ts';
import { createSandboxNode } from '../../src/sandbox/node.ts';
import { offerAccount } from '../../src/sandbox/testing/synthetic.ts';
import { command, driver, FEE, LENDER, MINA, signed, signer, update } from '../support/sandbox.ts';
import { policyOf } from '../support/statements.ts';

const TERMS = {
  lender: LENDER.publicKey,
  rateBps: 800,
  termDays: 30,
  minLoanNano: MINA,
  maxLoanNano: MINA,
  anchorSlots: 1,
  policy: policyOf(),
  status: 'open',
};

async function afterFork(change = () => {}) {
  const node = await createSandboxNode({ checkProofs: false, now: () => 1e12 });
  const keys = signer.genKeys();
  const account = offerAccount(keys.publicKey, TERMS, 100n * MINA);
  account.permissions.setVerificationKey.txnVersion = '3';
  account.zkapp.verificationKey = { data: 'before the fork', hash: '1' };
  change(account);
  await node.control.putAccounts([account]);
  const run = (recovery = recoveryFile(keys, 'offer', 'mina:sandbox')) =>
    upgrade(new Service('node', [node.graphql], DEFAULT_TIMING), {
      recovery,
      payer: LENDER,
      feeNano: FEE,
      pollMs: 1,
    });
  return {
    ...driver(node),
    ...node.control,
    keys,
    run,
    offer: { ...TERMS, address: keys.publicKey },
  };
}

test('the deploy key frees stranded funds, once, and a stranger cannot spend that chance', async () => {
  const chain = await afterFork();
  const { offer } = chain;
  const withdraw = () => chain.act(LENDER, { kind: 'withdraw', offer, amountNano: 60n * MINA });
  await expect(withdraw()).rejects.toThrow('Stale verification key');
  await chain.send(signed(command(LENDER, [update(offer.address)]), LENDER));
  expect((await chain.tip()).commands[0].failureReason[0].failures).toEqual([
    'Update_not_permitted_access',
  ]);

  await chain.fail({ kind: 'dropped' });
  await expect(chain.run()).rejects.toMatchObject({ code: 'upgrade-failed' });
  const { transactionHash: hash } = await chain.run();
  expect((await chain.tip()).commands).toEqual([{ hash, failureReason: null }]);
  await withdraw();
  expect(await chain.balance(offer.address)).toBe(40n * MINA);
  await expect(chain.run()).rejects.toMatchObject({ code: 'nothing-to-upgrade' });
});

test('nothing is sent for another network, an empty address, or a state this release cannot read', async () => {
  const chain = await afterFork((account) => (account.zkapp.appState[31] = '9'));
  const refusals = {
    'wrong-network': recoveryFile(chain.keys, 'offer', 'mina:mainnet'),
    'no-contract': recoveryFile(signer.genKeys(), 'offer', 'mina:sandbox'),
    'not-upgradable': undefined,
  };
  await expect(chain.run(recoveryFile(chain.keys, 'market', 'mina:sandbox'))).rejects.toThrow(
    'Create a new one with octa deploy-market',
  );
  for (const [code, recovery] of Object.entries(refusals)) {
    await expect(chain.run(recovery)).rejects.toMatchObject({ code });
  }
  expect((await chain.account(LENDER.publicKey)).inferredNonce).toBe('0');
});
