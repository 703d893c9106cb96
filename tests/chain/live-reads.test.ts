/** Reading from nodes that are out of sync, and archives with gaps, lag or narrow ranges. */
import { describe, expect, test } from 'vitest';
import { createSandboxNode } from '../../src/sandbox/node.ts';
import { memoryStore } from '../../src/sandbox/store.ts';
import {
  codeOf,
  createWorld,
  LENDER,
  mina,
  newProfile,
  plantOffer,
  plantRecord,
  recordOf,
  requestsFor,
  TODAY,
} from '../support/world.ts';

describe.each(['BOOTSTRAP', 'CATCHUP', 'OFFLINE'])('a node in %s', (status) => {
  test('is believed in nothing, and the next one is asked', async () => {
    const store = memoryStore();
    const world = await createWorld({ store });
    const healthy = await createSandboxNode({ store, now: () => Date.parse(`${TODAY}T12:00:00Z`) });
    await world.control.setSyncStatus(status);

    const elsewhere = {
      ...healthy,
      open: () => world.open(undefined, { network: { nodes: [healthy.graphql] } }),
    };
    const dealing = await plantRecord(elsewhere, await plantOffer(elsewhere), recordOf('active'));
    const reads = [
      [(client) => client.histories([dealing.subject]), new Map([[dealing.subject, [dealing]]])],
      [(client) => client.listDealings(dealing.offer), { items: [dealing] }],
      [(client) => client.getOffer(dealing.offer.address), dealing.offer],
      [(client) => client.balanceNano(LENDER.publicKey), mina(100_000)],
    ];
    const network = { nodes: [world.url, healthy.graphql] };
    for (const [read, truth] of reads) {
      expect(await read(world.open(undefined, { network }))).toEqual(truth);
      await expect(read(world.open())).rejects.toThrow(`not in sync with the network (${status})`);
    }
  });
});

describe('a gap in the archive', () => {
  async function withGap() {
    const world = await createWorld();
    const dealing = await plantRecord(world, await plantOffer(world), recordOf('active'));
    await world.control.skipBlocks({ count: 400 });
    return { world, dealing, profile: newProfile() };
  }

  test('is warned of, searched around once, and heals as soon as it is filled', async () => {
    const { world, dealing, profile } = await withGap();
    const visit = () => world.open(undefined, { profile });
    await world.control.setArchiveFlaws({ gap: { from: 2, to: 10 } });
    expect(await visit().listOffers()).toEqual({
      items: [],
      warning: 'Some offers may be missing. The archive has a gap, up to block 9.',
    });
    expect(await visit().listDealings(dealing.offer)).toEqual({ items: [dealing] });
    expect(await visit().listDealings(dealing.offer)).toEqual({ items: [dealing] });
    expect(await requestsFor(world, 'tokenAccounts')).toHaveLength(1);

    await world.control.setArchiveFlaws({});
    expect(await visit().listOffers()).toEqual({ items: [expect.objectContaining(dealing.offer)] });
  });

  test('that only its events show heals within a day, and a later one loses nothing', async () => {
    const { world, profile } = await withGap();
    const withoutEvents = async (request) => {
      const reply = await world.node.graphql(request);
      return reply.data.events ? { data: { events: [] } } : reply;
    };
    const listed = async (archive) =>
      (await world.open(undefined, { profile, network: { archives: [archive] } }).listOffers())
        .items;
    expect(await listed(withoutEvents)).toEqual([]);
    await world.advanceDays(1);
    expect(await listed(world.url)).toHaveLength(1);
    await world.advanceDays(1);
    expect(await listed(withoutEvents)).toHaveLength(1);
  });
});

describe("the archive's range", () => {
  test.each([5_000, 100])('is found out when it is %i blocks', async (rangeBlocks) => {
    const world = await createWorld();
    await plantOffer(world);
    await world.control.skipBlocks({ count: rangeBlocks + 1_000 });
    await plantOffer(world);
    await world.control.setArchiveFlaws({ rangeBlocks });
    const { items, warning } = await world.open().listOffers();
    expect([items.length, warning]).toEqual([2, undefined]);
  });

  test('is found out when the refusal names no limit, and the other archive is down', async () => {
    const world = await createWorld();
    await plantOffer(world);
    await world.control.skipBlocks({ count: 3_000 });
    const narrow = async (request) =>
      request.variables?.to - request.variables?.from > 700
        ? { errors: [{ message: 'The block range is too large.' }] }
        : world.node.graphql(request);
    const archives = [() => Promise.reject(new Error('down')), narrow];
    const { items, warning } = await world.open(undefined, { network: { archives } }).listOffers();
    expect([items.length, warning]).toEqual([1, undefined]);
  });

  test('never ends among pending blocks, which an archive finds only from its tip', async () => {
    const world = await createWorld();
    const height = await world.control.skipBlocks({ count: 10_100 });
    await world.open().listOffers();
    expect((await requestsFor(world, 'events')).map(({ variables }) => variables.to)).toEqual([
      height - 289,
      height + 1,
    ]);
  });
});

describe('the whole ledger', () => {
  test('is searched by no routine read', async () => {
    const world = await createWorld();
    const dealing = await plantRecord(world, await plantOffer(world), recordOf('active'));
    const client = world.open(LENDER);
    await client.listOffers();
    await client.histories([dealing.subject]);
    await client.quote({ kind: 'top-up', offer: dealing.offer, amountNano: 1n });
    expect(await client.listDealings(dealing.offer)).toEqual({ items: [dealing] });
    expect(await requestsFor(world, 'tokenAccounts')).toEqual([]);
  });

  test('stands in for an archive that lags, and a node that fails at it is left alone', async () => {
    const world = await createWorld();
    const offer = await plantOffer(world);
    const dealing = await plantRecord(world, offer, recordOf('active'));
    await world.control.skipBlocks({ count: 2 });
    await world.control.setArchiveFlaws({ lagBlocks: 3 });
    expect(await world.open().listDealings(offer)).toEqual({ items: [dealing] });

    await world.control.takeRequests();
    await world.control.fail({ kind: 'http-503', on: 'tokenAccounts', times: 9 });
    const client = world.open();
    const listings = await Promise.all([1, 2, 3].map(() => client.listDealings(offer)));
    for (const { warning } of listings) expect(warning).toMatch(/may be missing.*3 blocks behind/);
    expect(await requestsFor(world, 'tokenAccounts')).toHaveLength(1);
  });
});

test("a node that names no owner for a record's token is not believed", async () => {
  const world = await createWorld();
  const { subject } = await plantRecord(world, await plantOffer(world), recordOf('active'));
  const node = async (request) => {
    const { data } = await world.node.graphql(request);
    return { data: request.query.includes('tokenOwner') ? { ...data, k0: null } : data };
  };
  const reading = world.open(undefined, { network: { nodes: [node] } }).histories([subject]);
  expect(await codeOf(reading)).toBe('node-unavailable');
});
