/** A browser that last ran the first release. Nothing here depends on how late the loan is by now. */
import { FIRST_RELEASE } from '../support/first-release.ts';
import { become, button, dialog, fact, goTo, region, seedDatabases } from './support/pages.ts';
import { expect, test } from './support/test.ts';

const sandbox = {
  'octa-sandbox': { table: 'chain', entries: { revision: '1', state: FIRST_RELEASE.sandbox } },
};

async function expectEverything(page) {
  await goTo(page, 'Borrow');
  await expect(page.getByRole('heading', { name: 'Connected to Demo Bank' })).toBeVisible();
  await expect(region(page, 'My credit history')).toContainText('With Lender');
  await button(region(page, '500 MINA from Lender'), 'Repay').click();
  await expect(fact(dialog(page), 'Towards the loan')).toHaveText('500 MINA');
  await button(page, 'Not now').click();

  await become(page, 'lender');
  await goTo(page, 'Lend');
  await expect(fact(region(page, 'Portfolio'), 'Lent')).toHaveText('500 MINA');
  await expect(fact(region(page, 'My offers'), 'Listed')).toHaveText([
    'On the index',
    'By link only',
  ]);
  await expect(page.getByText('Did you publish this?')).toBeHidden();
  await goTo(page, 'Activity');
  await expect(page.locator('[data-stage=included]')).toHaveCount(5);
  await goTo(page, 'Verify');
  const link = await page.getByRole('link', { name: 'Open it' }).getAttribute('href');
  expect(new URL(link).hash).toBe(FIRST_RELEASE.requestLink);
}

test('its stores open whole', async ({ page }) => {
  const { databases, localStorage: saved } = FIRST_RELEASE.browser;
  await seedDatabases(page, { ...databases, ...sandbox });
  await page.evaluate((saved) => void Object.assign(localStorage, saved), saved);
  await page.goto('/');
  await expectEverything(page);
});

test('its backup restores whole', async ({ page }) => {
  await seedDatabases(page, sandbox);
  await page.goto('/settings');
  const buffer = Buffer.from(JSON.stringify(FIRST_RELEASE.backup));
  await page
    .getByLabel('Restore a backup')
    .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer });
  await expect(region(page, 'Backup')).toContainText(
    'Restored 1 deploy key, 1 statement, 2 offers, 5 operations and 1 proof request.',
  );
  await page.reload();
  await become(page, 'salaried');
  await expectEverything(page);
});
