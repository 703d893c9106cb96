/** A sandbox with proofs off, and clients on it that can be closed and reopened like tabs. */
import { expect, onTestFinished, vi } from 'vitest';
import { createClient } from '../../src/chain/client.ts';
import { memoryLocks, memoryStore } from '../../src/chain/storage.ts';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { NANO_PER_MINA } from '../../src/domain/money.ts';
import { anchorOf } from '../../src/domain/slots.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_INDEX, SANDBOX_MARKET } from '../../src/sandbox/accounts.ts';
import { serveSandbox } from '../../src/sandbox/http.ts';
import { SANDBOX_PLACES } from '../../src/sandbox/location.ts';
import { eventOf, marketOfferAccounts } from '../../src/sandbox/planted.ts';
import { accountId } from '../../src/sandbox/state.ts';
import { memoryStore as sandboxStore } from '../../src/sandbox/store.ts';
import {
  announcement,
  offerAccount,
  recordAccount,
  requestEvent,
} from '../../src/sandbox/testing/synthetic.ts';
import { keySigner } from '../../src/wallet/key-signer.ts';
import { recordAt } from './loans.ts';
import { prooflessProver } from './proofless-prover.ts';
import './remembered-hashes.ts';
import { policyOf, salariedStatement, signedFor } from './statements.ts';

export const TODAY = '2026-12-21';
export const INDEX = { address: SANDBOX_INDEX.publicKey, firstBlock: 1 };
export const [LENDER, SECOND_LENDER, BORROWER, OTHER_BORROWER] = SANDBOX_ACCOUNTS.map(
  ({ keys }) => keys,
);
export const mina = (amount) => BigInt(amount) * NANO_PER_MINA;
export const FEE = NANO_PER_MINA / 10n;

export function termsOf(changes = {}) {
  const amounts = { minLoanNano: mina(1), maxLoanNano: mina(5_000) };
  return { rateBps: 800, termDays: 30, ...amounts, policy: policyOf(), ...changes };
}

export function publishing(changes = {}) {
  const deployKey = randomKeyPair();
  const intent = { deployKey, terms: termsOf(), depositNano: mina(10_000), register: true };
  return { kind: 'publish', ...intent, ...changes };
}

/** A world whose clients know the sandbox's Market and its dollar too. */
export function createMarketWorld(options = {}) {
  return createWorld({ places: SANDBOX_PLACES, ...options });
}

/**
 * Call it inside a test: everything is closed when the test ends. Time stands still. Its clients
 * know only the index, so their offers are of version 1.
 */
export async function createWorld({ places = { index: INDEX }, ...options } = {}) {
  const now = () => Date.parse(`${TODAY}T12:00:00Z`);
  const { store = sandboxStore() } = options;
  const server = await serveSandbox({ checkProofs: false, faults: true, now, store, ...options });
  const clients = [];
  onTestFinished(async () => {
    clients.forEach((client) => client.close());
    await server.close();
  });

  /** Clients of one profile share its store and locks, as a browser's tabs do. */
  function open(keys, { profile = newProfile(), network, timing, ...more } = {}) {
    const client = createClient({
      network: {
        domain: 'testnet',
        nodes: [server.url],
        archives: [server.url],
        ...places,
        ...network,
      },
      signer: keys && keySigner(keys),
      prover: prooflessProver,
      timing: { backOffMs: 2, pollMs: 15, ...timing },
      ...profile,
      ...more,
    });
    clients.push(client);
    return client;
  }

  const advanceDays = (days) =>
    server.node.graphql({ query: `mutation { sandboxAdvanceDays(days: ${days}) }` });
  /** Rewrites an account, as an issuer, a forger or a hard fork might have left it. */
  async function alter(publicKey, tokenId, change) {
    const { accounts } = await store.load();
    const account = structuredClone(accounts.get(accountId({ publicKey, tokenId })));
    change(account);
    await server.node.control.putAccounts([account]);
  }
  return { ...server, control: server.node.control, open, advanceDays, alter };
}

