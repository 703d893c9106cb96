/** The guide, from the home page to a repaid loan, with the keyboard alone. */
import { button, dialog, fact, PROOF, region } from './support/pages.ts';
import { expect, test } from './support/test.ts';

const MOST_TABS = 80;

test('the guide ends in a repaid loan, by keyboard alone @proves', async ({ page }) => {
  test.setTimeout(1_500_000);
  const guide = region(page, 'Your first loan');

  async function tabTo(target) {
    await expect(target).toBeEnabled();
    for (let presses = 0; presses < MOST_TABS; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break;
      await page.keyboard.press('Tab');
    }
    await expect(target).toBeFocused();
  }
  async function press(target, key = 'Enter') {
    await tabTo(target);
    await page.keyboard.press(key);
  }
  async function confirm(name, nextStep) {
    await expect(fact(dialog(page), 'Network fee')).toContainText('MINA');
    await press(button(dialog(page), name));
    await expect(guide).toContainText(nextStep, PROOF);
  }

  await page.goto('/');
  await press(button(page, 'Try a first loan'));
  await expect(guide).toContainText('Step 1 of 5');
  await press(page.getByLabel('List it on the index'), 'Space');
  await press(button(page, 'Review offer'));
  await confirm('Publish', 'Step 2 of 5');

  await press(button(guide, 'Continue as Salaried'));
  await press(button(page, 'Connect your bank'));
  await press(button(page, 'Get my statement'));
  await expect(page.getByText('You qualify')).toBeVisible();
  await tabTo(page.getByLabel('Amount', { exact: true }));
  await page.keyboard.type('500\n');
  await press(page.getByLabel('public under a pseudonym'), 'Space');
  await confirm('Prove and send', 'Step 3 of 5');

  await press(button(guide, 'Continue as Lender'));
  await press(button(page, 'Approve'));
  await confirm('Send the offer', 'Step 4 of 5');

  await press(button(guide, 'Continue as Salaried'));
  await press(button(page, 'Review and accept'));
  await expect(fact(dialog(page), 'You repay by')).toHaveText('509.863013699 MINA');
  await confirm('Accept the loan', 'Step 5 of 5');

  await press(page.getByRole('button', { name: 'Move the clock' }));
  await press(button(page, 'Move ahead'));
  await expect(fact(page, 'Owed today')).toHaveText('503.29 MINA');
  await press(button(page, 'Repay'));
  await confirm('Send the repayment', 'Your first loan is repaid');
  await expect(region(page, 'My credit history')).toContainText('1 repaid on time');
});
