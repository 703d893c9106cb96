import { describe, expect, test, vi } from 'vitest';
import { pinnedKey } from '../contracts/layout/pinned-keys.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_INDEX } from './accounts.ts';
import { newAccount } from './new-account.ts';
import { createSandboxNode } from './node.ts';
import { memoryStore } from './store.ts';

vi.mock('o1js', () => {
  throw new Error('Starting, restoring and reading must not load o1js.');
});

const INDEX = SANDBOX_INDEX.publicKey;
const NOON = Date.parse('2026-12-21T12:00:00Z');
const DAY = 86_400_000;

async function start(options = {}) {
  const clock = { ms: NOON + 1234 };
  const { graphql, control } = await createSandboxNode({ now: () => clock.ms, ...options });
  const ask = async (query) => {
    const { data, errors } = await graphql({ query });
    if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions);
    return data;
  };
  const tip = async () => {
    const { bestChain } = await ask(`{ bestChain(maxLength: 1) { protocolState {
      blockchainState { utcDate } consensusState { blockHeight slotSinceGenesis } } } }`);
    const { blockchainState, consensusState } = bestChain[0].protocolState;
    return Object.values({ ...consensusState, ...blockchainState }).map(Number);
  };
  return { ask, tip, clock, ...control };
}

test('genesis funds the accounts and deploys a locked index', async () => {
  const { ask } = await start();
  expect(
    await ask(`{
      networkID
      lender: account(publicKey: "${SANDBOX_ACCOUNTS[0].keys.publicKey}") { balance { total liquid } }
      index: account(publicKey: "${INDEX}") { verificationKey { hash } permissions { access } } }`),
  ).toEqual({
    networkID: 'mina:sandbox',
    lender: { balance: { total: '100000000000000', liquid: '100000000000000' } },
    index: {
      verificationKey: { hash: pinnedKey('LoanIndex', 'testnet').hash },
      permissions: { access: 'Proof' },
    },
  });
});

test.each([
  ['{ account(publicKey: "B62") { nonce } }', 'Invalid format for public key'],
  ['{ tokenAccounts(tokenId: 1) { nonce } }', 'Invalid format for token'],
  ['{ block(height: 9) { stateHash } }', 'Could not find block'],
  ['{ block { stateHash } }', 'exactly one'],
  ['{ networkID', 'Syntax Error'],
  ['{ networkID networkState { __typename } }', 'Cannot query field "networkID"'],
  ['mutation { sandboxAdvanceDays(days: -1) }', '0 to 36500 days'],
  ['mutation { sandboxControl(name: "produceBlock") }', 'Cannot query field "sandboxControl"'],
])('refuses %s', async (query, reason) => {
  await expect((await start()).ask(query)).rejects.toThrow(reason);
});

describe('time', () => {
  test('follows the wall clock plus the days advanced, and never goes back', async () => {
    const { ask, tip, clock } = await start();
    expect(await tip()).toEqual([1, 0, NOON]);
    clock.ms += DAY;
    expect(await tip()).toEqual([2, 960, NOON + DAY]);
    expect(await ask('mutation { sandboxAdvanceDays(days: 2) }')).toEqual({
      sandboxAdvanceDays: 2880,
    });
    clock.ms += 90_000;
    expect(await tip()).toEqual([4, 2881, NOON + 3 * DAY + 90_000]);
    clock.ms -= DAY;
    expect(await tip()).toEqual([4, 2881, NOON + 3 * DAY + 90_000]);
  });

  test('makes a block each block time, unless blocks are held', async () => {
    const { ask, tip, clock, holdBlocks, produceBlock } = await start({ blockTimeMs: 180_000 });
    clock.ms += 1_000_000;
    expect(await tip()).toEqual([6, 10, NOON + 900_000]);
    await holdBlocks(true);
    clock.ms += DAY;
    expect((await tip())[0]).toBe(6);
    const { daemonStatus } = await ask('{ daemonStatus { consensusTimeNow { globalSlot } } }');
    expect(daemonStatus.consensusTimeNow.globalSlot).toBe('971');
    expect(await produceBlock()).toBe(7);
  });

  test('keeps 290 blocks, each the child of the one before', async () => {
    const { ask, skipBlocks } = await start();
    await skipBlocks({ count: 25_000 });
    const { bestChain } = await ask(
      '{ bestChain { stateHash protocolState { previousStateHash } } }',
    );
    expect(bestChain).toHaveLength(290);
    expect(bestChain.slice(1).map((block) => block.protocolState.previousStateHash)).toEqual(
      bestChain.slice(0, -1).map((block) => block.stateHash),
    );
  });
});

