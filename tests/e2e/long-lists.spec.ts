/** A thousand offers, and a thousand requests to one of them. Only a page of each is ever drawn. */
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { anchorOf } from '../../src/domain/slots.ts';
import {
  announcement,
  offerAccount,
  recordAccount,
  requestEvent,
} from '../../src/sandbox/testing/synthetic.ts';
import { recordAt, termsOf } from '../support/loans.ts';
import { accountOf, demoPolicy, mina, openMarket } from './support/market.ts';
import { become, button, connectDemoBank, goTo, region, useEndpoint } from './support/pages.ts';
import { expect, test } from './support/test.ts';

const COUNT = 1_000;

async function crowd({ client, node }) {
  const anchorSlots = anchorOf(await client.clock());
  const keys = Array.from({ length: COUNT }, () => randomKeyPair().publicKey);
  const lenderOf = (i) => accountOf(i === 0 ? 'lender' : 'second-lender').keys.publicKey;
  const offers = keys.map((address, i) => {
    const policy = demoPolicy({
      months: 1 + (i % 12),
      averageIncome: { atLeast: i % 4 ? '900000' : '100000' },
    });
    const terms = termsOf(lenderOf(i), {
      anchorSlots,
      policy,
      rateBps: 100 + i,
      maxLoanNano: mina(500 + i),
    });
    return offerAccount(address, { ...terms, status: 'open' }, mina(10_000));
  });
  const tokenId = recordTokenId(keys[0]);
  const records = keys.map((subject) =>
    recordAccount(tokenId, subject, recordAt('requested', subject)),
  );
  await node.control.putAccounts([...offers, ...records]);
  await node.control.putEvents([
    ...keys.map((address, i) => announcement(address, lenderOf(i))),
    ...keys.map((subject) => requestEvent(keys[0], subject)),
  ]);
}

test('long lists page, sort and filter', async ({ page }) => {
  const market = await openMarket();
  await crowd(market);
  await useEndpoint(page, market.url);
  await page.goto('/lend');
  await become(page, 'lender');
  const inbox = region(page, 'Requests');
  await expect(inbox).toContainText('1–5 of 1,000 requests', { timeout: 120_000 });
  await button(page, 'Next requests').click();
  await expect(inbox).toContainText('6–10 of 1,000 requests');
  await expect(inbox.getByText('No loans yet')).toHaveCount(5);

  await become(page, 'salaried');
  await goTo(page, 'Borrow');
  await connectDemoBank(page);
  const list = region(page, 'Available loans');
  const headings = list.getByRole('heading', { level: 3 });
  await expect(list).toContainText('1–10 of 1,000 offers');
  await expect(headings.first()).toHaveText(/^1% a year/);
  await page.getByLabel('Sort by').selectOption('Largest loan');
  await expect(headings.first()).toHaveText(/^10.99% a year/);
  await page.getByLabel('Only where I qualify').check();
  await expect(list).toContainText('1–10 of 250 offers');
  await page.getByLabel('I need').fill('1 490');
  await expect(headings).toHaveText([/^10.96%/, /^10.92%/]);

  await page.close();
  await market.close();
});
