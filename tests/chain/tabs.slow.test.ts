import { describe, expect, test } from 'vitest';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { keySigner } from '../../src/wallet/key-signer.ts';
import { salariedStatement, signedFor } from '../support/statements.ts';
import { topUpScene } from '../support/top-up.ts';
import { codeOf, FEE, LENDER, mina, perform, publishing, reaches } from '../support/world.ts';

const never = () => new Promise(() => {});

describe('a tab that closes', () => {
  test.each([
    ['checking', { network: { nodes: [never] } }],
    ['proving', { prover: { prove: never } }],
  ])('while %s has sent nothing, and the action can be repeated', async (stage, stuck) => {
    const { topUp, openTab, expectPaid } = await topUpScene();
    const first = openTab(stuck);
    const id = await first.start(topUp);
    await reaches(first, id, { stage });
    first.close();

    const second = openTab();
    const expected = { stage: 'failed', problem: { code: 'interrupted' }, canRetry: false };
    expect(await second.operations.settled(id)).toMatchObject(expected);
    await perform(second, topUp);
    await expectPaid(1);
  });

  test('while signing leaves the proof, which needs its deploy key found again', async () => {
    const { openTab } = await topUpScene();
    const intent = publishing();
    const first = openTab({ signer: { ...keySigner(LENDER), signTransaction: never } });
    const id = await first.start(intent);
    await reaches(first, id, { stage: 'signing' });
    first.close();

    const keyless = openTab();
    expect(await keyless.operations.settled(id)).toMatchObject({ stage: 'failed', canRetry: true });
    expect(await codeOf(keyless.operations.retry(id))).toBe('key-missing');
    const third = openTab({ prover: { prove: never }, findKey: async () => intent.deployKey });
    await third.operations.retry(id);
    await reaches(keyless, id, { stage: 'included' });
  });

  test('between saving and sending is taken over by a tab that was already open', async () => {
    const { world, topUp, openTab, expectPaid } = await topUpScene();
    const node = (request) =>
      request.query.includes('sendZkapp')
        ? Promise.reject(first.close())
        : world.node.graphql(request);
    const [first, second] = [openTab({ network: { nodes: [node] } }), openTab()];
    await reaches(second, await first.start(topUp), { stage: 'included' });
    await expectPaid(1);
  });
});

describe('two tabs', () => {
  test('that start the same payment at once make it once', async () => {
    const { topUp, openTab, expectPaid } = await topUpScene();
    const tabs = [openTab(), openTab()];
    const [first, second] = await Promise.allSettled(tabs.map((tab) => tab.start(topUp)));
    expect(second.reason.code).toBe('operation-under-way');
    await reaches(tabs[1], first.value, { stage: 'included' });
    await expectPaid(1);
  });

  test("leave each other's proofs alone, and only the one that proves can cancel", async () => {
    const { topUp, openTab, expectPaid } = await topUpScene();
    const first = openTab({ prover: { prove: never } });
    const id = await first.start(topUp);
    const second = openTab();
    await reaches(second, id, { stage: 'proving' });
    expect(await codeOf(second.operations.cancel(id))).toBe('other-tab');
    await first.operations.cancel(id);
    await reaches(second, id, { stage: 'failed', problem: { code: 'cancelled' } });
    await expectPaid(0);
  });

  test('get three actions of one wallet into one block, even through a node with no pool', async () => {
    const { world, control, offer, topUp, openTab, expectPaid } = await topUpScene();
    await control.holdBlocks(true);
    const node = async (request) => {
      const reply = await world.node.graphql(request);
      if (reply.data?.account?.inferredNonce) reply.data.account.inferredNonce = null;
      return reply;
    };
    const [first, second] = [0, 1].map(() => openTab({ network: { nodes: [node] } }));
    const ids = await Promise.all([
      first.start(topUp),
      second.start({ kind: 'pause', offer }),
      first.start({ kind: 'register', offer }),
    ]);
    for (const id of ids) await reaches(first, id, { stage: 'waiting' });
    const blockHeight = await control.produceBlock();
    for (const id of ids) await reaches(second, id, { stage: 'included', blockHeight });
    await expectPaid(1, 3n * FEE);
  });

  test('cannot both spend the same balance, or publish the same offer twice', async () => {
    const { control, topUp, openTab } = await topUpScene();
    await control.holdBlocks(true);
    const [first, second] = [openTab(), openTab()];
    const big = { depositNano: mina(99_950) };
    await reaches(first, await first.start(publishing(big)), { stage: 'waiting' });
    await expect(second.quote(topUp)).rejects.toThrow('99,951.1 MINA is on its way out');
    expect(await codeOf(second.start(publishing(big)))).toBe('operation-under-way');
  });
});

test("another device's changes and nonces are seen, with or without a reload", async () => {
  const { world, offer, topUp, openTab, expectPaid } = await topUpScene();
  const [here, elsewhere] = [openTab(), world.open(LENDER)];
  await here.listOffers();
  await perform(elsewhere, { kind: 'pause', offer });
  await perform(here, { kind: 'resume', offer });
  here.close();
  await perform(elsewhere, topUp);
  await perform(openTab(), topUp);
  await expectPaid(2, 4n * FEE);
});

test('twenty requests built from one snapshot all land in one block', async () => {
  const { world, control, offer } = await topUpScene();
  const borrowers = Array.from({ length: 20 }, randomKeyPair);
  for (const { publicKey: address } of borrowers) {
    await control.fund({ address, amountNano: String(mina(2)) });
  }
  await control.holdBlocks(true);
  const before = await world.open().status();

  const started = [];
  for (const keys of borrowers) {
    const statement = signedFor(keys.publicKey, salariedStatement('2026-12-20', keys.publicKey));
    const client = world.open(keys, { timing: { pollMs: 1_000 } });
    const id = await client.start({ kind: 'request', offer, statement, amountNano: mina(500) });
    await reaches(client, id, { stage: 'waiting' });
    started.push({ client, id });
  }
  expect(await world.open().status()).toEqual(before);

  const blockHeight = await control.produceBlock();
  for (const { client, id } of started) {
    expect(await client.operations.settled(id)).toMatchObject({ stage: 'included', blockHeight });
  }
  expect((await world.open().listDealings(offer)).items).toHaveLength(20);
});
