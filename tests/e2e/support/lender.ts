/** What a lender does on the pages. */
import { expect, type Page } from '@playwright/test';
import { accept, become, button, confirm, expectBalance, goTo } from './pages.ts';

interface NewOffer {
  /** What is typed into the form, by label. */
  fields?: Record<string, string>;
  preset?: string;
  register?: boolean;
}

export async function publish(page: Page, offer: NewOffer = {}): Promise<void> {
  const { fields = {}, preset = 'Steady income', register = true } = offer;
  await goTo(page, 'Lend');
  await page.getByRole('link', { name: 'New offer' }).click();
  await page.getByRole('button', { name: preset }).click();
  for (const [label, text] of Object.entries(fields)) {
    await page.getByLabel(label, { exact: true }).fill(text);
  }
  await page.getByLabel('List it on the index').setChecked(register);
  await button(page, 'Review offer').click();
  await confirm(page);
}

export async function approve(page: Page, amount?: string): Promise<void> {
  await goTo(page, 'Lend');
  await button(page, 'Approve').click();
  if (amount) await page.getByLabel('Amount to offer').fill(amount);
  await confirm(page);
}

/** From a request of 500 MINA to that money, less one fee, in the borrower's wallet. */
export async function expectPayout(page: Page, borrower: string): Promise<void> {
  await become(page, 'lender');
  await approve(page);
  await become(page, borrower);
  await goTo(page, 'Borrow');
  await expect(button(page, 'Review and accept')).toBeVisible();
  const balance = page.getByRole('button', { name: 'Wallet:' }).locator('data');
  const before = BigInt((await balance.getAttribute('value'))!);
  await accept(page);
  await expectBalance(page, before + 499_900_000_000n);
}
