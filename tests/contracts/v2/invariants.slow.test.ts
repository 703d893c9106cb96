/** Seeded random runs of several parties over offers in MINA and in a token, with proofs off. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filedLoanOf, obstacleTo, emptyFile, refreshed } from '../../../src/domain/credit-file.ts';
import { limitOf } from '../../../src/domain/credit-limit.ts';
import { min, sum } from '../../../src/domain/integers.ts';
import { payoffAt, repaymentSlots } from '../../../src/domain/interest.ts';
import { DAY, MINA } from '../../support/loans.ts';
import { APPROVED, createMarket, instant } from './market-ledger.ts';
import { ALL_FAILURES } from './on-variables.ts';

const MOVES_IN_A_RUN = 25;
const DEPOSIT_NANO = 2_000n * MINA;

const moves = fc.noBias(
  fc.record({
    offer: fc.nat(2),
    wallet: fc.nat(2),
    onLoan: fc.constantFrom('next', 'next', 'part', 'pay-off', 'refresh-file'),
    byLender: fc.oneof(
      { arbitrary: fc.constant(undefined), weight: 6 },
      fc.constantFrom('top-up', 'withdraw', 'pause', 'resume', 'resume'),
    ),
    percent: fc.constantFrom(10n, 40n, 70n, 100n, 101n),
    days: fc.constantFrom(0, 0, 0, 1, 5, 31),
  }),
);

/** Three offers, one of them in a token, and two customers, of whom the first has two wallets. */
async function createWorld() {
  const market = await createMarket();
  const lender = market.ledger.wallet();
  const wallets = ['ada', 'ada', 'bob'].map((name) => market.customer(name));
  const token = await market.createToken(lender, ...wallets);
  const offers = [];
  for (const terms of [instant(1), { ...instant(2), token: token.address }, APPROVED]) {
    const key = await market.publish(lender, terms, DEPOSIT_NANO);
    offers.push({ key, token: terms.token && token, netNano: DEPOSIT_NANO });
  }
  return { market, lender, wallets, customers: wallets.slice(1), token, offers, seen: new Set() };
}

async function lenderMoves({ market, lender }, entry, { byLender: kind, percent }) {
  const offer = market.offer(entry.key);
  const amountNano = (offer.balanceNano * percent) / 300n;
  await market.act(lender, { kind, offer, amountNano });
  entry.netNano += { 'top-up': amountNano, withdraw: -amountNano }[kind] ?? 0n;
  return kind;
}

async function payOff({ market }, key, customer, payer = customer) {
  const [record, { slot }] = [market.record(key, customer), market.ledger];
  const payment = {
    amountNano: payoffAt(record, 800, slot).totalNano,
    slots: repaymentSlots(record, slot),
  };
  await market.act(payer, market.action('repay', key, customer, payment));
}

/** None of these may fail. */
async function servicesLoan(world, key, customer, { onLoan, percent }) {
  const { market } = world;
  const record = market.record(key, customer);
  if (onLoan === 'next') await market.payNext(key, customer);
  if (onLoan === 'pay-off') await payOff(world, key, customer);
  if (onLoan === 'refresh-file') await refresh(world, key, customer);
  if (onLoan === 'part') {
    const amountNano = (record.principalNano * percent) / 200n + 1n;
    await market.step('repay', key, customer, {
      amountNano,
      slots: repaymentSlots(record, market.ledger.slot),
    });
  }
  return onLoan;
}

async function refresh({ market }, key, customer) {
  const expected = refreshed(market.file(customer), key.address, market.record(key, customer));
  await market.step('refresh-file', key, customer);
  expect(market.file(customer)).toEqual(expected);
}

