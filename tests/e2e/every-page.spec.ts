/** Each route, with and without data: accessible, free of errors, and no wider than a phone. */
import { readFile } from 'node:fs/promises';
import { inspect, inspectDialog } from './support/inspect.ts';
import { fillMarket, openMarket } from './support/market.ts';
import {
  become,
  button,
  connectDemoBank,
  dialog,
  fact,
  goTo,
  openOffer,
  region,
  reviewRequest,
  useEndpoint,
} from './support/pages.ts';
import { expect, test } from './support/test.ts';

const SHARED_ROUTES = ['/', '/bank', '/verify', '/activity', '/settings'];

async function visit(page, route, name = route.replace(/\W/g, '') || 'home') {
  await page.goto(route);
  await expect(page.getByRole('button', { name: 'Wallet:' })).toContainText('MINA');
  await inspect(page, name);
}

test('without data', async ({ page }) => {
  const market = await openMarket();
  await useEndpoint(page, market.url);
  for (const route of ['/borrow', '/lend', '/offer', ...SHARED_ROUTES]) {
    await visit(page, route);
  }
  await page.close();
  await market.close();
});

test('the sandbox’s own market, compared by cost', async ({ page }) => {
  await visit(page, '/');
  await goTo(page, 'Borrow');
  const rows = region(page, 'Available loans').getByRole('heading', { level: 3 });
  await expect(rows).toHaveCount(6);
  await connectDemoBank(page);
  await inspect(page, 'market');

  await page.getByLabel('Currency').selectOption({ label: 'USD' });
  await page.getByLabel('I need').fill('500');
  // The lowest rate is the dearest, as it runs longest. The fourth offer lends a newcomer less.
  await expect(rows).toHaveText([/^18%/, /^11%/, /^7.5%/]);
  await expect(fact(page, 'You pay a month').first()).toHaveText('171.62 USD');
  await expect(fact(page, 'You earn a month').first()).toContainText('€3,');
  await inspect(page, 'ranked');

  await openOffer(page, '18%');
  await expect(page.getByLabel('Amount', { exact: true })).toHaveValue('500');
  await expect(fact(region(page, 'Your limit'), 'now')).toHaveText('500 USD');
  await inspect(page, 'instant');
  await page.getByLabel('Amount', { exact: true }).fill('501');
  await expect(page.getByText('Enter at most 500 USD.')).toBeVisible();

  await reviewRequest(page, '500');
  await expect(dialog(page).getByRole('row')).toHaveCount(4);
  await expect(fact(dialog(page), 'Total cost')).toHaveText(/^14\.\d+ USD and 2.4 MINA$/);
  await expect(fact(dialog(page), 'APR')).toHaveText('19.57%');
  await expect(dialog(page)).toContainText('The issuer of USD can pause it');
  await inspect(page, 'borrow-dollars');
});

test.describe('with data', () => {
  let market, offers;
  test.beforeAll(async () => {
    test.setTimeout(300_000);
    market = await openMarket();
    offers = await fillMarket(market);
  });
  test.afterAll(() => market.close());
  test.beforeEach(({ page }) => useEndpoint(page, market.url));

  test('a borrower with loans', async ({ page }) => {
    await page.goto('/borrow');
    await become(page, 'salaried');
    await inspectDialog(page, button(page, 'Connect your bank'), 'connect');
    await connectDemoBank(page);
    await expect(page.getByRole('link', { name: 'Borrow 2 waiting' })).toBeVisible();
    await inspect(page, 'borrow');
    await inspectDialog(page, button(page, 'Review and accept'), 'accept');
    await inspectDialog(page, button(page, 'Review and answer'), 'answer');
    await inspectDialog(page, button(page, 'Repay'), 'repay');
    for (const route of SHARED_ROUTES) await visit(page, route);
  });

  test('a borrower who is behind on dollars, which the issuer then pauses', async ({ page }) => {
    await page.goto('/borrow');
    await become(page, 'freelancer');
    await connectDemoBank(page);
    const loan = region(page, '600 USD from Lender');
    await expect(fact(loan, 'In arrears')).toHaveText('208.13 USD');
    await loan.getByText('6 payments left').click();
    await inspect(page, 'arrears');
    await inspectDialog(page, button(loan, 'Pay 208.13 USD'), 'pay');
    await inspectDialog(page, page.getByRole('button', { name: 'Wallet:' }), 'wallet');

    await button(loan, 'Pay another amount').click();
    await page.getByLabel('In part').check();
    await page.getByLabel('Amount to repay').fill('1.0000001');
    await expect(dialog(page)).toContainText('Use at most 6 decimal places.');
    await page.keyboard.press('Escape');

    const saving = page.waitForEvent('download');
    await button(loan, 'Add to calendar').click();
    const calendar = await readFile(await (await saving).path(), 'utf8');
    expect(calendar.match(/^SUMMARY:Loan payment \d of 6: [\d.]+ USD is due/gm)).toHaveLength(6);

    await market.setTokenPaused(true);
    try {
      await expect(loan).toContainText('The issuer has paused USD');
      await expect(button(loan, 'Pay 208.13 USD')).toBeDisabled();
      await inspect(page, 'paused');
    } finally {
      await market.setTokenPaused(false);
    }
  });

  test('a request that waits says who decides', async ({ page }) => {
    await page.goto('/borrow');
    await become(page, 'weekly');
    await connectDemoBank(page);
    await expect(region(page, '5,000 MINA from Lender')).toContainText('become Lender at the top');
    await inspect(page, 'requested');
  });

  test('an offer, met and missed', async ({ page }) => {
    await page.goto(`/offer?address=${offers.modest}`);
    await become(page, 'freelancer');
    await connectDemoBank(page);
    await reviewRequest(page, '500');
    await inspect(page, 'request');
    await page.keyboard.press('Escape');
    await inspect(page, 'offer-met');

    await become(page, 'overdrawn');
    await goTo(page, 'Borrow');
    await connectDemoBank(page);
    await inspect(page, 'borrow-missed');
    await page.goto(`/offer?address=${offers.steady}`);
    await page.getByText('Which entries counted as income').click();
    await page.getByLabel('Not counted').check();
    const payer = page
      .getByRole('listitem')
      .filter({ hasText: 'Monthly payment, from own account' });
    await expect(payer).toContainText('Own transfer');
    await inspect(page, 'offer-missed');
  });
});

test('a borrower is warned of a token that the site does not list', async ({ page }) => {
  const market = await openMarket({ demoMarket: true });
  const custom = { networkId: 'mina:sandbox', nodes: [market.url], archives: [market.url] };
  const json = { version: 1, defaultNetwork: 'custom', custom: { ...custom, tokens: [] } };
  await page.route('**/config.json', (route) => route.fulfill({ json }));
  await page.goto('/borrow');
  await connectDemoBank(page);
  const rows = region(page, 'Available loans').getByRole('heading', { level: 3 });
  await expect(rows).toHaveText([/^6%/, /^12%/, /^7.5%/, /^11%/, /^18%/, /^34%/]);
  await expect(page.getByText('Unknown token')).toHaveCount(4);
  await inspect(page, 'unknown-list');

  await openOffer(page, '18%');
  await expect(page.getByText('This site does not know this token')).toBeVisible();
  await inspect(page, 'unknown-offer');
  await reviewRequest(page, '100');
  await expect(dialog(page)).toContainText('the lender may be its only source');
  await expect(page.getByRole('main')).not.toContainText(/\d USD/);
  await inspect(page, 'unknown-loan');
  await page.close();
  await market.close();
});