test('the archive has the bounds, limits and silences of the real one', async () => {
  const { ask, putEvents, skipBlocks } = await start();
  const emit = () => putEvents([{ address: INDEX, data: ['1'] }]);
  const heights = async (filter) => {
    const { events } = await ask(
      `{ events(input: { address: "${INDEX}" ${filter} }) { blockInfo { height } } }`,
    );
    return events.map(({ blockInfo }) => blockInfo.height);
  };
  const old = await emit();
  await skipBlocks({ count: 25_000 });
  const recent = await emit();

  expect(await heights('')).toEqual([recent]);
  expect(await heights('from: 0')).toEqual([recent]);
  expect(await heights('from: 1')).toEqual([old]);
  expect(await heights(`from: ${old}, to: ${old + 10_000}`)).toEqual([old]);
  expect(await heights(`from: 1, to: ${old}`)).toEqual([]);
  await expect(heights('from: 1, to: 10002')).rejects.toMatchObject({ code: 'BLOCK_RANGE_ERROR' });
  expect([await heights('status: PENDING'), await heights('status: CANONICAL')]).toEqual([
    [recent],
    [],
  ]);
  await skipBlocks({ count: 290 });
  expect([await heights('status: PENDING'), await heights('status: CANONICAL')]).toEqual([
    [],
    [recent],
  ]);
  const { networkState } = await ask(
    '{ networkState { maxBlockHeight { canonicalMaxBlockHeight } } }',
  );
  expect(networkState.maxBlockHeight.canonicalMaxBlockHeight).toBe(recent);
});

describe('the store', () => {
  const GENESIS = '{ genesisBlock { stateHash } }';

  test('makes two nodes one chain, through a reset too', async () => {
    const store = memoryStore();
    const nodes = await Promise.all([start({ store }), start({ store })]);
    const first = await nodes[0].ask(GENESIS);
    await Promise.all(nodes.map(({ ask }) => ask('mutation { sandboxAdvanceDays(days: 1) }')));
    expect(await nodes[0].tip()).toEqual([3, 1920, NOON + 2 * DAY]);
    await nodes[1].ask('mutation { sandboxReset }');
    expect(await nodes[0].tip()).toEqual([1, 0, NOON]);
    expect(await nodes[0].ask(GENESIS)).not.toEqual(first);
  });

  test('opens with the keys that it was saved with', async () => {
    const store = memoryStore();
    const older = await start({ store });
    const verificationKey = { data: 'older', hash: '1' };
    const offer = SANDBOX_ACCOUNTS[0].keys.publicKey;
    await older.putAccounts(
      [INDEX, offer].map((publicKey) => newAccount({ publicKey, verificationKey })),
    );

    const { ask } = await start({ store });
    const hashOf = async (address) =>
      (await ask(`{ account(publicKey: "${address}") { verificationKey { hash } } }`)).account
        .verificationKey.hash;
    expect([await hashOf(offer), await hashOf(INDEX)]).toEqual(['1', '1']);
  });

  test.each([
    [{ version: 2 }, 'A newer version of OCTA'],
    [{ version: 1, blocks: [] }, 'damaged'],
    [undefined, 'damaged'],
  ])('leaves %j as it is and says why, until a reset', async (stored, reason) => {
    const store = memoryStore();
    await store.save(stored, 'first');
    const { ask, tip } = await start({ store });
    await expect(tip()).rejects.toThrow(reason);
    expect(await store.load()).toBe(stored);
    await ask('mutation { sandboxReset }');
    expect(await tip()).toEqual([1, 0, NOON]);
  });
});
