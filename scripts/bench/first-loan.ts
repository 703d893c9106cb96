/** A newcomer's way through the guide, in a fresh profile and with no time spent reading. */
import { chromium, expect } from '@playwright/test';
import { button, dialog, fact, PROOF } from '../../tests/e2e/support/pages.ts';
import { launchOptions } from '../browser.ts';

export interface FirstLoan {
  firstLoanS: number;
  /** As the page counted them. Nothing is typed. */
  firstLoanClicks: number;
}

/** From opening the home page until the wallet shows the money. The sandbox verifies the proofs. */
export async function runFirstLoan(url: string): Promise<FirstLoan> {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    let firstLoanClicks = 0;
    await page.exposeFunction('countClick', () => firstLoanClicks++);
    await page.addInitScript("addEventListener('pointerdown', () => countClick(), true)");

    const startedMs = performance.now();
    await page.goto(url);
    for (const name of ['Try a first loan', 'Connect the demo bank', 'Try an instant offer']) {
      await button(page, name).click();
    }
    await button(page, 'Review loan').click();
    await dialog(page).getByRole('checkbox').check();
    await expect(fact(dialog(page), 'Network fee')).toContainText('MINA', PROOF);
    const balance = page.getByRole('button', { name: 'Wallet:' }).locator('data');
    const before = BigInt((await balance.getAttribute('value'))!);
    await button(page, 'Prove and borrow').click();
    await balance.and(page.locator(`:not([value="${before}"])`)).waitFor(PROOF);
    const firstLoanS = (performance.now() - startedMs) / 1000;

    const after = BigInt((await balance.getAttribute('value'))!);
    if (after <= before) throw new Error('The wallet was not paid.');
    return { firstLoanS, firstLoanClicks };
  } finally {
    await browser.close();
  }
}
