import { expect, test } from 'vitest';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { newAccount } from '../../src/sandbox/new-account.ts';
import {
  announcement,
  offerAccount,
  recordAccount,
  requestEvent,
} from '../../src/sandbox/testing/synthetic.ts';
import { createMarketWorld, plantMarketOffers } from '../support/world.ts';
import { createWorld, LENDER, newProfile, offerFor, recordOf } from '../support/world.ts';

test('1,000 offers and 1,000 records take a known number of requests', async () => {
  const world = await createWorld();
  const addresses = Array.from({ length: 1_000 }, () => randomKeyPair().publicKey);
  const offer = await offerFor(world, { address: addresses[0] });
  const tokenId = recordTokenId(offer.address);
  await world.control.putAccounts([
    ...addresses.map((address) => offerAccount(address, offer, offer.balanceNano)),
    ...addresses.map((subject) => recordAccount(tokenId, subject, recordOf('requested'))),
  ]);
  await world.control.putEvents(
    addresses.flatMap((each) => [
      announcement(each, LENDER.publicKey),
      requestEvent(offer.address, each),
    ]),
  );
  await world.control.skipBlocks({ count: 25_000 });

  const profile = newProfile();
  let eventsRead = 0;
  const archive = async (request) => {
    const reply = await world.node.graphql(request);
    eventsRead += reply.data.events?.flatMap(({ eventData }) => eventData).length ?? 0;
    return reply;
  };
  async function visit(read) {
    await world.control.takeRequests();
    eventsRead = 0;
    const found = await read(world.open(undefined, { profile, network: { archives: [archive] } }));
    const requests = (await world.control.takeRequests()).length;
    return {
      found: found.items?.length ?? [...found.values()].flat().length,
      requests,
      eventsRead,
    };
  }

  const listOffers = (client) => client.listOffers();
  expect(await visit(listOffers)).toEqual({ found: 1_000, requests: 19, eventsRead: 1_000 });
  expect(await visit(listOffers)).toEqual({ found: 1_000, requests: 15, eventsRead: 0 });
  const dealings = await visit((client) => client.listDealings(offer));
  expect(dealings).toEqual({ found: 1_000, requests: 16, eventsRead: 1_000 });
  const again = await visit((client) => client.listDealings(offer));
  expect(again).toEqual({ found: 1_000, requests: 14, eventsRead: 0 });
  const histories = await visit((client) => client.histories(addresses));
  expect(histories).toEqual({ found: 1_000, requests: 11, eventsRead: 0 });
});

test("a Market's 1,000 offers take a known number too, however many tokens they lend", async () => {
  const world = await createMarketWorld();
  const tokens = Array.from({ length: 50 }, () => randomKeyPair().publicKey);
  await world.control.putAccounts(tokens.map((publicKey) => newAccount({ publicKey })));
  const changes = Array.from({ length: 1_000 }, (_, i) =>
    i < 500 ? { token: tokens[i % 50] } : {},
  );
  await plantMarketOffers(world, ...changes);
  await world.control.skipBlocks({ count: 25_000 });

  const profile = newProfile();
  async function visit() {
    await world.control.takeRequests();
    const { items } = await world.open(undefined, { profile }).listOffers();
    return { found: items.length, requests: (await world.control.takeRequests()).length };
  }
  expect([await visit(), await visit()]).toEqual([
    { found: 1_000, requests: 44 },
    { found: 1_000, requests: 38 },
  ]);
});