/** The contracts refuse a loan just when the plain twins say that they will. */
async function borrows({ market, lender }, key, customer, { percent }) {
  const offer = market.offer(key);
  if (offer.status === 'paused' || offer.balanceNano < 510n * MINA) return 'waits';
  if (!offer.instant) {
    await market.getApproved(key, lender, customer);
    await market.step('accept', key, customer);
    return 'accept';
  }
  const limitNano = limitOf(offer, market.record(key, customer));
  const amountNano = min((limitNano * percent) / 100n, offer.balanceNano);
  const action = market.action('borrow', key, customer, { amountNano });
  const obstacle = obstacleTo(offer, action.file ?? emptyFile(), action.slots.until);
  const refusal =
    amountNano > limitNano
      ? 'overLimit'
      : { overdue: 'overdueLoan', 'too-many': 'tooManyLoans' }[obstacle?.kind];
  const sent = market.act(customer, action);
  await (refusal ? expect(sent).rejects.toThrow(ALL_FAILURES[refusal]) : sent);
  return refusal ?? 'borrow';
}

function play(world, move) {
  const { market, wallets, offers } = world;
  market.ledger.setSlot(market.ledger.slot + move.days * DAY);
  const { key } = offers[move.offer];
  if (move.byLender) return lenderMoves(world, offers[move.offer], move);
  const wallet = wallets[move.wallet];
  const record = market.record(key, wallet);
  if (record?.stage !== 'active') return borrows(world, key, wallet, move);
  return servicesLoan(
    world,
    key,
    wallets.find(({ address }) => address === record.borrower),
    move,
  );
}

/** All MINA, with 1 for each record and file that it paid for, and all of the token. */
function totals({ market, lender, wallets, customers, token, offers }) {
  const holders = [lender, ...wallets, market.key, ...offers.map(({ key }) => key)];
  const accounts = customers.flatMap((one) => [
    market.file(one),
    ...offers.map(({ key }) => market.record(key, one)),
  ]);
  return [
    sum(holders.map((key) => market.balance(key))) + BigInt(accounts.filter(Boolean).length) * MINA,
    sum(holders.map((key) => market.balance(key, token))),
  ];
}

function expectBooksToBalance({ market, customers, offers }) {
  expect(market.balance(market.key)).toBe(0n);
  for (const { key, token, netNano } of offers) {
    const records = customers.flatMap((one) => market.record(key, one) ?? []);
    const lentNano = sum(
      records.map((record) => record.principalNano - record.totalInterestPaidNano),
    );
    expect(market.balance(key, token) + lentNano).toBe(netNano);
  }
}

function expectFilesToShowAllDebt({ market, customers, offers }) {
  for (const customer of customers) {
    for (const { key } of offers) {
      const record = market.record(key, customer);
      const truth = record && filedLoanOf(key.address, record);
      if (!truth) continue;
      const filed = market.file(customer).filter((loan) => loan?.offer === key.address);
      expect(filed).toHaveLength(1);
      expect(filed[0].principalNano).toBeGreaterThanOrEqual(truth.principalNano);
      expect(filed[0].dueSlot).toBeLessThanOrEqual(truth.dueSlot);
    }
  }
}

/** Each seed, with a refusal by the file that its run must reach. */
test.each([
  [1, 'overdueLoan'],
  [2, 'tooManyLoans'],
])('run %i conserves money, hides no debt and strands nothing', async (seed, refusal) => {
  const world = await createWorld();
  const { market, lender, customers, offers, seen } = world;
  const before = totals(world);
  for (const move of fc.sample(moves, { seed, numRuns: MOVES_IN_A_RUN })) {
    seen.add(await play(world, move));
    expect(totals(world)).toEqual(before);
    expectBooksToBalance(world);
    expectFilesToShowAllDebt(world);
  }
  expect([...seen]).toEqual(expect.arrayContaining(['borrow', 'accept', 'next', refusal]));

  // From wherever the run ended, anyone can pay off every loan, and the lender can take it all.
  for (const { key } of offers) {
    await market.act(lender, { kind: 'close', offer: market.offer(key), amountNano: 0n });
    for (const customer of customers) {
      if (market.record(key, customer)?.stage === 'active')
        await payOff(world, key, customer, lender);
      if (market.file(customer)?.some((loan) => loan?.offer === key.address))
        await refresh(world, key, customer);
    }
    const offer = market.offer(key);
    await market.act(lender, { kind: 'withdraw', offer, amountNano: offer.balanceNano });
    expect(market.offer(key).balanceNano).toBe(0n);
  }
  expect(customers.map((customer) => market.file(customer))).toEqual([emptyFile(), emptyFile()]);
  expect(totals(world)).toEqual(before);
});
