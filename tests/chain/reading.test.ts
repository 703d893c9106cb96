import { describe, expect, test } from 'vitest';
import { httpTransport } from '../../src/chain/transport.ts';
import { LOCKED_PERMISSIONS } from '../../src/contracts/layout/permissions.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { announcement } from '../../src/sandbox/testing/synthetic.ts';
import {
  BORROWER,
  codeOf,
  createWorld,
  INDEX,
  LENDER,
  mina,
  newProfile,
  offerFor,
  plantOffer,
  plantRecord,
  recordOf,
  SECOND_LENDER,
} from '../support/world.ts';

const addressesOf = ({ items }) => items.map(({ address }) => address);
const windowsIn = (requests) =>
  requests.filter(({ fields }) => fields.includes('events')).map(({ variables }) => variables);

/** The sandbox, with its answers passed through `change`. */
const tampered = (world, change) => async (request, signal) =>
  change(await httpTransport(world.url)(request, signal), request);

describe('look-alikes', () => {
  const FORGERIES = {
    ...Object.fromEntries(
      Object.keys(LOCKED_PERMISSIONS).map((name) => [
        `${name} by signature`,
        ({ permissions }) => {
          if (name === 'setVerificationKey') permissions[name].auth = 'Signature';
          else permissions[name] = 'Signature';
        },
      ]),
    ),
    'an older txnVersion': ({ permissions }) => (permissions.setVerificationKey.txnVersion = '3'),
    'a vesting schedule': ({ timing }) =>
      Object.assign(timing, { isTimed: true, initialMinimumBalance: '5' }),
    "the index's key": ({ zkapp }) => (zkapp.verificationKey = pinnedKey('LoanIndex', 'testnet')),
    "mainnet's key": ({ zkapp }) => (zkapp.verificationKey = pinnedKey('Loan', 'mainnet')),
    'no contract': (account) => (account.zkapp = null),
    'a rate past the limit': ({ zkapp }) => (zkapp.appState[2] = '10001'),
    'a smallest loan above the largest': ({ zkapp }) => (zkapp.appState[4] = String(mina(9_999))),
    'data in a spare field': ({ zkapp }) => (zkapp.appState[31] = '1'),
  };

  test('none is listed, opened or counted as history', async () => {
    const world = await createWorld();
    const client = world.open();
    const genuine = await plantOffer(world);
    const dealing = await plantRecord(world, genuine, recordOf('active'));
    for (const [name, forge] of Object.entries(FORGERIES)) {
      const fake = await plantOffer(world, {}, { forge });
      await plantRecord(world, fake, recordOf('active'), dealing.subject);
      expect(await codeOf(client.getOffer(fake.address)), name).toBe('offer-not-genuine');
    }
    expect(addressesOf(await client.listOffers())).toEqual([genuine.address]);
    expect(await client.histories([dealing.subject])).toEqual(
      new Map([[dealing.subject, [dealing]]]),
    );
  });

  test('an offer out of step is not advertised, but keeps its history and its lender', async () => {
    const world = await createWorld();
    const { anchorSlots } = await offerFor(world);
    const near = await plantOffer(world, { anchorSlots: anchorSlots + 960 });
    const far = await plantOffer(world, { anchorSlots: anchorSlots + 961 });
    const dealing = await plantRecord(world, far, recordOf('active'));
    const [borrower, lender] = [world.open(BORROWER), world.open(LENDER)];

    await borrower.getOffer(far.address);
    expect(addressesOf(await borrower.listOffers())).toEqual([near.address]);
    expect((await lender.listOffers()).items[1]).toMatchObject({ ...far, isOutOfStep: true });
    expect((await borrower.histories([dealing.subject])).get(dealing.subject)).toEqual([dealing]);
    await borrower.quote({ kind: 'repay', dealing, amountNano: 'all' });
    await lender.quote({ kind: 'withdraw', offer: far, amountNano: far.balanceNano });
    expect(await codeOf(lender.quote({ kind: 'register', offer: far }))).toBe('offer-out-of-step');
  });

  test('an address with no offer, or text that is no address, is named as such', async () => {
    const client = (await createWorld()).open();
    expect(await codeOf(client.getOffer(randomKeyPair().publicKey))).toBe('offer-missing');
    expect(await codeOf(client.getOffer('B62") { x'))).toBe('bad-address');
    expect(await codeOf(client.checkIndex(LENDER.publicKey))).toBe('index-not-genuine');
  });
});

