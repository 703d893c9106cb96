/** The guide, from the home page to a first instalment and on to lending, with the keyboard alone. */
import { inspect } from './support/inspect.ts';
import { press, type } from './support/keyboard.ts';
import { become, button, dialog, expectBalance, fact, PROOF, region } from './support/pages.ts';
import { untilPrepared } from './support/pages.ts';
import { expect, test } from './support/test.ts';

test('the guide ends in a paid instalment, by keyboard alone @proves', async ({ page }) => {
  const guide = region(page, 'Your first loan');
  const notices = region(page, 'Under way').locator('[data-stage]');

  async function confirm(name) {
    await expect(fact(dialog(page), 'Network fee')).toContainText('MINA');
    await press(button(dialog(page), name));
  }

  await page.goto('/');
  await press(button(page, 'Try a first loan'));
  await press(button(guide, 'Connect the demo bank'));
  await expect(guide).toContainText('Step 2 of 4');
  await expect(page.getByText('You qualify', { exact: true })).toHaveCount(5);
  await untilPrepared(page);
  await press(button(guide, 'Try an instant offer'));
  await press(button(page, 'Review loan'));
  await expect(fact(dialog(page), 'Total cost')).toHaveText('12.295280661 MINA');
  await press(page.getByLabel('public under a pseudonym'), 'Space');
  await confirm('Prove and borrow');
  await expect(dialog(page)).toBeHidden();
  await expect(notices).toBeInViewport({ timeout: 5_000 });
  await inspect(page, 'proving');
  await expect(guide).toContainText('Step 4 of 4', PROOF);
  await expectBalance(page, 1_497_900_000_000n);
  // Nobody hides it.
  await expect(notices).toHaveCount(0);
  await inspect(page, 'paid-out');

  await press(page.getByRole('button', { name: 'Move the clock' }));
  await type(page.getByLabel('Days ahead'), '29');
  await press(button(page, 'Move ahead'));
  await press(button(page, 'Pay 169.97 MINA'));
  await confirm('Send the repayment');
  await expect(guide).toContainText('That was your first loan', PROOF);
  await expect(page.getByText('2 payments left')).toBeVisible();

  await press(button(guide, 'Try lending'));
  await expect(region(page, 'Your first offer')).toContainText('Step 1 of 4');
  await expect(button(page, 'Review offer')).toBeVisible();
  expect(await notices.count()).toBe(0);
  await become(page, 'pensioner');
  await expect(button(page, 'Continue as Lender')).toBeVisible();
});
