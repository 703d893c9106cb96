/** Instant loans, instalments and the credit file, through the client. */
import { expect, test } from 'vitest';
import { standingAt } from '../../src/domain/record.ts';
import { scheduleOf } from '../../src/domain/schedule.ts';
import { policyOf } from '../support/statements.ts';
import { BORROWER, FEE, LENDER, OTHER_BORROWER, SECOND_LENDER } from '../support/world.ts';
import { borrowerIn, createMarketWorld, createWorld, mina, perform } from '../support/world.ts';
import { publish, publishing, termsOf } from '../support/world.ts';

const MONTHLY = { termDays: 90, instalments: 3, policy: policyOf({ maxAgeDays: 3_650 }) };
const instant = (maxOpenLoans = 2) => ({
  ...MONTHLY,
  instant: { firstLoanNano: mina(500), maxOpenLoans },
});
const refusalOf = (client, intent) => client.quote(intent).then(undefined, (error) => error);

test('a loan is paid at once and repaid on its schedule, and the limit doubles', async () => {
  const world = await createMarketWorld();
  const [lender, ada] = [world.open(LENDER), borrowerIn(world)];
  const offer = await publish(lender, instant());
  expect((await ada.client.listOffers()).items).toMatchObject([
    { address: offer.address, instalments: 3, isRegistered: true, isVouched: true },
  ]);

  expect(await refusalOf(ada.client, ada.borrowing(offer, mina(501)))).toMatchObject({
    code: 'over-limit',
    message: expect.stringContaining('500 MINA, so ask for that or less'),
  });
  await perform(ada.client, ada.borrowing(offer, mina(500)));
  // The record and the file are new accounts.
  let balanceNano = mina(1_498) - FEE;
  expect(await ada.client.balanceNano(BORROWER.publicKey)).toBe(balanceNano);

  for (const { amountNano } of scheduleOf(offer, mina(500))) {
    await world.advanceDays(30);
    await ada.repay(offer, 'next');
    balanceNano -= amountNano + FEE;
    expect(await ada.client.balanceNano(BORROWER.publicKey)).toBe(balanceNano);
  }
  const { record, doubt } = await ada.dealingWith(offer);
  expect([record.ending, doubt]).toEqual(['repaid', undefined]);

  expect((await refusalOf(ada.client, ada.borrowing(offer, mina(1_001)))).code).toBe('over-limit');
  await perform(ada.client, ada.borrowing(offer, mina(1_000)));
});

test("a customer's loans count across lenders and wallets, until they are repaid", async () => {
  const world = await createMarketWorld();
  const first = await publish(world.open(LENDER), instant());
  const second = await publish(world.open(SECOND_LENDER), instant(1));
  const [ada, newWallet] = [borrowerIn(world), borrowerIn(world, OTHER_BORROWER)];
  await perform(ada.client, ada.borrowing(first, mina(100)));

  const again = newWallet.borrowing(second, mina(100));
  expect(await refusalOf(newWallet.client, again)).toMatchObject({
    code: 'too-many-loans',
    message: expect.stringContaining('Repay 1 in full first'),
  });
  await ada.repay(first, 'all');
  expect((await newWallet.client.quote(again)).action.refreshes).toHaveLength(1);
  await perform(newWallet.client, again);
});

test('an overdue instalment stops instant loans until it is paid, and marks the loan', async () => {
  const world = await createMarketWorld();
  const lender = world.open(LENDER);
  const [first, second] = [await publish(lender, instant()), await publish(lender, instant())];
  const ada = borrowerIn(world);
  const standing = async () =>
    standingAt((await ada.dealingWith(first)).record, (await lender.clock()).slot);
  await perform(ada.client, ada.borrowing(first, mina(300)));
  await world.advanceDays(31);

  expect(await standing()).toBe('late');
  expect((await refusalOf(ada.client, ada.borrowing(second, mina(100)))).code).toBe('loan-overdue');
  await ada.repay(first, 'next');
  expect(await standing()).toBe('active');
  await perform(ada.client, ada.borrowing(second, mina(100)));
  await ada.repay(first, 'all');
  expect(await standing()).toBe('repaid-late');
});

