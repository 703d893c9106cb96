import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { SANDBOX_MARKET } from '../../src/sandbox/accounts.ts';
import { AMERICA } from '../support/attester.ts';
import { startAttester } from '../support/attester-start.ts';
import { inspect } from './support/inspect.ts';
import { expectPayout, publish } from './support/lender.ts';
import { become, button, dialog, goTo, openOffer, request } from './support/pages.ts';
import { expect, test as base } from './support/test.ts';

/** `octa attester --demo`, whose own copy of the site these tests visit. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  baseURL: async ({}, use) => {
    const demo = spawn(process.execPath, ['src/cli/main.ts', 'attester', '--demo', '--port', '0']);
    await use(JSON.parse(await once(demo.stdout, 'data')).site);
    demo.kill();
  },
});

async function goToBank(page, bank) {
  await button(page, 'Connect your bank').click();
  await button(page, 'Continue to Demo Attester').click();
  await button(page, bank).click();
}

test('from an offer, through an attester and a bank, to a loan @proves', async ({ page }) => {
  await page.goto('/lend?new');
  await expect(page.getByLabel('Demo Attester')).toBeChecked();
  await expect(page.getByText('An attester, and not the bank itself')).toBeVisible();
  await inspect(page, 'trust');
  await publish(page);

  await become(page, 'salaried');
  await openOffer(page);
  await expect(button(page, 'Review request')).toBeDisabled();
  const offerUrl = page.url();
  await goToBank(page, 'Stand-in Three-Month Bank');
  await button(page, 'Log in as Salaried').click();
  await expect(page).toHaveURL(offerUrl);
  await expect(page.getByText(/Your bank gave only [23] complete months/)).toBeVisible();
  await goTo(page, 'Borrow');
  await expect(page.getByText(/That is enough for [02] of\s+7 offers/)).toBeVisible();
  await inspect(page, 'three-months');

  await openOffer(page);
  await button(page, 'Forget my statement').click();
  await goToBank(page, 'Stand-in Bank');
  await button(page, 'Log in as Salaried').click();
  await expect(page).toHaveURL(offerUrl);
  await expect(page.getByRole('heading', { name: 'Connected to Demo Attester' })).toBeVisible();
  await request(page, '500');
  await expectPayout(page, 'salaried');
});

test('a declined consent says what to do, and a planted answer is not used', async ({ page }) => {
  await page.goto('/borrow');
  await become(page, 'salaried');
  await button(page, 'Connect your bank').click();
  await expect(dialog(page)).toContainText('see your name and your transactions');
  await inspect(page, 'choice');
  await button(page, 'Continue to Demo Attester').click();
  await page.getByLabel('Name of your bank').fill('three');
  await button(page, 'Search').click();
  await expect(button(page, 'Stand-in Bank')).toBeHidden();
  await inspect(page, 'consent');
  await button(page, 'Stand-in Three-Month Bank').click();
  await inspect(page, 'login');
  await button(page, 'Decline').click();
  await expect(page.getByRole('alert')).toContainText('The bank gave no consent');
  await inspect(page, 'declined');

  await button(page, 'Connect again').click();
  await page.getByRole('link', { name: 'Go back without connecting' }).click();
  await expect(page.getByRole('alert')).toContainText('You chose not to connect');
  await page.getByRole('link', { name: 'Go back' }).click();
  await expect(page).toHaveURL(/\/borrow$/);

  await page.goto('/connected#state=theirs&token=theirs');
  await expect(page.getByRole('alert')).toContainText('answers nothing that this browser asked');
  await expect(page).toHaveURL(/\/connected$/);
});

test('a site that lists another key for its attester says so', async ({ page, context }) => {
  await context.route('**/config.json', async (route) => {
    const json = await (await route.fetch()).json();
    json.sandbox.attesters[0].publicKey = SANDBOX_MARKET;
    await route.fulfill({ json });
  });
  await page.goto('/borrow');
  await goToBank(page, 'Stand-in Bank');
  await button(page, 'Log in as Salaried').click();
  await expect(page.getByRole('alert')).toContainText('signed with another key');
});

base("Plaid's dialog leads through the progress page to a token", async ({ page, baseURL }) => {
  const date = new Date(Date.now() - 5 * 86_400_000).toISOString().slice(0, 10);
  const customer = {
    id: 'jo',
    name: 'Jo',
    number: '12345',
    currency: 'USD',
    balanceCents: 5,
    entries: [{ date, cents: 5, text: 'x' }],
  };
  const { promise: held, resolve: release } = Promise.withResolvers();
  const slow = (call, serve) =>
    call.url.pathname === '/auth/get' ? held.then(() => serve(call)) : serve(call);
  const attester = await startAttester({
    customers: () => [customer],
    switches: [slow],
    limits: { patienceMs: 1 },
    settings: { returnTo: [baseURL] },
  });
  try {
    // The test answers for Plaid's script, so no request leaves this machine.
    await page.exposeFunction('logIn', (token) => attester.america.logIn(token, customer.id));
    await page.route('https://cdn.plaid.com/**', (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: 'Plaid = { create: ({ token, onSuccess }) => ({ open: () => logIn(token).then(onSuccess) }) };',
      }),
    );
    await page.goto(
      `${attester.url}/connect?${new URLSearchParams({ return: baseURL, state: 's' })}`,
    );
    await button(page, AMERICA.bank).click();
    await expect(page.getByRole('heading', { name: 'Reading your account' })).toBeVisible();
    release();
    await expect(page).toHaveURL(/#state=s&token=/);
  } finally {
    await attester.close();
  }
});
