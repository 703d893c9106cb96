/** A node refuses a proof as invalid, and the prover may have a safer way to make it. */
import { expect, test, vi } from 'vitest';
import { keySigner } from '../../src/wallet/key-signer.ts';
import { prooflessProver } from '../support/proofless-prover.ts';
import { topUpScene } from '../support/top-up.ts';
import { LENDER, outcomeOf, perform } from '../support/world.ts';

/** The node refuses so many broadcasts, and the prover retracts its first proof alone. */
async function sceneWith(
  refusals,
  { reason = '(Verification_failed Invalid_proof)', ...more } = {},
) {
  const { world, topUp, openTab, expectPaid } = await topUpScene();
  const node = async (request) =>
    request.query.includes('sendZkapp') && refusals-- > 0
      ? { errors: [{ message: `Couldn't send zkApp command: ${reason}` }] }
      : world.node.graphql(request);
  const prover = {
    prove: vi.fn(prooflessProver.prove),
    retract: vi.fn(() => false).mockReturnValueOnce(true),
  };
  const client = openTab({ network: { nodes: [node] }, prover, ...more });
  return { client, prover, topUp, expectPaid };
}

test('a retracted proof is made again, never shows as failed, and pays once', async () => {
  const { client, prover, topUp, expectPaid } = await sceneWith(1);
  const { log } = await perform(client, topUp);
  expect(log.map(({ message }) => message).join()).toContain('Proving it another way');
  expect(prover.prove).toHaveBeenCalledTimes(2);
  await expectPaid(1);
});

test('so is one that was signed only at the second asking', async () => {
  const signer = keySigner(LENDER);
  const signTransaction = vi.fn(signer.signTransaction).mockRejectedValueOnce(new Error('No.'));
  const { client, topUp, expectPaid } = await sceneWith(1, {
    signer: { ...signer, signTransaction },
  });
  const { id } = await outcomeOf(client, topUp);
  await client.operations.retry(id);
  expect(await client.operations.settled(id)).toMatchObject({ stage: 'included' });
  await expectPaid(1);
});

test('a proof that the prover stands by fails', async () => {
  const { client, prover, topUp, expectPaid } = await sceneWith(2);
  expect(await outcomeOf(client, topUp)).toMatchObject({
    problem: { code: 'transaction-invalid' },
  });
  expect(prover.prove).toHaveBeenCalledTimes(2);
  await expectPaid(0);
});

test('no other refusal is put to the prover', async () => {
  const { client, prover, topUp } = await sceneWith(1, { reason: '["Insufficient_funds"]' });
  expect(await outcomeOf(client, topUp)).toMatchObject({ problem: { code: 'balance-too-low' } });
  expect(prover.retract).not.toHaveBeenCalled();
});
