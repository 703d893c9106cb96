/** A loan of dollars from publishing to withdrawal, in the page's own sandbox and with real proofs. */
import { publish } from './support/lender.ts';
import { become, button, confirm, connectDemoBank, expectBalance } from './support/pages.ts';
import { expectTokens, goTo, moveClock, openOffer, payNext } from './support/pages.ts';
import { region, request } from './support/pages.ts';
import { paymentsAt73 } from './support/payments.ts';
import { expect, test } from './support/test.ts';

const [MINA, USD] = [10n ** 9n, 10n ** 6n];
const FEE = MINA / 10n;
const LOAN = 400_250_000n;

test('dollars are lent at once, repaid in instalments and withdrawn @proves', async ({ page }) => {
  test.setTimeout(1_500_000);
  const [first, last] = paymentsAt73(LOAN, [29n, 58n]);
  const interest = first + last - LOAN;
  await page.goto('/');

  await test.step('a lender publishes 2,000 USD', async () => {
    const fields = {
      'Amount to lend': '2000',
      'Largest loan': '1000',
      'Interest rate': '7.3',
      Term: '60',
    };
    await publish(page, { currency: 'USD', instalments: 2, instant: { firstLoan: '500' }, fields });
    await expectTokens(page, 98_000n * USD);
  });

  await test.step('a borrower is paid, and pays twice', async () => {
    await become(page, 'salaried');
    await openOffer(page);
    await connectDemoBank(page);
    await request(page, '400.25');
    await expectTokens(page, 1_000n * USD + LOAN);
    for (const amount of [first, last]) {
      await moveClock(page, 29);
      await payNext(page, amount);
    }
    await expect(region(page, '400.25 USD from Lender')).toContainText('Repaid on time');
    await expectTokens(page, 1_000n * USD - interest);
    await expectBalance(page, 1_000n * MINA - 2n * MINA - 3n * FEE);
    await expect(region(page, 'Your limit')).toContainText('800.50 USD');
  });

  await test.step('the lender withdraws it all', async () => {
    await become(page, 'lender');
    await goTo(page, 'Lend');
    await button(page, 'Withdraw').click();
    const held = 2_000n * USD + interest;
    const typed = `${held / USD}.${String(held % USD).padStart(6, '0')}`;
    await page.getByRole('dialog').getByRole('textbox').fill(typed);
    await confirm(page);
    await expectTokens(page, 100_000n * USD + interest);
    // The offer, its badge and its vault were new accounts.
    await expectBalance(page, 100_000n * MINA - 3n * MINA - 2n * FEE);
  });
});
