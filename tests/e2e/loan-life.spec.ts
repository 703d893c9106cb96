/** A question, a smaller offer, late repayment and the history that follows. */
import { approve, publish } from './support/lender.ts';
import {
  accept,
  become,
  button,
  confirm,
  connectDemoBank,
  dialog,
  expectBalance,
  expectNano,
  fact,
  goTo,
  moveClock,
  openOffer,
  region,
  repay,
  request,
} from './support/pages.ts';
import { expect, test } from './support/test.ts';

const MINA = 10n ** 9n;
const FEE = MINA / 10n;
/** At 7.3% a year, a day costs exactly one five-thousandth. */
const interest = (nano, days) => (nano * days) / 5_000n;

test('a loan is negotiated, repaid late, and remembered @proves', async ({ page }) => {
  test.setTimeout(2_400_000);
  const loan = region(page, 'My loans');
  await page.goto('/');
  await publish(page, { fields: { 'Interest rate': '7,3', Term: '30' } });

  await test.step('a borrower asks for 7,000', async () => {
    await become(page, 'weekly');
    await openOffer(page);
    await connectDemoBank(page);
    await request(page, '7,000');
  });

  await test.step('is asked for more, and proves it', async () => {
    await become(page, 'lender');
    await goTo(page, 'Lend');
    await expect(region(page, 'Request for 7,000 MINA')).toContainText('No loans yet');
    await button(page, 'Ask for more').click();
    await page.getByLabel('Highest debt ratio').fill('10');
    await confirm(page);

    await become(page, 'weekly');
    await goTo(page, 'Borrow');
    await button(page, 'Review and answer').click();
    await expect(dialog(page)).toContainText('Debt payments of at most 10% of income');
    await expect(dialog(page)).toContainText('Each answer narrows down your figures');
    await confirm(page);
  });

  await test.step('is offered 5,000, and accepts', async () => {
    await become(page, 'lender');
    await goTo(page, 'Lend');
    await expect(region(page, 'Requests')).toContainText('Also proved, over 12 months');
    await approve(page, '5000');
    await become(page, 'weekly');
    await accept(page);
  });

  await test.step('repays part, falls late, and repays the rest', async () => {
    await moveClock(page, 10);
    await expectNano(fact(loan, 'Owed today'), 5_000n * MINA + interest(5_000n * MINA, 10n));
    await repay(page, '2010');
    await expectNano(fact(loan, 'Owed today'), 3_000n * MINA);
    await moveClock(page, 35);
    await expect(loan.getByText('Late', { exact: true })).toBeVisible();
    await repay(page);
    await expect(loan).toContainText('Repaid late');
    const interestNano = interest(5_000n * MINA, 10n) + interest(3_000n * MINA, 35n);
    await expectBalance(page, 1_000n * MINA - 2n * MINA - 5n * FEE - interestNano);
  });

  await test.step('another lender sees that history behind a new wallet', async () => {
    await become(page, 'second-lender');
    await publish(page, { fields: { 'Interest rate': '11' } });
    await become(page, 'weekly-new-wallet');
    await openOffer(page, 'Second lender');
    await connectDemoBank(page);
    await request(page, '1000');

    await become(page, 'second-lender');
    await goTo(page, 'Lend');
    const newRequest = region(page, 'Request for 1,000 MINA');
    await expect(newRequest).toContainText('With Lender');
    await expect(newRequest).toContainText('1 repaid late');
    await expect(newRequest).toContainText('5,000 MINA borrowed in all');
  });
});
