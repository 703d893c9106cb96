/** Seeded random runs of every action by several parties, on the ledger, with proofs off. */
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { sum } from '../../src/domain/integers.ts';
import { payoffAt, repaymentSlots } from '../../src/domain/interest.ts';
import { standingAt } from '../../src/domain/record.ts';
import { outcomeOf } from '../support/circuits.ts';
import { DAY, MINA, statementFor } from '../support/loans.ts';
import { policyOf } from '../support/statements.ts';
import { createLedger } from '../support/test-ledger.ts';

const BY_LENDER = ['ask-for-more', 'approve', 'reject', 'top-up', 'withdraw', 'pause', 'resume'];
const KINDS = [...BY_LENDER, 'close', 'request', 'cancel', 'accept', 'repay'];
/** Moves that usually succeed, so that a run gets deep into a loan's life. */
const LIKELY = {
  closed: ['request'],
  requested: ['approve', 'approve', 'approve', 'ask-for-more', 'reject'],
  'more-asked': ['request'],
  offered: ['accept', 'accept', 'accept', 'cancel'],
  active: ['repay'],
};
const policy = policyOf({ maxAgeDays: 36_500 });

const moves = fc.noBias(
  fc.record({
    offer: fc.nat(1),
    customer: fc.nat(1),
    anyKind: fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, fc.constantFrom(...KINDS)),
    anySender: fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, fc.nat(4)),
    pick: fc.nat(59),
    percent: fc.constantFrom(30n, 70n, 100n, 100n, 100n, 101n),
    days: fc.constantFrom(0, 0, 0, 1, 3, 20),
  }),
);

let ledger;
beforeAll(async () => {
  ledger = await createLedger();
});

/** Two lenders with an offer each, and two customers, of whom the first has two wallets. */
async function createWorld() {
  const wallets = Array.from({ length: 5 }, () => ledger.wallet());
  const loans = [];
  for (const lender of wallets.slice(0, 2)) {
    loans.push(await ledger.publish(lender, { policy, termDays: 10 }, 700n * MINA));
  }
  const customers = [[wallets[2], wallets[3]], [wallets[4]]].map((holders, i) =>
    holders.map(({ address }) => statementFor(address, `customer ${i}`)),
  );
  return { wallets, loans, customers, lendersNetNano: loans.map(() => 700n * MINA) };
}

function snapshot({ wallets, loans, customers }) {
  return {
    balances: new Map([...wallets, ...loans].map((key) => [key.address, ledger.balance(key)])),
    records: loans.map((loan) => customers.map(([one]) => ledger.dealing(loan, one).record)),
  };
}

function plan({ wallets, loans, customers }, move) {
  const statements = customers[move.customer];
  const dealing = ledger.dealing(loans[move.offer], statements[0]);
  const { offer, record } = dealing;
  const likely = LIKELY[record?.stage ?? 'closed'];
  const kind = move.anyKind ?? likely[move.pick % likely.length];
  if (!record && !['request', 'top-up', 'withdraw', 'pause', 'resume'].includes(kind)) return;

  const isFree = !record || record.stage === 'closed';
  const statement = isFree
    ? statements[move.pick % statements.length]
    : statements.find(({ holder }) => holder === record.borrower);
  const rightful = [...BY_LENDER, 'close'].includes(kind) ? offer.lender : statement.holder;
  const sender = wallets[move.anySender] ?? wallets.find(({ address }) => address === rightful);

  const { slot } = ledger;
  const wholeNano =
    {
      request: 400n * MINA,
      approve: record?.requestedNano,
      repay: record && payoffAt(record, offer.rateBps, slot).totalNano,
    }[kind] ?? offer.balanceNano;
  const isAnswer = kind === 'request' && record?.stage === 'more-asked';
  const action = {
    ...dealing,
    kind,
    policy,
    amountNano: isAnswer ? record.requestedNano : (wholeNano * move.percent) / 100n,
    deadlineSlot: slot + 25 * DAY,
    startSlot: slot,
    slots: kind === 'repay' ? repaymentSlots(record, slot) : { from: slot, until: slot },
    statement: kind === 'request' ? statement : undefined,
  };
  return { sender, action };
}

/** What the offer pays the sender. It fails the test unless the sender has a right to it. */
function entitlementNano({ address }, { kind, offer, record, amountNano }) {
  if ([...BY_LENDER, 'close'].includes(kind)) expect(address).toBe(offer.lender);
  if (kind === 'accept') {
    expect([standingAt(record, ledger.slot), record.borrower]).toEqual(['offered', address]);
    return record.offeredNano;
  }
  const sign = { withdraw: 1n, close: 1n, 'top-up': -1n, repay: -1n }[kind] ?? 0n;
  return sign * amountNano;
}

/** Resolves to whether the action landed, having checked every balance and record either way. */
async function step(world, sender, action) {
  const before = snapshot(world);
  const outcome = await outcomeOf(ledger.act(sender, action)).catch((error) => {
    expect(error.message).toMatch(/Overflow|Valid_while_precondition_unsatisfied/);
  });
  const after = snapshot(world);
  if (outcome !== 'holds') {
    expect(after).toEqual(before);
    return false;
  }

  const { offer, kind, record } = action;
  const paidNano = entitlementNano(sender, action);
  const accountFeeNano = kind === 'request' && !record ? MINA : 0n;
  const expected = new Map(before.balances);
  expected.set(sender.address, expected.get(sender.address) + paidNano - accountFeeNano);
  expected.set(offer.address, expected.get(offer.address) - paidNano);
  expect(after.balances).toEqual(expected);

  // What an offer holds and is owed is what its lender put in, plus the interest paid to it.
  const at = world.loans.findIndex(({ address }) => address === offer.address);
  if (kind !== 'accept' && kind !== 'repay') world.lendersNetNano[at] -= paidNano;
  const total = (name) => sum(after.records[at].map((each) => each?.[name] ?? 0n));
  expect(after.balances.get(offer.address) + total('principalNano')).toBe(
    world.lendersNetNano[at] + total('totalInterestPaidNano'),
  );
  // A record that stopped decoding would drop out of its subject's history.
  after.records.flat().forEach((each, i) => {
    expect(each?.revision ?? 0).toBeGreaterThanOrEqual(before.records.flat()[i]?.revision ?? 0);
  });
  return true;
}

/** From whatever state the run ended in, every debt can be paid and every nanomina withdrawn. */
async function windUp(world) {
  for (const offer of [0, 1]) {
    const make = async (anyKind, customer) => {
      const { sender, action } = plan(world, { offer, customer, anyKind, pick: 0, percent: 100n });
      expect(await step(world, sender, action)).toBe(true);
    };
    for (const customer of [0, 1]) {
      if (snapshot(world).records[offer][customer]?.stage === 'active') {
        await make('repay', customer);
      }
    }
    await make('withdraw', 0);
    expect(ledger.balance(world.loans[offer])).toBe(0n);
  }
}

test('MINA is conserved, only an accepted offer pays, and no funds are stranded', async () => {
  const landed = new Set();
  const holds = async (run) => {
    const world = await createWorld();
    for (const move of run) {
      ledger.setSlot(ledger.slot + move.days * DAY);
      const { sender, action } = plan(world, move) ?? {};
      if (action && (await step(world, sender, action))) landed.add(action.kind);
    }
    await windUp(world);
  };
  const runs = fc.array(moves, { minLength: 50, maxLength: 50 });
  await fc.assert(fc.asyncProperty(runs, holds), { seed: 1, numRuns: 3, endOnFailure: true });
  expect([...landed].sort()).toEqual([...KINDS].sort());
});
