import { publicKeyOf } from '../../src/contracts/layout/statement-signature.ts';
import { installAuro } from './support/auro.ts';
import { downloaded } from './support/files.ts';
import { accountOf, mina, openMarket } from './support/market.ts';
import { button, confirm, dialog, fact, region, useEndpoint } from './support/pages.ts';
import { expect, test } from './support/test.ts';

/** Any other name makes the pages treat the local node as a real network. */
const NETWORK_ID = 'mina:private';

test('off the sandbox, funds move only once the recovery file is saved', async ({
  page,
  context,
}) => {
  const market = await openMarket();
  await useEndpoint(page, market.url, NETWORK_ID);
  await installAuro(context, accountOf('lender').keys, NETWORK_ID);
  await page.goto('/lend?new');
  await button(page.getByRole('banner'), 'Connect wallet').click();
  await button(page, 'Review offer').click();

  const saved = page.getByLabel('I have saved it somewhere safe');
  await expect(fact(dialog(page), 'Account fee')).toHaveText('1 MINA');
  await expect(saved).toBeDisabled();
  const download = () => button(page, 'Download the recovery file').click();
  const { privateKey } = JSON.parse(await downloaded(page, download));
  await expect(button(page, 'Publish')).toBeDisabled();
  await saved.check();
  await confirm(page);

  await expect(button(region(page, 'My offers'), 'Recovery file')).toBeVisible();
  const offer = await market.client.getOffer(publicKeyOf(privateKey));
  expect(offer.balanceNano).toBe(mina(10_000));

  await page.goto('/settings');
  await button(page, 'Create a Market').click();
  await expect(fact(dialog(page), 'Account fee')).toHaveText('2 MINA');
  expect(JSON.parse(await downloaded(page, download)).contract).toBe('market');
  await expect(button(page, 'Create')).toBeDisabled();
  await saved.check();
  await expect(button(page, 'Create')).toBeEnabled();
  await page.close();
  await market.close();
});
