/** Random payments under random faults. Each amount is its own power of four, so a sum shows which were paid, and how often. */
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { isUnderWay } from '../../src/chain/operations/stored.ts';
import { pause } from '../../src/chain/timing.ts';
import { decodeRecord } from '../../src/contracts/v1/account-state.ts';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { sum } from '../../src/domain/integers.ts';
import { memoryStore } from '../../src/sandbox/store.ts';
import {
  BORROWER,
  createWorld,
  FEE,
  LENDER,
  newProfile,
  operationsOf,
  plantOffer,
  plantRecord,
  recordOf,
  requestsFor,
} from '../support/world.ts';

const PATIENT = { timeout: 60_000, interval: 10 };
const debtIn = (records) => sum(records.map(({ principalNano }) => principalNano));

const FAULTS = {
  outage: ({ control }) => control.fail({ kind: 'http-503', times: 5 }),
  lostReply: ({ control }) => control.fail({ kind: 'lost-reply', on: 'sendZkapp' }),
  dropped: ({ control }) => control.fail({ kind: 'dropped' }),
  doomed: ({ control }) => control.fail({ kind: 'failed-inclusion' }),
  overloaded: ({ control }) => control.fail({ kind: 'overloaded' }),
  noSearch: ({ control }) => control.fail({ kind: 'http-502', on: 'tokenAccounts', times: 9 }),
  congestion: ({ control }) => control.setLeastFee(String(2n * FEE)),
  bootstrap: ({ control }) => control.setSyncStatus('BOOTSTRAP'),
  catchUp: ({ control }) => control.setSyncStatus('CATCHUP'),
  archiveDown: ({ control }) => control.setArchiveDown(true),
  lag: ({ control }) => control.setArchiveFlaws({ lagBlocks: 8 }),
  narrow: ({ control }) => control.setArchiveFlaws({ rangeBlocks: 40 }),
  async gap({ control }) {
    const from = (await control.produceBlock()) + 1;
    await control.setArchiveFlaws({ gap: { from, to: from + 6 } });
  },
};

