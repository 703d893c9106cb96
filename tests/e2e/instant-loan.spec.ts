/** An instant loan's whole life, in the page's own sandbox and with real proofs. */
import { publish } from './support/lender.ts';
import { become, button, confirm, connectDemoBank, dialog, fact } from './support/pages.ts';
import { expectBalance, expectNano, moveClock, openOffer, payNext } from './support/pages.ts';
import { region, reviewRequest } from './support/pages.ts';
import { paymentsAt73 } from './support/payments.ts';
import { expect, test } from './support/test.ts';

const MINA = 10n ** 9n;
const FEE = MINA / 10n;
const LOAN = 900n * MINA;
const TERMS = { instalments: 3, fields: { 'Interest rate': '7.3', Term: '90' } };

test('an instant loan is paid in one transaction, counted everywhere, and repaid @proves', async ({
  page,
}) => {
  test.setTimeout(1_500_000);
  const [first, second, last] = paymentsAt73(LOAN, [29n, 65n, 89n]);
  const loan = region(page, '900 MINA from Lender');
  // A record and a credit file are opened.
  let balance = 1_000n * MINA + LOAN - 2n * MINA - FEE;
  await page.goto('/');

  await test.step('two lenders publish, and leave', async () => {
    await publish(page, { ...TERMS, instant: { firstLoan: '1000', maxOpenLoans: 2 } });
    await become(page, 'second-lender');
    await publish(page, { ...TERMS, instant: { firstLoan: '1000', maxOpenLoans: 1 } });
  });

  await test.step('a borrower is paid in one transaction', async () => {
    await become(page, 'weekly');
    await openOffer(page);
    await connectDemoBank(page);
    await reviewRequest(page, '900');
    await expectNano(dialog(page).getByRole('row').nth(1).getByRole('strong'), first);
    await confirm(page);
    await expectBalance(page, balance);
  });

  await test.step('the same customer, with a new wallet, is refused by the second lender', async () => {
    await become(page, 'weekly-new-wallet');
    await openOffer(page, 'Second lender');
    await connectDemoBank(page);
    await page.getByLabel('Amount', { exact: true }).fill('500');
    await button(page, 'Review loan').click();
    await expect(dialog(page).getByRole('alert')).toContainText(
      'allows 1 open loan with all lenders, this one included, and you have 1 open loan',
    );
    await expect(button(page, 'Prove and borrow')).toBeDisabled();
    await button(page, 'Not now').click();
    await expectBalance(page, 1_000n * MINA);
  });

  await test.step('one instalment is paid on time, one late, and the last closes it', async () => {
    await become(page, 'weekly');
    await openOffer(page);
    for (const [days, amount, standing] of [
      [29, first, 'Active'],
      [36, second, 'Late'],
      [24, last, 'Active'],
    ]) {
      await moveClock(page, days);
      await expect(loan.getByText(standing, { exact: true })).toBeVisible();
      await payNext(page, amount);
      await expectBalance(page, (balance -= amount + FEE));
    }
    await expect(loan).toContainText('Repaid late');
    await expectNano(fact(region(page, 'Your limit'), 'now'), 1_000n * MINA);
  });

  await test.step('the offer holds every payment, and the lenders paid only to publish', async () => {
    const held = 10_000n * MINA - LOAN + first + second + last;
    await expectNano(fact(page, 'Still available'), held);
    for (const lender of ['lender', 'second-lender']) {
      await become(page, lender);
      await expectBalance(page, 90_000n * MINA - 2n * MINA - FEE);
    }
  });
});
