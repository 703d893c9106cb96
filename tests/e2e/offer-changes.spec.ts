/** What a lender does to an offer once it is published, each change carried out to its block. */
import { publish } from './support/lender.ts';
import {
  become,
  button,
  confirm,
  connectDemoBank,
  expectBalance,
  expectNano,
  fact,
  goTo,
  openOffer,
  region,
  request,
} from './support/pages.ts';
import { mina } from './support/market.ts';
import { expect, test } from './support/test.ts';

const FEE = mina(1) / 10n;

test('an offer is listed, topped up, drawn on, paused and closed @proves', async ({ page }) => {
  test.setTimeout(1_500_000);
  const offer = region(page, 'My offers');
  const available = fact(region(page, 'Portfolio'), 'Available');
  async function change(name, amount) {
    await button(offer, name).click();
    if (amount) await page.getByLabel('Amount', { exact: true }).fill(amount);
    await confirm(page);
  }

  await page.goto('/');
  await publish(page, { fields: { 'Amount to lend': '10 000' }, register: false });
  await change('List it');
  await expect(fact(offer, 'Listed')).toHaveText('On the Market');
  await become(page, 'salaried');
  await openOffer(page);
  await connectDemoBank(page);
  await request(page, '500');
  await become(page, 'lender');
  await goTo(page, 'Lend');
  await button(page, 'Reject').click();
  await confirm(page);
  await expect(button(page, 'Approve')).toBeHidden();

  await change('Top up', '1 000');
  await expectNano(available, mina(11_000));
  await change('Withdraw', '4 000');
  await expectNano(available, mina(7_000));
  await change('Pause');
  await expect(offer).toContainText('Paused');
  await change('Close');
  await expect(offer).toContainText('Closed');
  // Two new accounts, and a fee each for publishing, rejecting and the five changes.
  await expectBalance(page, mina(99_998) - 7n * FEE);
});
