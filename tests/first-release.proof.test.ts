/** The first release's data under this one, with real proofs and a clock that stands still. */
import {
  createClient,
  createSandboxNode,
  dayOf,
  keySigner,
  NANO_PER_MINA as MINA,
  nodeProver,
  perform,
  SANDBOX_ACCOUNTS,
  sandboxNetwork,
  verifyPortableProof,
  verifyStatement,
} from 'octa';
import { expect, onTestFinished, test } from 'vitest';
import { memoryStore } from '../src/chain/storage.ts';
import { decodeProofRequest } from '../src/portable/formats.ts';
import { memoryStore as sandboxStore } from '../src/sandbox/store.ts';
import { FIRST_RELEASE } from './support/first-release.ts';

const prover = nodeProver();

test('its open loan is found from its statement, and repaid', async () => {
  const { sandbox, browser, statement } = FIRST_RELEASE;
  const [chain, store] = [sandboxStore(), memoryStore()];
  await chain.save({ ...sandbox, accounts: new Map(sandbox.accounts) }, 'saved');
  for (const [key, value] of Object.entries(browser.databases.octa.entries)) {
    const name = /^chains\/[^/]+\/(.+)/.exec(key)?.[1];
    if (name) await store.set(name, value);
  }
  const tenDaysOn = sandbox.lastBlockAtMs + 10.5 * 86_400_000;
  const node = await createSandboxNode({ store: chain, now: () => tenDaysOn });
  const { holder, subject } = verifyStatement(statement);
  const { keys } = SANDBOX_ACCOUNTS.find(({ keys }) => keys.publicKey === holder);
  const network = sandboxNetwork(node.graphql);
  const client = createClient({
    network,
    store,
    prover,
    signer: keySigner(keys),
    timing: { pollMs: 100 },
  });
  onTestFinished(() => client.close());

  const { items } = await client.listOffers();
  expect(items.map(({ isRegistered, isVouched }) => [isRegistered, isVouched])).toEqual([
    [true, true],
    [false, true],
  ]);
  const [dealing] = (await client.histories([subject.publicKey])).get(subject.publicKey);
  expect(dealing.doubt).toBeUndefined();
  const before = await client.balanceNano(holder);
  await perform(client, { kind: 'repay', dealing, amountNano: 'all' });

  // Ten days at 7.3% a year on 500 MINA cost 1 MINA.
  expect(before - (await client.balanceNano(holder))).toBe(501n * MINA + MINA / 10n);
  expect(await client.listDealings(dealing.offer)).toMatchObject({
    items: [{ record: { ending: 'repaid' }, subject: subject.publicKey }],
  });
});

test('its portable proof still answers its request link', async () => {
  const { proof, requestLink, statement } = FIRST_RELEASE;
  const request = decodeProofRequest(requestLink);
  expect(await verifyPortableProof(proof, request, { today: dayOf('2026-12-21'), prover })).toEqual(
    {
      ...request,
      holder: statement.holder,
      bank: statement.bank,
      provedThrough: '2026-11-30',
    },
  );
});
