/** What the pages do before any proof: files in and out, bad input, and browsers that cannot prove. */
import { signDemoStatement } from '../../mock-bank/index.ts';
import { dayAt } from '../../src/domain/calendar.ts';
import { downloaded } from './support/files.ts';
import { accountOf, demoPolicy, openMarket } from './support/market.ts';
import {
  become,
  button,
  connectDemoBank,
  dialog,
  fact,
  goTo,
  moveClock,
  region,
  useEndpoint,
} from './support/pages.ts';
import { expect, test } from './support/test.ts';

const statementOf = (id) => signDemoStatement(id, accountOf(id).keys.publicKey, dayAt(Date.now()));
const connected = (page) => page.getByRole('heading', { name: 'Connected to Demo Bank' });

let market, address;
test.beforeAll(async () => {
  test.setTimeout(300_000);
  market = await openMarket();
  const policy = demoPolicy({ averageIncome: { atLeast: '200000' } });
  address = await market.publish('lender', 10_000, { rateBps: 800, termDays: 90, policy });
  await market.lend('salaried', address, 500);
});
test.afterAll(() => market.close());
test.beforeEach(({ page }) => useEndpoint(page, market.url));

test('a bad statement file is refused by its cause, and a good one is kept', async ({ page }) => {
  await page.goto('/borrow');
  await become(page, 'salaried');
  await button(page, 'Connect your bank').click();
  await page.getByLabel('Saved file').check();
  const choose = (buffer) =>
    page
      .getByLabel('Signed statement')
      .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer });
  const good = JSON.stringify(statementOf('salaried'));

  for (const [text, cause] of [
    ['', 'empty'],
    [good.slice(0, -9), 'not valid JSON'],
    [good.replace('"spending"', '"salary"'), 'altered'],
    [JSON.stringify(statementOf('weekly')), 'another wallet'],
  ]) {
    await choose(Buffer.from(text));
    await expect(dialog(page).getByRole('alert')).toContainText(cause);
  }
  await choose(Buffer.from(`\uFEFF${good}`, 'utf16le'));
  await expect(connected(page)).toBeVisible();
});

test('my loans outlive forgetting the statement', async ({ page }) => {
  await page.goto('/borrow');
  await become(page, 'salaried');
  await connectDemoBank(page);
  await button(page, 'Forget my statement').click();
  await expect(connected(page)).toBeHidden();
  await page.reload();
  await expect(fact(region(page, 'My loans'), 'Owed today')).toHaveText('500 MINA');
  await expect(connected(page)).toBeHidden();
  expect(await downloaded(page, () => button(page, 'Add to calendar').click())).toContain(
    'SUMMARY:Loan: 509.863013699 MINA is due',
  );
});

test('each change to an offer is checked and priced before any proof', async ({ page }) => {
  await page.goto('/lend');
  await become(page, 'lender');
  const offer = region(page, 'My offers');
  for (const [change, amount, figure, expected] of [
    ['Top up', '1 000', 'Into the contract', '1,000 MINA'],
    ['Withdraw', '0,5', 'To your wallet', '0.5 MINA'],
    ['Pause', '', 'Network fee', '0.1 MINA'],
    ['Close', '', 'To your wallet', '9,500 MINA'],
  ]) {
    await button(offer, change).click();
    if (amount) await page.getByLabel('Amount', { exact: true }).fill(amount);
    await expect(fact(dialog(page), figure)).toHaveText(expected);
    await button(page, 'Not now').click();
  }
  await button(offer, 'Top up').click();
  await page.getByLabel('Amount', { exact: true }).fill('1000000');
  await expect(dialog(page).getByRole('alert')).toContainText('MINA');
  await expect(button(page, 'Top up the offer')).toBeDisabled();
});

test('a half-written offer survives a look at another page', async ({ page }) => {
  await page.goto('/lend?new');
  await page.getByLabel('Least average balance').fill('1234');
  await page.getByLabel('Instalments').fill('6');
  await goTo(page, 'Borrow');
  await page.goBack();
  await page.getByLabel('Least monthly income').fill('9999');
  await expect(region(page, 'Your policy')).toContainText(/€9,999 .* €1,234.*0 of 6 demo accounts/);
  await expect(region(page, 'A typical loan')).toContainText('6 payments, every 15 days');
});

test.describe('in German', () => {
  test.use({ locale: 'de-DE' });
  test('amounts are read and shown that way, and ambiguity is refused', async ({ page }) => {
    await page.goto(`/offer?address=${address}`);
    await expect(fact(page, 'Still available')).toHaveText('9.500 MINA');
    const amount = page.getByLabel('Amount', { exact: true });
    await amount.fill('1,500');
    await expect(amount).toHaveAccessibleDescription(/can be read in two ways/);
    await amount.fill('99');
    await expect(amount).toHaveAccessibleDescription('Enter at least 100 MINA.');
    await amount.fill(' 1.825,00 mina');
    await expect(fact(page, 'You would repay')).toHaveText('1.861 MINA');
  });
});

test('a browser that cannot prove still browses, and says why', async ({ page }) => {
  await page.addInitScript(() => delete globalThis.SharedArrayBuffer);
  await page.goto(`/offer?address=${address}`);
  await become(page, 'weekly');
  await connectDemoBank(page);
  await expect(page.getByText('You qualify')).toBeVisible();
  await page.getByLabel('Amount', { exact: true }).fill('500');
  await button(page, 'Review request').click();
  await dialog(page).getByRole('checkbox').check();
  await expect(dialog(page)).toContainText('Proving needs shared memory');
  await expect(button(page, 'Prove and send')).toBeDisabled();
});

test('the demo bank keeps up with the clock', async ({ page }) => {
  await page.goto('/borrow');
  await become(page, 'weekly');
  await connectDemoBank(page);
  const summary = page.getByText('transactions up to');
  const before = await summary.innerText();
  await moveClock(page, 100);
  await expect(summary).not.toHaveText(before);
  await expect(page.getByText('You qualify')).toBeVisible();
});
