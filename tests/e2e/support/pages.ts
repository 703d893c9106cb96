/** What a user does on the pages, as plain functions of a Playwright page. */
import { expect, type Locator, type Page } from '@playwright/test';

type Scope = Page | Locator;

/** A first proof on a busy machine can take minutes. */
export const PROOF = { timeout: 400_000 };

export const button = (scope: Scope, name: string): Locator =>
  scope.getByRole('button', { name, exact: true });
export const dialog = (page: Page): Locator => page.getByRole('dialog');
/** A card or a section, by its heading. */
export const region = (scope: Scope, name: string): Locator => scope.getByRole('region', { name });
/** The value beside a label in a list of facts. */
export const fact = (scope: Scope, label: string): Locator =>
  scope.getByRole('term').filter({ hasText: label }).locator('+ dd');

/** Sets the pages on a sandbox that is served over HTTP. Call it before the first visit. */
export function useEndpoint(page: Page, url: string, networkId = 'mina:sandbox'): Promise<unknown> {
  const preferences = {
    version: 1,
    network: 'custom',
    custom: { networkId, nodes: [url], archives: [url] },
  };
  return page.addInitScript((text) => {
    if (!localStorage.getItem('octa-preferences')) localStorage.setItem('octa-preferences', text);
  }, JSON.stringify(preferences));
}

/** Writes `{ name: { table, entries } }` into the site's IndexedDB. Call it before the first visit. */
export async function seedDatabases(page: Page, databases: object): Promise<void> {
  await page.goto('/config.json');
  await page.evaluate(async (databases) => {
    for (const [name, { table, entries }] of Object.entries(databases)) {
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.result.createObjectStore(table);
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const writing = opening.result.transaction(table, 'readwrite');
      // A Map cannot be passed to a page.
      if (name === 'octa-sandbox') entries.state.accounts = new Map(entries.state.accounts);
      for (const [key, value] of Object.entries(entries))
        writing.objectStore(table).put(value, key);
      await new Promise((resolve) => (writing.oncomplete = resolve));
      opening.result.close();
    }
  }, databases);
}

/** Takes a sandbox account's id. */
export function become(page: Page, account: string): Promise<unknown> {
  return page.getByLabel('You are').selectOption(account);
}

/** Through the navigation, so that the page and its prover stay loaded. */
export async function goTo(page: Page, name: string): Promise<void> {
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
  // An offer's heading starts with "Borrow" too.
  await expect(page.getByRole('heading', { level: 1, name: new RegExp(`${name}$`) })).toBeVisible();
}

/** Waits until the open dialog has its price, and presses its button. */
export async function submit(page: Page): Promise<void> {
  await expect(fact(dialog(page), 'Network fee')).toContainText('MINA');
  await dialog(page).locator('[type=submit]').click();
  await expect(dialog(page)).toBeHidden();
}

/** Runs `start`, and waits for the operation that it sets off to be in a block. */
export async function untilIncluded(page: Page, start: () => Promise<void>): Promise<void> {
  const operations = region(page, 'Under way').locator('[data-stage]');
  await expect(operations).toHaveCount(0);
  await start();
  await expect(operations).toHaveAttribute('data-stage', /included|failed/, PROOF);
  expect(await operations.innerText()).toContain('Done');
}

/** Each circuit that a prover has compiled since the page loaded, with its use of the cache. */
export function compiles(page: Page): Promise<unknown[]> {
  return page.evaluate(() =>
    performance.getEntriesByName('octa:compiled').map((mark) => (mark as PerformanceMark).detail),
  );
}

/** Waits for the prover to have got ready in the background. */
export function untilPrepared(page: Page): Promise<unknown> {
  return page.waitForFunction(() => performance.getEntriesByName('octa:prepared')[0], null, PROOF);
}

export async function confirm(page: Page): Promise<void> {
  const hide = region(page, 'Under way').getByRole('button', { name: 'Hide' });
  await untilIncluded(page, () => submit(page));
  await hide.evaluateAll((buttons: HTMLElement[]) => buttons.forEach((one) => one.click()));
}

/** On /borrow or an offer's page. */
export async function connectDemoBank(page: Page): Promise<void> {
  await button(page, 'Connect your bank').click();
  await button(page, 'Get my statement').click();
  await expect(page.getByRole('heading', { name: 'Connected to Demo Bank' })).toBeVisible();
}

/** `text` tells the offer from the others in the list. */
export async function openOffer(page: Page, text = 'a year, from Lender'): Promise<void> {
  await goTo(page, 'Borrow');
  const offers = region(page, 'Available loans').getByRole('listitem');
  await offers.filter({ hasText: text }).getByRole('link', { name: 'View offer' }).click();
  // Until it is replaced, the list's page has buttons of the same names.
  await expect(page.getByRole('heading', { level: 1, name: /^Borrow .+ a year$/ })).toBeVisible();
}

/** On an offer's page. Leaves the dialog of a request or an instant loan ready for `confirm`. */
export async function reviewRequest(page: Page, amount: string): Promise<void> {
  await page.getByLabel('Amount', { exact: true }).fill(amount);
  await page.getByRole('button', { name: /^Review (request|loan)$/ }).click();
  await expect(fact(dialog(page), 'Network fee')).toContainText('MINA');
  for (const consent of await dialog(page).getByRole('checkbox').all()) await consent.check();
}

export async function request(page: Page, amount: string): Promise<void> {
  await reviewRequest(page, amount);
  await confirm(page);
}

export async function cancel(page: Page): Promise<void> {
  await goTo(page, 'Borrow');
  await button(page, 'Cancel request').click();
  await confirm(page);
}

export async function accept(page: Page): Promise<void> {
  await goTo(page, 'Borrow');
  await button(page, 'Review and accept').click();
  await confirm(page);
}

/** In full, unless an amount is given. */
export async function repay(page: Page, amount?: string): Promise<void> {
  await goTo(page, 'Borrow');
  await page.getByRole('button', { name: /^(Repay|Pay another amount)$/ }).click();
  if (amount) {
    await page.getByLabel('In part').check();
    await page.getByLabel('Amount to repay').fill(amount);
  }
  await confirm(page);
}

/** Presses the one button that pays what is due, once that is the expected amount. */
export async function payNext(page: Page, nano: bigint): Promise<void> {
  const pay = page.getByRole('button', { name: /^Pay \d/ });
  await expectNano(pay, nano);
  await pay.click();
  await confirm(page);
}

export async function moveClock(page: Page, days: number): Promise<void> {
  await page.getByRole('button', { name: 'Move the clock' }).click();
  await page.getByLabel('Days ahead').fill(String(days));
  await button(page, 'Move ahead').click();
  await expect(dialog(page)).toBeHidden();
}

/** An amount is shown rounded, and carries its nanomina as its value. */
export function expectNano(scope: Scope, nano: bigint): Promise<unknown> {
  return expect(scope.locator('data')).toHaveAttribute('value', String(nano));
}

export function expectBalance(page: Page, nano: bigint): Promise<unknown> {
  return expectNano(page.getByRole('button', { name: 'Wallet:' }), nano);
}

export function expectTokens(page: Page, units: bigint): Promise<unknown> {
  return expectNano(page.locator('[data-token]'), units);
}
