import { expect, test, vi } from 'vitest';
import { auroSigner } from '../../src/wallet/auro.ts';
import { FakeAuro } from '../support/fake-auro.ts';
import { prooflessProver } from '../support/proofless-prover.ts';
import { salariedStatement, signedFor } from '../support/statements.ts';
import { topUpScene } from '../support/top-up.ts';
import {
  codeOf,
  FEE,
  LENDER,
  mina,
  outcomeOf,
  perform,
  plantRecord,
  publishing,
  reaches,
  recordOf,
  SECOND_LENDER,
} from '../support/world.ts';

async function auroScene() {
  const auro = new FakeAuro(LENDER);
  const prover = { prove: vi.fn(prooflessProver.prove) };
  const signer = () => auroSigner(auro, auro.keys.publicKey, 'mina:sandbox');
  const scene = await topUpScene({ signer, prover });
  const client = scene.openTab();
  const retry = (id) => client.operations.retry(id).then(() => client.operations.settled(id));
  return { ...scene, auro, prover, client, retry };
}

test("the deploy key and the subject sign after the wallet's changes to fee and memo", async () => {
  const { auro, client, offer } = await auroScene();
  const edits = { fee: '12345678', memo: 'für März ✓' };
  auro.answers = [edits, edits];
  await perform(client, publishing());
  const statement = signedFor(LENDER.publicKey, salariedStatement('2026-12-20'));
  await perform(client, { kind: 'request', offer, statement, amountNano: mina(5) });

  expect(await client.balanceNano(LENDER.publicKey)).toBe(mina(89_998) - 2n * 12_345_678n);
  expect(auro.asked).toMatchObject([
    { onlySign: true, nonce: 0, feePayer: { fee: 0.1, memo: expect.stringMatching(/^OCTA \w+$/) } },
    { nonce: 1 },
  ]);
});

test('whatever goes wrong in the wallet, nothing is sent and the one proof is kept', async () => {
  const { auro, prover, client, retry, topUp, expectPaid } = await auroScene();
  const redirect = ({ accountUpdates }) =>
    (accountUpdates[0].body.publicKey = SECOND_LENDER.publicKey);
  const mishaps = [
    ['wallet-internal', { code: 21001 }],
    ['wallet-altered', { alter: redirect }],
    ['wallet-altered', { networkID: 'mina:mainnet' }],
    ['nonce-invalid', { nonce: 7 }],
    ['fee-too-low', { fee: '1000' }],
  ];
  auro.answers = [{ code: 1002 }, ...mishaps.map(([, answer]) => answer)];

  const { id, problem } = await outcomeOf(client, topUp);
  expect(problem.code).toBe('wallet-declined');
  for (const [code] of mishaps) {
    expect(await retry(id)).toMatchObject({ stage: 'failed', canRetry: true, problem: { code } });
  }
  await expectPaid(0);
  expect((await retry(id)).stage).toBe('included');
  expect(prover.prove).toHaveBeenCalledOnce();
  await expectPaid(1);
});

test('a change of account or network during the proof keeps it until they are changed back', async () => {
  const { auro, prover, client, retry, topUp, expectPaid } = await auroScene();
  prover.prove.mockImplementationOnce(async (job) => {
    auro.useAccount(SECOND_LENDER);
    await auro.switchChain({ networkID: 'mina:mainnet' });
    return prooflessProver.prove(job);
  });
  const { id, problem } = await outcomeOf(client, topUp);
  expect(problem.code).toBe('wallet-wrong-account');
  auro.useAccount(LENDER);
  expect((await retry(id)).problem.code).toBe('wallet-wrong-network');
  expect(auro.asked).toEqual([]);

  await auro.switchChain({ networkID: 'mina:sandbox' });
  expect((await retry(id)).stage).toBe('included');
  await expectPaid(1);
});

test('a nonce from the wallet that would replace a waiting transaction is not sent', async () => {
  const { auro, control, client, offer, topUp, expectPaid } = await auroScene();
  await control.holdBlocks(true);
  auro.answers = [{}, { nonce: 0, fee: String(5n * FEE) }];
  await reaches(client, await client.start(topUp), { stage: 'waiting' });
  expect((await outcomeOf(client, { kind: 'pause', offer })).problem.code).toBe('nonce-in-use');
  await expectPaid(1);
});

test('a kept proof is dropped once the chain has moved past it', async () => {
  const { world, auro, client, offer, retry, expectPaid } = await auroScene();
  const dealing = await plantRecord(world, offer, recordOf('requested'));
  auro.answers = [{ code: 1002 }];
  const { id } = await outcomeOf(client, { kind: 'reject', dealing });
  await plantRecord(world, offer, recordOf('requested', { revision: 5 }), dealing.subject);
  expect(await retry(id)).toMatchObject({ problem: { code: 'record-changed' }, canRetry: false });
  await expectPaid(0);
});

test('a declined payment that was then made afresh cannot be signed as well', async () => {
  const { auro, client, retry, topUp, expectPaid } = await auroScene();
  auro.answers = [{ code: 1002 }];
  const { id } = await outcomeOf(client, topUp);
  await perform(client, topUp);
  expect(await codeOf(retry(id))).toBe('superseded');
  await client.operations.cancel(id);
  await reaches(client, id, { canRetry: false });
  await expectPaid(1);
});

test('a signature that comes after cancelling is never sent, and holds up nothing else', async () => {
  const { auro, client, offer, topUp, expectPaid } = await auroScene();
  const popup = Promise.withResolvers();
  auro.answers = [popup.promise];
  const id = await client.start(topUp);
  await vi.waitFor(() => expect(auro.asked).toHaveLength(1), { timeout: 60_000 });
  const queued = await client.start({ kind: 'pause', offer });
  await reaches(client, queued, { stage: 'signing' });
  await client.operations.cancel(queued);
  await client.operations.cancel(id);
  popup.resolve({});

  expect(await codeOf(client.operations.retry(id))).toBe('cannot-retry');
  await perform(client, { kind: 'pause', offer });
  await expectPaid(0, FEE);
});
