/** The lender's pages, up to the point where a proof would start. */
import Papa from 'papaparse';
import { SANDBOX_MARKET, SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { downloaded } from './support/files.ts';
import { inspect, inspectDialog } from './support/inspect.ts';
import { press, type } from './support/keyboard.ts';
import { reviewOffer } from './support/lender.ts';
import { accountOf, demoPolicy, dollars, fillMarket, openMarket } from './support/market.ts';
import { become, button, dialog, fact, region, useEndpoint } from './support/pages.ts';
import { expect, test } from './support/test.ts';

const field = (page, label) => page.getByLabel(label, { exact: true });

let market;
test.beforeAll(async () => {
  test.setTimeout(400_000);
  market = await openMarket();
  await fillMarket(market);
});
test.afterAll(() => market.close());
// Nothing here needs the prover that the form starts.
test.beforeEach(({ page }) => page.route(/prover\.worker/, () => {}));

async function open(page, route, account = 'lender') {
  await useEndpoint(page, market.url);
  await page.goto(route);
  await become(page, account);
}

test('an instant offer in dollars is written by keyboard alone', async ({ page }) => {
  const preparing = page.waitForRequest(/prover\.worker/);
  await open(page, '/lend?new');
  await preparing;
  await type(field(page, 'Lend in'), 'USD');
  await expect(page.getByText('nobody can repay or withdraw')).toBeVisible();
  await type(field(page, 'Smallest loan'), '0.0000001');
  await expect(field(page, 'Smallest loan')).toHaveAccessibleDescription(/at most 6 decimal/);
  await type(field(page, 'Smallest loan'), '50');
  await press(page.getByRole('button', { name: 'Instant, monthly' }));
  await type(field(page, 'Interest rate'), '18');
  await type(field(page, 'Instalments'), '4');
  await type(field(page, 'First-loan limit'), '20');
  await type(field(page, 'Cap on open loans'), '9');
  for (const [label, refusal] of [
    ['Instalments', /Make the term 88 or 92 days, or the instalments 1, 2, 3, 5, 6, 9,/],
    ['First-loan limit', 'Enter at least 50 USD.'],
    ['Cap on open loans', 'Enter at most 8.'],
  ]) {
    await expect(field(page, label)).toHaveAccessibleDescription(refusal);
  }
  await inspect(page, 'refused');
  await press(button(page, 'Review offer'));
  await expect(field(page, 'Instalments')).toBeFocused();

  await type(field(page, 'Instalments'), '3');
  await type(field(page, 'First-loan limit'), '500');
  await type(field(page, 'Cap on open loans'), '1');
  await expect(fact(page, 'It pays back')).toHaveText('514.87 USD');
  await expect(page.getByText('covers one bank, and only offers made through')).toBeVisible();
  await press(page.getByText('Every payment'));
  await expect(page.getByRole('table', { name: 'Schedule' }).getByRole('row')).toHaveCount(4);
  await expect(page.getByText('Mend the fields')).toBeHidden();
  await inspect(page, 'instant');

  await press(button(page, 'Review offer'));
  await expect(fact(dialog(page), 'Into the contract')).toHaveText('10,000 USD');
  await expect(dialog(page)).toContainText(/3 payments, every 30 days.*500 USD.*1 open loan/s);
  // The offer, its badge and its vault.
  await expect(fact(dialog(page), 'Account fee')).toHaveText('3 MINA');
  await inspect(page, 'publish');
  await press(button(dialog(page), 'Not now'));
  await expect(button(page, 'Review offer')).toBeFocused();
});

test('a plain offer that is not listed is still made by the Market', async ({ page }) => {
  await open(page, '/');
  await reviewOffer(page, { register: false });
  await expect(fact(dialog(page), 'Account fee')).toHaveText('2 MINA');
});

test('a token is checked at its field, and goes by its address if unlisted', async ({ page }) => {
  const custom = { networkId: 'mina:sandbox', nodes: [market.url], archives: [market.url] };
  const json = { version: 1, defaultNetwork: 'custom', custom: { ...custom, tokens: [] } };
  await page.route('**/config.json', (route) => route.fulfill({ json }));
  await page.goto('/lend?new');
  await become(page, 'lender');
  await field(page, 'Lend in').selectOption('Another token');
  const address = field(page, 'Token address');
  for (const [text, refusal] of [
    ['USD', /55 characters that start with B62/],
    [accountOf('driver').keys.publicKey, /is not a token: it is a wallet/],
    [SANDBOX_MARKET, /not a token that OCTA can prove for/],
  ]) {
    await address.fill(text);
    await expect(address).toHaveAccessibleDescription(refusal);
  }
  await button(page, 'Review offer').click();
  await expect(address).toBeFocused();

  await address.fill(` ${SANDBOX_TOKEN.address} `);
  await expect(page.getByText('This site does not know this token')).toBeVisible();
  await expect(fact(page, 'You lend')).toHaveText(/^1,000 of token B62/);
  await inspect(page, 'unknown-token');
  await page.goto('/lend');
  await expect(region(page, 'In token B62')).toContainText('Unknown token');
  await expect(page.getByRole('main')).not.toContainText(/\d USD/);
  await inspect(page, 'unknown-portfolio');
});

test('the portfolio and its export go by currency', async ({ page }) => {
  await open(page, '/lend');
  const [inMina, inDollars] = [region(page, 'In MINA'), region(page, 'In USD')];
  await expect(fact(inMina, 'Late')).toHaveText('400 MINA');
  await expect(fact(inMina, 'Defaulted')).toHaveText('600 MINA');
  await expect(fact(inMina, 'In arrears')).toHaveText('1,018.84 MINA');
  await expect(fact(inDollars, 'Available')).toHaveText('5,400 USD');
  await expect(fact(inDollars, 'In arrears')).toHaveText('208.13 USD');
  await inDollars.getByText('Next due: 104.07 USD').click();
  await expect(fact(inDollars, '1 payment')).toHaveCount(4);
  const loan = region(page, 'Loans').getByRole('listitem').filter({ hasText: '600 USD' });
  await expect(loan).toContainText(/208.13 USD in arrears.*104.07 USD is due/s);
  await loan.getByText('4 payments to come').click();
  await inspect(page, 'lend');

  const csv = await downloaded(page, () => button(page, 'Export CSV').click());
  const rows = Papa.parse(csv, { header: true, skipEmptyLines: true }).data;
  expect(rows.filter((row) => row.Currency === 'USD')).toMatchObject([
    { Token: SANDBOX_TOKEN.address, Offered: '600.000000', 'Offered (MINA)': '' },
  ]);
  expect(rows).toContainEqual(
    expect.objectContaining({ Bank: 'Demo Bank', 'Offered (MINA)': '2500.000000000' }),
  );
});

test('a request is weighed and answered', async ({ page }) => {
  await open(page, '/lend');
  await expect(page.getByRole('link', { name: 'Lend 2 waiting' })).toBeVisible();
  await expect(region(page, 'Requests')).toContainText(/2 requests wait.*6,500 MINA/s);
  const request = region(page, 'Request for 1,500 MINA');
  await expect(request).toContainText('1 late');
  await button(request, 'Approve').click();
  await expect(dialog(page)).toContainText('more than the contract can pay');
  await page.keyboard.press('Escape');
  await inspectDialog(page, button(request, 'Approve'), 'approve');
  await inspectDialog(page, button(request, 'Ask for more'), 'ask');
});

test('a paused token shows, and stops only what would move it', async ({ page }) => {
  await open(page, '/lend');
  const offer = region(page, '14% a year');
  await button(offer, 'Withdraw').click();
  await button(page, 'All of it').click();
  await expect(fact(dialog(page), 'To your wallet')).toHaveText('5,400 USD');
  await inspect(page, 'withdraw');
  await page.keyboard.press('Escape');

  await market.setTokenPaused(true);
  try {
    await expect(offer).toContainText('The issuer has paused USD');
    await expect(region(page, 'In USD')).toContainText('Paused by its issuer');
    for (const name of ['Top up', 'Withdraw']) {
      await expect(button(offer, name)).toBeDisabled();
      await expect(button(region(page, '8% a year'), name)).toBeEnabled();
    }
    await expect(button(offer, 'Pause')).toBeEnabled();
    await inspect(page, 'paused');
    await button(offer, 'Close').click();
    await expect(dialog(page)).toContainText('5,400 USD stays in the closed offer');
    await expect(fact(dialog(page), 'To your wallet')).toHaveText('0 USD');
    await page.keyboard.press('Escape');
    await reviewOffer(page, { currency: 'USD' });
    await expect(dialog(page).getByRole('alert')).toContainText('The issuer has paused USD');
    await expect(button(page, 'Publish')).toBeDisabled();
  } finally {
    await market.setTokenPaused(false);
  }
});

test('an instant offer has no inbox, and a history tells currencies and wallets apart', async ({
  page,
}) => {
  const terms = { rateBps: 900, termDays: 60, policy: demoPolicy({}) };
  const instant = await market.publish('online-lender', 2_000, {
    ...terms,
    token: SANDBOX_TOKEN.address,
    instant: { firstLoanNano: dollars(200), maxOpenLoans: 8 },
  });
  await open(page, '/lend', 'online-lender');
  await expect(region(page, 'Loans')).toContainText('None yet');
  await expect(region(page, 'Requests')).toBeHidden();
  await inspect(page, 'only-instant');

  // Paid weekly repays one wallet's loan, and goes on with another wallet.
  const first = await market.request('weekly', instant, 100);
  await first('repay', { amountNano: 'all' });
  await market.request('weekly-new-wallet', instant, 150);
  await market.lend('weekly-new-wallet', await market.publish('mina-fund', 2_000, terms), 120);
  const byHand = await market.publish('credit-union', 2_000, terms);
  const step = await market.request('weekly-new-wallet', byHand, 300);
  await step('ask-for-more', { policy: demoPolicy({ overdraftDays: { atMost: 30 } }) });
  await step('answer', { statement: await market.statementOf('weekly-new-wallet') });

  await become(page, 'credit-union');
  const request = region(page, 'Request for 300 MINA');
  await expect(request).toContainText('Owed in all: 120 MINA and 150 USD.');
  await expect(request).toContainText('1 repaid loan came before its present wallet');
  await expect(request).toContainText('One statement met both your policy and the question');
  await expect(request.getByText('The months ended on')).toHaveCount(1);
  await inspect(page, 'history');
});
