/** The sandbox in the page: one chain for all tabs, kept across reloads. */
import { publish } from './support/lender.ts';
import { become, moveClock } from './support/pages.ts';
import { expect, test } from './support/test.ts';

const wallet = (page) => page.getByRole('button', { name: 'Wallet:' });
const clock = (page) => page.getByRole('button', { name: 'Move the clock' });

test('two tabs see one chain, and opening it loads no o1js @proves', async ({ page, context }) => {
  const o1js = [];
  context.on('request', (request) => request.url().includes('/o1js-') && o1js.push(request.url()));
  const other = await context.newPage();
  await Promise.all([page.goto('/'), other.goto('/')]);
  for (const tab of [page, other]) await expect(wallet(tab)).toContainText('1,000');

  const today = await clock(other).innerText();
  await moveClock(page, 40);
  await expect(clock(other)).not.toHaveText(today, { useInnerText: true });
  await expect(clock(other)).toHaveText(await clock(page).innerText(), { useInnerText: true });
  expect(o1js).toEqual([]);

  await become(other, 'lender');
  await publish(page);
  await expect(wallet(other)).toContainText('89,997');
  await page.close();
  o1js.length = 0;
  await other.reload();
  await expect(wallet(other)).toContainText('89,997');
  expect(o1js).toEqual([]);
});