describe('the index', () => {
  test("only the lender's own announcement counts, and junk does no harm", async () => {
    const world = await createWorld();
    const listed = await plantOffer(world);
    const hidden = await plantOffer(world, {}, { announcer: SECOND_LENDER.publicKey });
    const lender = announcement(listed.address, LENDER.publicKey).data.slice(2);
    // x = 2 is no point of the curve.
    const junk = [['2', '0', ...lender], ['0', '0', ...lender], ['1', '7'], ['5'], []];
    await world.control.putEvents(junk.map((data) => ({ address: INDEX.address, data })));
    const client = world.open();

    await world.control.takeRequests();
    expect(await client.listOffers()).toMatchObject({ items: [{ address: listed.address }] });
    const { variables } = (await world.control.takeRequests()).at(-1);
    expect(Object.values(variables)).toEqual([listed.address, hidden.address]);

    await client.getOffer(hidden.address);
    expect((await client.listOffers()).items[1]).toMatchObject({ ...hidden, isRegistered: false });
  });

  test('an offer registered 25,000 blocks ago is listed, and a return reads only what is new', async () => {
    const world = await createWorld();
    const profile = newProfile();
    const old = await plantOffer(world);
    const height = await world.control.skipBlocks({ count: 25_000 });
    await world.control.takeRequests();

    expect(addressesOf(await world.open(undefined, { profile }).listOffers())).toEqual([
      old.address,
    ]);
    expect(windowsIn(await world.control.takeRequests())).toMatchObject([
      { from: 1, to: 10_001 },
      { from: 10_001, to: 20_001 },
      { from: 20_001, to: height + 1 },
    ]);

    const fresh = await plantOffer(world);
    const again = await world.open(undefined, { profile }).listOffers();
    expect(addressesOf(again)).toEqual([old.address, fresh.address]);
    expect(windowsIn(await world.control.takeRequests())).toMatchObject([{ from: height - 289 }]);
  });

  test('shuffled and doubled events give each offer once, and orphaned ones give none', async () => {
    const world = await createWorld();
    const offers = [await plantOffer(world), await plantOffer(world), await plantOffer(world)];
    const archive = tampered(world, (reply) => {
      const events = reply.data.events;
      if (events === undefined) return reply;
      events[0].blockInfo.chainStatus = 'orphaned';
      return { data: { events: [...events, ...events].reverse() } };
    });
    const listing = await world.open(undefined, { network: { archives: [archive] } }).listOffers();
    expect(addressesOf(listing)).toEqual([offers[2].address, offers[1].address]);
  });

  test('an announcement that a reorganisation undid is forgotten', async () => {
    const world = await createWorld();
    const offer = await plantOffer(world);
    let isUndone = false;
    const archive = tampered(world, (reply) =>
      isUndone && reply.data.events ? { data: { events: [] } } : reply,
    );
    const client = world.open(undefined, { network: { archives: [archive] } });
    expect(addressesOf(await client.listOffers())).toEqual([offer.address]);
    isUndone = true;
    expect(await client.listOffers()).toEqual({ items: [] });
  });

  test('with the archive down, known offers and links work, and the listing says so', async () => {
    const world = await createWorld();
    const client = world.open();
    const seen = await plantOffer(world);
    await client.listOffers();
    await world.control.setArchiveDown(true);
    const shared = await plantOffer(world);

    expect(await client.getOffer(shared.address)).toEqual(shared);
    const listing = await client.listOffers();
    expect(addressesOf(listing)).toEqual([seen.address, shared.address]);
    expect(listing.warning).toMatch(/Newer offers may be missing.*archive.*HTTP 503/);
  });

  test('an archive that lags, or none at all, is a warning too', async () => {
    const world = await createWorld();
    await world.control.skipBlocks({ count: 499 });
    const maxBlockHeight = { canonicalMaxBlockHeight: 10, pendingMaxBlockHeight: 300 };
    const lagging = tampered(world, (reply) =>
      reply.data.networkState ? { data: { networkState: { maxBlockHeight } } } : reply,
    );
    const warningWith = async (archives) =>
      (await world.open(undefined, { network: { archives } }).listOffers()).warning;
    expect(await warningWith([lagging])).toContain('200 blocks behind');
    expect(await warningWith([])).toContain('none is set');
  });
});

describe('endpoints', () => {
  test.each(['http-429', 'http-500', 'http-502', 'html-page', 'timeout', 'lost-reply'])(
    'a read outlasts %s',
    async (kind) => {
      const world = await createWorld();
      await world.control.fail({ kind });
      const client = world.open(undefined, {
        timing: { timeoutMs: kind === 'timeout' ? 1000 : 30_000 },
      });
      expect(await client.balanceNano(LENDER.publicKey)).toBe(mina(100_000));
      expect((await world.control.takeRequests())[0].fault).toBe(kind);
    },
  );

  test('a node that is down or syncing gives way to the next, which then stays in use', async () => {
    const [world, down] = [await createWorld(), await createWorld()];
    await down.control.fail({ kind: 'http-503', times: 99 });
    const syncing = tampered(world, ({ data }) => ({
      data: { ...data, daemonStatus: { ...data.daemonStatus, consensusTimeBestTip: null } },
    }));
    const client = world.open(undefined, { network: { nodes: [down.url, syncing, world.url] } });
    expect(await client.clock()).toEqual(await client.clock());
    expect(await down.control.takeRequests()).toHaveLength(1);
  });

  test('with every node down, the error names the cause', async () => {
    const world = await createWorld();
    await world.control.fail({ kind: 'html-page', times: 3 });
    await expect(world.open().clock()).rejects.toThrow(/node is not available.*other than GraphQL/);
  });

  test('a node on the wrong kind of network is refused', async () => {
    const client = (await createWorld()).open(undefined, { network: { domain: 'mainnet' } });
    expect(await codeOf(client.listOffers())).toBe('wrong-network');
  });

  test("the clock is the node's present, not its twenty-minute-old tip", async () => {
    const world = await createWorld();
    const daemonStatus = {
      globalSlotSinceGenesisBestTip: 1_000_100,
      consensusTimeBestTip: { globalSlot: '100' },
      consensusTimeNow: { globalSlot: '114', startTime: '1797854400000' },
    };
    const node = tampered(world, ({ data }) => ({
      data: { ...data, daemonStatus: { ...data.daemonStatus, ...daemonStatus } },
    }));
    expect(await world.open(undefined, { network: { nodes: [node] } }).clock()).toEqual({
      slot: 1_000_114,
      timeMs: 1_797_854_400_000,
    });
  });
});
