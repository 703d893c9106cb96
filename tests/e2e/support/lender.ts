/** What a lender does on the pages. */
import { expect, type Page } from '@playwright/test';
import { SANDBOX_ACCOUNTS } from '../../../src/sandbox/accounts.ts';
import { accept, become, button, confirm, expectBalance, goTo } from './pages.ts';

interface NewOffer {
  /** A listed token's symbol. */
  currency?: string;
  instalments?: number;
  /** Makes it an instant offer. `{}` keeps the form's own limits. */
  instant?: { firstLoan?: string; maxOpenLoans?: number };
  /** What else is typed into the form, by label. */
  fields?: Record<string, string>;
  /** The policy's. */
  preset?: string;
  register?: boolean;
}

/** Leaves the dialog ready for `confirm`. A sandbox's borrower becomes its first lender. */
export async function reviewOffer(page: Page, offer: NewOffer = {}): Promise<void> {
  const {
    currency = 'MINA',
    instalments,
    instant,
    preset = 'Steady income',
    register = true,
  } = offer;
  await goTo(page, 'Lend');
  await page.getByRole('link', { name: 'New offer' }).click();
  await page.getByRole('button', { name: preset }).click();
  // The form keeps what was last typed. Without a Market it has neither choice.
  if (await page.getByLabel('Lend in').isVisible()) {
    await page.getByLabel('Lend in').selectOption({ label: currency });
    await page.getByRole('button', { name: 'Single payment' }).click();
  }
  if (instant) await page.getByRole('radio', { name: 'Instant' }).check();
  const fields = {
    Instalments: instalments,
    'First-loan limit': instant?.firstLoan,
    'Cap on open loans': instant?.maxOpenLoans,
    ...offer.fields,
  };
  for (const [label, text] of Object.entries(fields)) {
    if (text !== undefined) await page.getByLabel(label, { exact: true }).fill(String(text));
  }
  await page.getByLabel('List it').setChecked(register);
  for (const you of await page.getByLabel('You are').all()) {
    const id = await you.inputValue();
    const account = SANDBOX_ACCOUNTS.find((one) => one.id === id);
    if (account?.role === 'borrower') await become(page, 'lender');
  }
  await button(page, 'Review offer').click();
}

/** By default 10,000 MINA at 8% for 90 days, in one payment, approved by hand. */
export async function publish(page: Page, offer: NewOffer = {}): Promise<void> {
  await reviewOffer(page, offer);
  await confirm(page);
}

export async function approve(page: Page, amount?: string): Promise<void> {
  await goTo(page, 'Lend');
  await button(page, 'Approve').click();
  if (amount) await page.getByLabel('Amount to offer').fill(amount);
  await confirm(page);
}

/** From a request of 500 MINA to that money, less a fee and a credit file, in the borrower's wallet. */
export async function expectPayout(page: Page, borrower: string): Promise<void> {
  await become(page, 'lender');
  await approve(page);
  await become(page, borrower);
  await goTo(page, 'Borrow');
  await expect(button(page, 'Review and accept')).toBeVisible();
  const balance = page.getByRole('button', { name: 'Wallet:' }).locator('data');
  const before = BigInt((await balance.getAttribute('value'))!);
  await accept(page);
  await expectBalance(page, before + 498_900_000_000n);
}
