/** A real tab, closed at every stage. Creating a Market needs no proof. */
import { connectWallet, installAuro } from './support/auro.ts';
import { inspect } from './support/inspect.ts';
import { accountOf, mina, openMarket } from './support/market.ts';
import { button, dialog, expectBalance, fact, PROOF, region } from './support/pages.ts';
import { expect, test } from './support/test.ts';

test('a tab closed at each stage ends in one Market, paid for once', async ({ context }) => {
  const market = await openMarket();
  const { control } = market.node;
  const auro = await installAuro(context, accountOf('lender').keys);
  const custom = { networkId: 'mina:sandbox', nodes: [market.url], archives: [market.url] };
  const json = { version: 1, defaultNetwork: 'custom', custom };
  await context.route('**/config.json', (route) => route.fulfill({ json }));

  let page = await context.newPage();
  await page.goto('/');
  await connectWallet(page);
  const newest = () => page.locator('[data-stage]').first();
  const at = (stage) => expect(newest()).toHaveAttribute('data-stage', stage, PROOF);
  async function closeAndReturn(meanwhile = () => control.clearFaults()) {
    await page.close();
    await meanwhile();
    page = await context.newPage();
    await page.goto('/activity');
  }
  async function review(tab = page) {
    await tab.goto('/settings');
    await button(tab, 'Create a Market').click();
  }
  async function create(beforeStart) {
    await review();
    await expect(fact(dialog(page), 'Network fee')).toContainText('MINA');
    await beforeStart();
    await button(dialog(page), 'Create').click();
  }

  await test.step('checking', async () => {
    await create(() => control.fail({ kind: 'timeout', on: 'account', times: 100 }));
    await at('checking');
    await closeAndReturn();
    await expect(newest()).toContainText('Nothing was sent');
  });

  await test.step('proving', async () => {
    await create(() => page.route(/prover\.worker/, () => {}));
    await at('proving');
    await closeAndReturn();
    await expect(page.getByText('Nothing was sent').filter({ visible: true })).toHaveCount(2);
    await expect(button(page, 'Sign again')).toHaveCount(0);
  });

  await test.step('signing', async () => {
    await create(() => auro.answers.push(new Promise(() => {})));
    await expect.poll(() => auro.asked.length, PROOF).toBe(1);
    await closeAndReturn();
    await expect(button(page, 'Sign again')).toBeVisible();
  });

  await test.step('sending', async () => {
    await control.holdBlocks(true);
    await control.fail({ kind: 'timeout', on: 'sendZkapp' });
    await button(page, 'Sign again').click();
    await at('sending');
    await closeAndReturn();
  });

  await test.step('waiting, while a second tab may not create another', async () => {
    await at('waiting');
    const second = await context.newPage();
    await review(second);
    await expect(dialog(second)).toContainText('is still under way');
    await second.close();
    await closeAndReturn(async () => {
      await control.produceBlock();
      await control.skipBlocks({ count: 300 });
    });
  });

  await at('included');
  await expect(page.getByText(/Block \d+, final/)).toBeVisible();
  await page.getByText('Details and log').first().click();
  await expect(page.getByText('Signed with nonce 0 and a fee of 0.1 MINA.')).toBeVisible();
  await inspect(page, 'activity');
  expect(auro.asked).toHaveLength(2);
  await expectBalance(page, mina(99_998) - 100_000_000n);
  await page.goto('/settings');
  const created = await fact(page, 'Created by you').locator('code').innerText();
  await button(page, 'Use this Market').click();
  await expect(fact(page, 'In use')).toContainText(created);
  await button(page, 'Run the check-up').click();
  await expect(region(page, 'Check-up')).toContainText(`${created} is a genuine Market`);

  await page.close();
  await market.close();
});