/** What happens while a payment is on its way. */
const EVENTS = {
  minutes: ({ control }) => control.skipBlocks({ count: 4, slots: 12 }),
  days: ({ control }) => control.skipBlocks({ count: 300, slots: 2_000 }),
  reorganise: ({ control }) => control.reorganise({ depth: 1, transactions: 'pool' }),
  reorganiseAndDrop: ({ control }) => control.reorganise({ depth: 1, transactions: 'drop' }),
  emptyPool: ({ control }) => control.dropPending(),
  reopen: (scene) => scene.reopen(),
  async signAgain(scene) {
    await EVENTS.minutes(scene);
    await scene.untilLooked();
    await scene.signAgain();
  },
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const round = fc.record({
  isCongested: fc.boolean(),
  before: fc.array(fc.constantFrom('lostReply', 'dropped', 'doomed', 'overloaded'), {
    maxLength: 1,
  }),
  payer: fc.constantFrom('lender', 'borrower'),
  during: fc.array(oneOf(EVENTS), { minLength: 2, maxLength: 3 }),
  after: fc.array(oneOf(FAULTS), { minLength: 1, maxLength: 3 }),
});

async function openScene() {
  const store = memoryStore();
  const world = await createWorld({ store });
  const offer = await plantOffer(world, { rateBps: 0 });
  const loans = [await plantRecord(world, offer, recordOf('active'))];
  const profiles = { lender: newProfile(), borrower: newProfile() };
  const network = { nodes: [world.node.graphql], archives: [world.node.graphql] };
  const open = (keys?, profile?) => world.open(keys, { profile, network, timing: { pollMs: 40 } });
  const clients = {};
  const operations = () => Object.values(clients).flatMap(operationsOf);
  const untilSent = () =>
    vi.waitFor(
      () =>
        expect(
          operations()
            .map(({ stage }) => stage)
            .join(),
        ).not.toMatch(/checking|proving|signing/),
      PATIENT,
    );
  const close = () => Object.values(clients).forEach((client) => client.close());
  const accounts = async () => [...(await store.load()).accounts.values()];
  const scene = {
    ...{ world, control: world.control, offer, loans, clients, open, close, operations, untilSent },
    async reopen() {
      close();
      clients.lender = open(LENDER, profiles.lender);
      clients.borrower = open(BORROWER, profiles.borrower);
      await pause(100);
    },
    /** Until the clients have seen what became of their transactions. */
    async untilLooked() {
      await world.control.takeRequests();
      let looks = 0;
      do {
        await pause(50);
        looks += (await requestsFor(world, 'pooledZkappCommands')).length;
      } while (looks < 4 && operations().some(isUnderWay));
    },
    async signAgain() {
      for (const client of Object.values(clients)) {
        for (const { id } of operationsOf(client).filter(({ canRetry }) => canRetry)) {
          await client.operations.retry(id).catch(expectOctaError);
        }
      }
    },
    // The truth comes from the ledger itself.
    heldNano: async () =>
      BigInt((await accounts()).find((one) => one.publicKey === offer.address).balance),
    records: async () =>
      (await accounts())
        .filter(({ tokenId }) => tokenId === recordTokenId(offer.address))
        .map(({ zkapp }) => decodeRecord(zkapp.appState.map(BigInt))),
  };
  await scene.reopen();
  return scene;
}

function expectOctaError(error) {
  expect(error.name).toBe('OctaError');
}

/** Debts only fall while a read is under way, so the ledger afterwards is a lower bound. */
async function expectNoHiddenDebt({ offer, loans, records }, client, seen) {
  const listing = await client.listDealings(offer).catch(expectOctaError);
  const histories = await client
    .histories(loans.map(({ subject }) => subject))
    .catch(expectOctaError);
  const owedNano = debtIn(await records());
  for (const dealings of [
    listing?.warning ? undefined : listing?.items,
    histories && [...histories.values()].flat(),
  ]) {
    seen.add(dealings ? 'answered' : 'warned');
    if (dealings)
      expect(debtIn(dealings.map(({ record }) => record))).toBeGreaterThanOrEqual(owedNano);
  }
}

async function play(rounds, seen) {
  const scene = await openScene();
  const { world, control, offer, loans, clients } = scene;
  const amounts = new Map();
  for (const [i, { isCongested, before, payer, during, after }] of rounds.entries()) {
    await control.clearFaults();
    if (isCongested) await FAULTS.congestion(scene);
    for (const fault of before) await FAULTS[fault](scene);
    const amountNano = 4n ** BigInt(i);
    const dealing = { ...loans[0], record: (await scene.records())[0] };
    const intent = payer === 'lender' ? { kind: 'top-up', offer } : { kind: 'repay', dealing };
    const id = await clients[payer].start({ ...intent, amountNano }).catch(expectOctaError);
    if (id) amounts.set(id, amountNano);
    await scene.untilSent();
    for (const event of during) {
      await EVENTS[event](scene);
      await scene.untilLooked();
    }

    for (const fault of after) await FAULTS[fault](scene);
    // A loan takes three blocks.
    loans.push(await plantRecord(world, offer, recordOf('active')));
    await control.skipBlocks({ count: 2 });
    for (const client of [clients.lender, scene.open()])
      await expectNoHiddenDebt(scene, client, seen);
  }

  await control.clearFaults();
  await vi.waitFor(
    async () => {
      await control.produceBlock();
      const operations = scene.operations();
      expect(operations.filter(isUnderWay)).toEqual([]);
      const included = operations.filter(({ stage }) => stage === 'included');
      const paidNano = (await scene.heldNano()) - offer.balanceNano;
      expect(paidNano).toBe(sum(included.map(({ id }) => amounts.get(id))));
    },
    { ...PATIENT, interval: 200 },
  );
  for (const { stage, log } of scene.operations()) {
    const lines = log.map(({ message }) => message).join('\n');
    seen.add(stage);
    if (/Signed with.*Signed with/s.test(lines)) seen.add('signed again');
    if (lines.includes('in which it was valid, so')) seen.add('expired');
  }
  scene.close();
}

test('every payment ends in its true state, none is made twice, and no debt is hidden', async () => {
  const seen = new Set();
  // This seed plays every fault and every event. Set the two variables for a wider search.
  const { FAULT_SEED = 27, FAULT_RUNS = 2 } = process.env;
  await fc.assert(
    fc.asyncProperty(fc.array(round, { minLength: 7, maxLength: 7 }), (rounds) =>
      play(rounds, seen),
    ),
    { seed: Number(FAULT_SEED), numRuns: Number(FAULT_RUNS), endOnFailure: true, unbiased: true },
  );
  expect([...seen]).toEqual(
    expect.arrayContaining(['answered', 'warned', 'included', 'failed', 'signed again', 'expired']),
  );
}, 900_000);
