/** Each route, with and without data: accessible, free of errors, and no wider than a phone. */
import { inspect } from './support/inspect.ts';
import { fillMarket, openMarket } from './support/market.ts';
import {
  become,
  button,
  connectDemoBank,
  dialog,
  fact,
  goTo,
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

async function inspectDialog(page, opener, name) {
  await opener.click();
  await expect(dialog(page).locator('[aria-disabled=true]')).toHaveCount(0);
  await inspect(page, name);
  await page.keyboard.press('Escape');
  await expect(opener).toBeFocused();
}

test('without data', async ({ page }) => {
  const market = await openMarket();
  await useEndpoint(page, market.url);
  for (const route of ['/borrow', '/lend', '/lend?new', '/offer', ...SHARED_ROUTES]) {
    await visit(page, route);
  }
  await page.close();
  await market.close();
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

  test('the lender’s pages', async ({ page }) => {
    await visit(page, '/lend');
    await expect(page.getByRole('link', { name: 'Lend 2 waiting' })).toBeVisible();
    const portfolio = region(page, 'Portfolio');
    await expect(fact(portfolio, 'Late')).toHaveText('400 MINA');
    await expect(fact(portfolio, 'Defaulted')).toHaveText('600 MINA');

    const request = region(page, 'Request for 1,500 MINA');
    await expect(request).toContainText('1 late');
    await button(request, 'Approve').click();
    await expect(dialog(page)).toContainText('more than the contract can pay');
    await page.keyboard.press('Escape');
    await inspectDialog(page, button(request, 'Approve'), 'approve');
    await inspectDialog(page, button(request, 'Ask for more'), 'ask');
    await inspectDialog(page, button(page, 'Withdraw').first(), 'withdraw');
    await page.getByRole('link', { name: 'New offer' }).click();
    await inspectDialog(page, button(page, 'Review offer'), 'publish');
  });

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