/** Resolves to the offer, as its lender reads it. */
export async function publish(lender, terms = {}, changes = {}) {
  const intent = publishing({ terms: termsOf(terms), ...changes });
  await perform(lender, intent);
  return lender.getOffer(intent.deployKey.publicKey);
}

/** A client with a statement. Wallets of one `customer` have one subject. */
export function borrowerIn(world, keys = BORROWER, customer = 'ada', options?) {
  const client = world.open(keys, options);
  const statement = signedFor(keys.publicKey, salariedStatement('2026-12-20', customer));
  const subject = statement.subject.publicKey;
  const dealingWith = async ({ address }) =>
    (await client.histories([subject])).get(subject).find(({ offer }) => offer.address === address);
  return {
    client,
    statement,
    dealingWith,
    borrowing: (offer, amountNano) => ({ kind: 'borrow', offer, statement, amountNano }),
    repay: async (offer, amountNano) =>
      perform(client, { kind: 'repay', dealing: await dealingWith(offer), amountNano }),
  };
}

export function newProfile() {
  return { store: memoryStore(), locks: memoryLocks() };
}

export async function outcomeOf(client, intent) {
  return client.operations.settled(await client.start(intent));
}

/** Runs an intent that must succeed. */
export async function perform(client, intent) {
  const operation = await outcomeOf(client, intent);
  expect(operation.problem).toBeUndefined();
  expect(operation.stage).toBe('included');
  return operation;
}

export function operationsOf(client) {
  let seen;
  client.operations.subscribe((operations) => (seen = operations))();
  return seen;
}

/** Waits until the operation matches, and returns it. */
export function reaches(client, id, expected) {
  const look = () => {
    const operation = operationsOf(client).find((other) => other.id === id);
    expect({ problem: undefined, depth: undefined, ...operation }).toMatchObject(expected);
    return operation;
  };
  return vi.waitFor(look, { timeout: 60_000, interval: 10 });
}

/** Puts a genuine offer straight into the ledger. `forge` may spoil its account first. */
export async function plantOffer(
  world,
  changes = {},
  { forge, announcer = LENDER.publicKey } = {},
) {
  const offer = await offerFor(world, changes);
  const account = offerAccount(offer.address, offer, offer.balanceNano);
  forge?.(account);
  await world.control.putAccounts([account]);
  if (announcer) await world.control.putEvents([announcement(offer.address, announcer)]);
  return offer;
}

/** Puts offers of the sandbox's Market, or of `changes.market`, straight into the ledger. */
export async function plantMarketOffers(world, ...changesOfEach) {
  const usual = await offerFor(world, { market: SANDBOX_MARKET, isListed: true, instalments: 1 });
  const offers = changesOfEach.map((changes) => ({
    ...{ ...usual, address: randomKeyPair().publicKey },
    ...changes,
  }));
  await world.control.putAccounts(offers.flatMap(marketOfferAccounts));
  await world.control.putEvents(offers.map(({ market, address }) => eventOf(market, [address])));
  return offers;
}

export async function offerFor(world, changes = {}) {
  const anchorSlots = anchorOf(await world.open().clock());
  const place = { address: randomKeyPair().publicKey, balanceNano: mina(10_000), status: 'open' };
  return { ...termsOf(), lender: LENDER.publicKey, anchorSlots, ...place, ...changes };
}

/** With the event of its request. `forge` may spoil its account first. */
export async function plantRecord(
  world,
  offer,
  record,
  subject = randomKeyPair().publicKey,
  forge?,
) {
  const account = recordAccount(recordTokenId(offer.address), subject, record);
  forge?.(account);
  await world.control.putAccounts([account]);
  await world.control.putEvents([requestEvent(offer.address, subject)]);
  return { offer, subject, record };
}

/** The requests for a root field since the last call. */
export async function requestsFor(world, field) {
  return (await world.control.takeRequests()).filter(({ fields }) => fields.includes(field));
}

/** BORROWER's request for 500 MINA, as far as `stage`. */
export function recordOf(stage, changes = {}) {
  return recordAt(stage, BORROWER.publicKey, { deadlineSlot: 5_000, ...changes });
}

export async function codeOf(promise) {
  return promise.then(
    () => 'no error',
    (error) => error.code ?? String(error),
  );
}