test('more repaid loans than one payout can clear are cleared before it', async () => {
  const world = await createMarketWorld();
  const [lender, ada] = [world.open(LENDER), borrowerIn(world)];
  const offers = [];
  for (let i = 0; i < 3; i++) {
    offers.push(await publish(lender, instant(8)));
    await perform(ada.client, ada.borrowing(offers[i], mina(10)));
  }
  for (const offer of offers) await ada.repay(offer, 'all');

  const intent = ada.borrowing(await publish(lender, instant(1)), mina(10));
  expect((await ada.client.quote(intent)).before).toMatchObject([{ kind: 'refresh-file' }]);
  await perform(ada.client, intent);
});

test('a loan that is approved by hand takes a question, and is written to the file', async () => {
  const world = await createMarketWorld();
  const [lender, ada] = [world.open(LENDER), borrowerIn(world)];
  const { client, statement } = ada;
  const offer = await publish(lender);
  const step = async (party, kind, more) =>
    perform(party, { kind, dealing: await ada.dealingWith(offer), ...more });
  expect(offer).toMatchObject({ instalments: 1, market: expect.any(String) });
  expect((await refusalOf(client, ada.borrowing(offer, mina(100)))).code).toBe('not-instant');

  await perform(client, { kind: 'request', offer, statement, amountNano: mina(700) });
  await step(lender, 'ask-for-more', { policy: policyOf({ overdraftDays: { atMost: 0 } }) });
  await step(client, 'answer', { statement });
  await step(lender, 'approve', { amountNano: mina(500), acceptWithinDays: 7 });
  await step(client, 'accept');
  expect((await lender.listDealings(offer)).items).toMatchObject([{ record: { stage: 'active' } }]);

  const strict = await publish(lender, instant(1));
  expect((await refusalOf(client, ada.borrowing(strict, mina(100)))).code).toBe('too-many-loans');
  const request = { ...ada.borrowing(strict, mina(100)), kind: 'request' };
  expect((await refusalOf(client, request)).code).toBe('only-instant');
});

test('a lender lists, tops up, pauses, withdraws and closes', async () => {
  const world = await createMarketWorld();
  const [lender, visitor] = [world.open(LENDER), world.open()];
  const offer = await publish(lender, instant(), { register: false });
  const listed = async () => (await visitor.listOffers()).items;
  expect(await listed()).toEqual([]);

  await perform(lender, { kind: 'register', offer });
  await perform(lender, { kind: 'top-up', offer, amountNano: mina(5) });
  await perform(lender, { kind: 'pause', offer });
  await perform(lender, { kind: 'withdraw', offer, amountNano: mina(10) });
  expect(await listed()).toMatchObject([{ status: 'paused', balanceNano: mina(9_995) }]);
  await perform(lender, { kind: 'close', offer });
  expect(await lender.balanceNano(LENDER.publicKey)).toBe(mina(99_998) - 6n * FEE);
});

test('terms that make no schedule are refused with counts that would', async () => {
  const lender = (await createMarketWorld()).open(LENDER);
  const intent = publishing({ terms: termsOf({ termDays: 10, instalments: 3 }) });
  expect((await refusalOf(lender, intent)).message).toContain('would work: 1, 2, 5, 10.');
});

test('a network with only an index says what needs a Market, and takes one', async () => {
  const world = await createWorld();
  const lender = world.open(LENDER);
  const old = await publish(lender);
  const intent = publishing({ terms: termsOf(instant()) });
  expect((await refusalOf(lender, intent)).code).toBe('market-missing');

  const { deployKey } = publishing();
  const market = await lender.marketCreatedBy(
    await perform(lender, { kind: 'deploy-market', deployKey }),
  );
  const later = world.open(LENDER, { network: { market } });
  await perform(later, intent);
  const { items, warning } = await later.listOffers();
  expect(warning).toBeUndefined();
  expect(items.map(({ address, market }) => [address, market])).toEqual([
    [intent.deployKey.publicKey, market.address],
    [old.address, undefined],
  ]);

  const misdescribed = { ...market, deployment: { ...market.deployment, feeNano: '1' } };
  await expect(lender.checkMarket(misdescribed)).rejects.toThrow('its seal does not show');
  const misled = await world.open(undefined, { network: { market: misdescribed } }).listOffers();
  expect(misled.items).toMatchObject([{ address: old.address }]);
  expect(misled.warning).toContain('not a genuine OCTA Market');
});
