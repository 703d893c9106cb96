/** What the pages say of records that may be made up, and of a network or a wallet that falls short. */
import { devices } from '@playwright/test';
import { readGenesisHash } from '../../src/chain/read/status.ts';
import { Service } from '../../src/chain/service.ts';
import { DEFAULT_TIMING } from '../../src/chain/timing.ts';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { anchorOf } from '../../src/domain/slots.ts';
import { SANDBOX_PLACES } from '../../src/sandbox/location.ts';
import { announcement, offerAccount, recordAccount } from '../../src/sandbox/testing/synthetic.ts';
import { FIRST_RELEASE } from '../support/first-release.ts';
import { recordAt, termsOf } from '../support/loans.ts';
import { connectWallet, installAuro } from './support/auro.ts';
import { inspect } from './support/inspect.ts';
import { accountOf, demoPolicy, mina, openMarket } from './support/market.ts';
import {
  become,
  button,
  connectDemoBank,
  dialog,
  fact,
  goTo,
  region,
  seedDatabases,
  useEndpoint,
} from './support/pages.ts';
import { expect, test as base } from './support/test.ts';

const marketWith =
  (places?) =>
  async ({ page }, use) => {
    const market = await openMarket({ places });
    await use(market);
    await page.close();
    await market.close();
  };
const test = base.extend({
  market: marketWith(),
  /** Only an offer that no Market made can hold planted records, or lose a proof's date. */
  indexOnly: marketWith({ index: SANDBOX_PLACES.index }),
});

const addressOf = (id) => accountOf(id).keys.publicKey;
const TERMS = {
  rateBps: 800,
  termDays: 2,
  policy: demoPolicy({ averageIncome: { atLeast: '100000' } }),
};

/** An offer with one record that its deployer wrote. */
async function plant({ client, control }, { lender, subject, record, isListed }) {
  const address = randomKeyPair().publicKey;
  const terms = termsOf(addressOf(lender), { anchorSlots: anchorOf(await client.clock()) });
  await control.putAccounts([
    offerAccount(address, { ...terms, status: 'open' }, mina(3)),
    recordAccount(recordTokenId(address), subject, record),
  ]);
  if (isListed) await control.putEvents([announcement(address, addressOf(lender))]);
  return address;
}

/** Gives the page what the market's own client has done, as if it had been done there. */
async function shareOperations(page, { url, store }) {
  const chain = `chains/sandbox-${await readGenesisHash(new Service('node', [url], DEFAULT_TIMING))}`;
  const entries = (await store.entries('operations/')).map(([key, value]) => [
    `${chain}/${key}`,
    value,
  ]);
  await seedDatabases(page, { octa: { table: 'data', entries: Object.fromEntries(entries) } });
}

test('a lender sees what is in doubt apart, and each proof with its own date', async ({
  page,
  context,
  indexOnly: market,
}) => {
  const address = await market.publish('lender', 10_000, TERMS);
  const step = await market.request('salaried', address, 500);
  await market.advanceDays(32);
  await step('ask-for-more', { policy: demoPolicy({ months: 12, overdraftDays: { atMost: 30 } }) });
  const offer = await market.client.getOffer(address);
  const [{ subject }] = (await market.client.listDealings(offer)).items;
  await step('answer', { statement: await market.statementOf('salaried') });

  const [retired, unknown] = [randomKeyPair().publicKey, randomKeyPair().publicKey];
  const wallet = addressOf('salaried');
  const repaid = {
    ending: 'repaid',
    revision: 100,
    loansRepaidOnTime: 25,
    totalBorrowedNano: mina(9_000),
  };
  for (const [record, isListed] of [
    [recordAt('active', wallet, { bank: retired, dueSlot: 1 }), true],
    [
      recordAt('requested', wallet, {
        loansRepaidLate: 1,
        revision: 5,
        totalBorrowedNano: mina(9),
      }),
      true,
    ],
    [recordAt('closed', wallet, repaid), false],
    [recordAt('closed', wallet, { ...repaid, bank: unknown }), true],
    [recordAt('requested', wallet, { revision: 0 }), true],
  ]) {
    await plant(market, { lender: 'second-lender', subject, record, isListed });
  }
  const banks = [{ name: 'Old Bank', publicKey: addressOf('driver'), formerKeys: [retired] }];
  const custom = { networkId: 'mina:sandbox', nodes: [market.url], archives: [market.url], banks };
  await shareOperations(page, market);
  await context.route('**/config.json', (route) =>
    route.fulfill({ json: { version: 1, defaultNetwork: 'custom', custom } }),
  );
  await page.goto('/lend');
  await become(page, 'lender');

  const request = region(page, 'Request for 500 MINA');
  const doubted = request.getByRole('group', { name: 'In doubt' });
  await expect(doubted.getByRole('listitem')).toContainText([
    'It cannot be read',
    'Its lender has not listed the offer',
    'is not one that this site knows',
  ]);
  await expect(request.getByText('25 repaid on time')).toHaveText([/Claims/, /Claims/]);
  await expect(request.getByText('1 defaulted')).toHaveCount(2);
  for (const words of [
    'Vouched for by Old Bank',
    '500 MINA asked for',
    'earlier loans may have had others',
    'One account met all of this',
    'At a hard fork',
  ]) {
    await expect(request).toContainText(words, { useInnerText: false });
  }
  const dates = await request.getByText('The months ended on').allInnerTexts();
  expect(new Set(dates).size).toBe(2);
  await inspect(page, 'history');
  await button(request, 'Ask for more').click();
  await expect(dialog(page)).toContainText('must show average income of at least €1,000');
});

