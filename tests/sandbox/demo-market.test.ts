import { expect, test } from 'vitest';
import { DEMO_CUSTOMERS, demoStatement } from '../../mock-bank/index.ts';
import { dayOf } from '../../src/domain/calendar.ts';
import { judge } from '../../src/domain/eligibility.ts';
import { measure } from '../../src/domain/measures.ts';
import { SANDBOX_MARKET, SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { SANDBOX_PLACES } from '../../src/sandbox/location.ts';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { memoryStore } from '../../src/sandbox/store.ts';
import { BORROWER, createMarketWorld, mina, TODAY } from '../support/world.ts';

const offersOf = async (options) => (await createMarketWorld(options)).open().listOffers();

test('a sandbox is empty unless it is asked for the demo market', async () => {
  expect(await offersOf()).toEqual({ items: [] });
});

test('the demo market passes the checks, and has offers of every kind from several lenders', async () => {
  const { items, warning } = await offersOf({ demoMarket: true });
  expect([items.length, warning]).toEqual([6, undefined]);
  expect(items.every(({ isRegistered, isVouched }) => isRegistered && isVouched)).toBe(true);
  expect(new Set(items.map(({ lender }) => lender)).size).toBe(3);
  expect(new Set(items.map(({ instant, token }) => `${!instant} ${token}`)).size).toBe(4);
});

test('in any month, each demo customer can borrow at once somewhere, and misses some offers', async () => {
  const { items } = await offersOf({ demoMarket: true });
  for (const { id } of DEMO_CUSTOMERS) {
    for (let month = 0; month < 12; month++) {
      const statement = demoStatement(id, dayOf(TODAY) + 31 * month);
      const met = items.filter(({ policy }) =>
        judge(measure(statement, policy.months), policy).every(({ holds }) => holds),
      );
      expect([id, met.some(({ instant }) => instant), met.length < items.length]).toEqual([
        id,
        true,
        true,
      ]);
    }
  }
});

test('a saved sandbox gains the Market and the dollar, and no offers', async () => {
  const store = memoryStore();
  const before = await createMarketWorld({ store });
  await before.control.fund({ address: BORROWER.publicKey, amountNano: String(mina(5)) });
  const saved = await store.load();
  const isNew = ({ publicKey, tokenId }) =>
    [SANDBOX_MARKET, SANDBOX_TOKEN.address].includes(publicKey) ||
    tokenId === recordTokenId(SANDBOX_TOKEN.address);
  const accounts = new Map([...saved.accounts].filter(([, account]) => !isNew(account)));
  await store.save({ ...saved, accounts }, 'of an earlier release');

  const client = (await createMarketWorld({ store, demoMarket: true })).open();
  await client.checkMarket(SANDBOX_PLACES.market);
  expect(await client.listOffers()).toEqual({ items: [] });
  expect(await client.balanceNano(BORROWER.publicKey)).toBe(mina(1_005));
  expect(await client.balanceNano(BORROWER.publicKey, SANDBOX_TOKEN.address)).toBe(10n ** 9n);
});