test("a stranger's offer is not among the lender's own, and unknown is not zero", async ({
  page,
  indexOnly: market,
  errors,
}) => {
  const record = recordAt('offered', addressOf('driver'), { deadlineSlot: 2 ** 31 });
  const subject = randomKeyPair().publicKey;
  const address = await plant(market, { lender: 'lender', subject, record });
  await useEndpoint(page, market.url);
  await page.goto(`/offer?address=${address}`);
  await expect(page.getByText('Nothing here shows that the lender stands behind')).toBeVisible();
  await page.goto('/lend');
  await become(page, 'lender');
  await expect(page.getByText('Someone else deployed an offer in your name')).toBeVisible();
  await expect(button(page, 'Top up')).toBeHidden();

  const own = await market.publish('lender', 1_000, TERMS, false);
  await page.goto(`/offer?address=${own}`);
  await expect(fact(page, 'Still available')).toHaveText('1,000 MINA');
  await page.goto('/lend');
  await expect(page.getByText('Did you publish this?')).toBeVisible();
  await inspect(page, 'impostor');
  await button(page, 'Top up').click();
  await page.getByLabel('Amount', { exact: true }).fill('5');
  await expect(dialog(page)).toContainText('go on only if you published it yourself');
  await expect(button(page, 'Top up the offer')).toBeEnabled();

  await market.control.setArchiveDown(true);
  await market.control.fail({ kind: 'http-503', on: 'tokenAccounts', times: 99 });
  await page.reload();
  await expect(fact(region(page, 'Portfolio'), 'Defaulted')).toHaveText('Unknown');
  await expect(page.getByText('No requests are waiting')).toBeHidden();
  await expect(page.getByText('Someone else deployed an offer in your name')).toBeVisible();
  await inspect(page, 'unknown');
  await page.close();
  errors.splice(0, Infinity, ...errors.filter((error) => !error.includes('503')));
});

test('a repayment that waits near its due date is warned of, and signed again', async ({
  page,
  market,
}) => {
  const address = await market.publish('lender', 10_000, TERMS);
  await market.lend('salaried', address, 500);
  const [dealing] = (await market.client.listDealings(await market.client.getOffer(address))).items;
  await market.control.setLeastFee('200000000');
  await market.client.start({ kind: 'repay', dealing, amountNano: 'all' });
  await expect
    .poll(() => market.store.entries('operations/').then((all) => all.at(-1)[1].stage))
    .toBe('waiting');
  market.client.close();
  await market.control.skipBlocks({ count: 4, slots: 10 });

  await shareOperations(page, market);
  await useEndpoint(page, market.url);
  await page.goto('/borrow');
  await become(page, 'salaried');
  await connectDemoBank(page);
  await expect(page.getByText('Your repayment is not in a block yet')).toBeVisible();
  await inspect(page, 'waiting');
  await button(page, 'Sign again with a higher fee').click();
  await expect(region(page, 'My loans')).toContainText('Repaid on time');
});

test('the banner follows a wallet that reports no change, and keeps no old complaint', async ({
  page,
  context,
  market,
}) => {
  const auro = await installAuro(context, accountOf('lender').keys);
  await useEndpoint(page, market.url);
  await page.goto('/lend?new');
  await connectWallet(page);
  await button(page, 'Review offer').click();
  await expect(dialog(page)).toContainText('Auro will warn that this changes permissions');
  await button(page, 'Not now').click();

  const banner = page.getByText('Auro is on mina:devnet');
  auro.networkID = 'mina:devnet';
  await expect(banner).toBeVisible();
  auro.switchChain = () => Promise.reject({ code: 20004 });
  await button(page, 'Switch the wallet to Custom').click();
  await expect(page.getByText('Auro does not know this network')).toBeVisible();
  auro.networkID = 'mina:sandbox';
  await expect(page.getByText('Auro does not know this network')).toBeHidden();
  auro.networkID = 'mina:devnet';
  await expect(banner).toBeVisible();
});

test('the holder sees whom a proof is for', async ({ page }) => {
  await page.goto('/verify');
  await button(page, 'Make a request link').click();
  await expect(page.getByRole('alert')).toContainText('Say who is asking');
  await page.getByLabel('Your name').fill('Acme Lettings');
  await button(page, 'Make a request link').click();
  await page.getByRole('link', { name: 'Open it' }).click();
  await expect(page.getByText('This proof is for “Acme Lettings”')).toBeVisible();
  await inspect(page, 'named');
  await page.goto(`/verify${FIRST_RELEASE.requestLink}`);
  await expect(page.getByText('This request does not say who is asking')).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ userAgent: devices['Pixel 7'].userAgent });
  test('a browser that cannot prove is sent to a computer, not to another browser', async ({
    page,
  }) => {
    await page.addInitScript(() => delete globalThis.SharedArrayBuffer);
    await page.goto('/');
    await goTo(page, 'Borrow');
    await expect(page.getByText('open this site on a computer')).toBeVisible();
    await expect(page.getByText('try Chrome')).toBeHidden();
  });
});
