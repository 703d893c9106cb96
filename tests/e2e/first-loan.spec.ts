/** From a signed statement to a payout that the lender approves, in the page's own sandbox and with real proofs. */
import { readFile } from 'node:fs/promises';
import { devices } from '@playwright/test';
import { measure } from '../../src/domain/measures.ts';
import { approve, publish } from './support/lender.ts';
import {
  accept,
  become,
  compiles,
  confirm,
  connectDemoBank,
  dialog,
  expectBalance,
  expectNano,
  fact,
  goTo,
  openOffer,
  region,
  reviewRequest,
} from './support/pages.ts';
import { patchedLoads } from './support/prover.ts';
import { expect, test } from './support/test.ts';

const MINA = 10n ** 9n;
const FEE = MINA / 10n;
const ACCOUNT_FEE = MINA;

/** Collects all that leaves the page: each request, and each message to or from the sandbox. */
async function overhear(page) {
  const heard = { requests: [], sandbox: [] };
  page.context().on('request', (request) => {
    heard.requests.push(
      `${request.method()} ${request.url()} ${JSON.stringify(request.headers())} ${request.postData()}`,
    );
  });
  await page.exposeFunction('overheard', (text) => heard.sandbox.push(text));
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (!String(url).includes('sandbox')) return;
        const post = this.postMessage.bind(this);
        this.postMessage = (message, transfer) => {
          window.overheard(JSON.stringify(message));
          post(message, transfer);
        };
        this.addEventListener('message', ({ data }) => window.overheard(JSON.stringify(data)));
      }
    };
  });
  return heard;
}

/** Every value of one of the site's databases, as text. */
function stored(page, name) {
  return page.evaluate(async (name) => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open(name));
    const [table] = database.objectStoreNames;
    const values = await done(database.transaction(table).objectStore(table).getAll());
    database.close();
    const plain = (_, value) =>
      typeof value === 'bigint' ? String(value) : value instanceof Map ? [...value] : value;
    return JSON.stringify(values, plain);
  }, name);
}

/** Short texts and amounts are left out: they turn up by chance in proofs, slots and heights. */
function secretsOf(statement) {
  const { monthlyIncome, averageIncome, averageBalance } = measure(statement, 6);
  const figures = [
    statement.balance,
    statement.openingBalance,
    averageIncome,
    averageBalance,
    ...monthlyIncome,
  ];
  const amounts = [...figures, ...statement.transactions.map(({ amount }) => amount)]
    .map((amount) => String(amount).replace('-', ''))
    .filter((amount) => amount.length >= 6 && !amount.endsWith('000'));
  const texts = statement.transactions
    .map(({ description }) => description)
    .filter((text) => text.length >= 10);
  return [
    ...new Set([
      statement.id,
      statement.signature,
      statement.subject.privateKey,
      ...amounts,
      ...texts,
    ]),
  ];
}

const foundIn = (text, secrets) =>
  secrets.filter((secret) =>
    /^\d+$/.test(secret) ? new RegExp(`\\b${secret}\\b`).test(text) : text.includes(secret),
  );

/** Collection between proofs once made o1js free data that was still in use, and hang. */
const collectGarbage = (page) =>
  page
    .workers()
    .findLast((worker) => worker.url().includes('prover.worker'))
    .evaluate('gc()');

// Under this user agent, o1js caps WASM memory at 1 GiB.
test.use({ userAgent: devices['iPhone 15'].userAgent });

test('a first loan is paid out, and the statement stays on the device @proves', async ({
  page,
}) => {
  test.setTimeout(1_500_000);
  const heard = await overhear(page);
  await page.goto('/');

  await test.step('the lender publishes 10,000 MINA at 8%', async () => {
    await publish(page, { fields: { 'Amount to lend': '10 000 MINA', 'Interest rate': '8%' } });
  });

  await test.step('the overdrawn account is told what it misses', async () => {
    await become(page, 'overdrawn');
    await openOffer(page);
    await connectDemoBank(page);
    const requirements = region(page, 'What the lender requires');
    await expect(requirements).toContainText('Your income reached €2,000 in 0 of 6 months');
    await expect(requirements).toContainText(/Your average balance is .* short\./);
    await expect(page.getByRole('button', { name: 'Review request' })).toBeDisabled();
  });

  await test.step('a borrower finds the offer and asks for 500', async () => {
    await become(page, 'salaried');
    await goTo(page, 'Borrow');
    await connectDemoBank(page);
    await openOffer(page);
    await reviewRequest(page, '500');
    await expect(dialog(page)).toContainText('Income of at least €2,000 in 5 of 6 months');
    await expect(dialog(page)).toContainText('An average balance of at least €1,000');
    await expect(fact(dialog(page), 'Account fee')).toHaveText('1 MINA');
    await confirm(page);
    await collectGarbage(page);
  });

  await test.step('the lender approves, and the borrower accepts', async () => {
    await become(page, 'lender');
    await approve(page);
    await collectGarbage(page);
    await become(page, 'salaried');
    await accept(page);
  });

  await test.step('one worker with the kernels compiled each method once, from the cache', async () => {
    expect(await patchedLoads(page)).toEqual([true]);
    const compiled = await compiles(page);
    const methods = ['create', 'requestLoan', 'approveLoan', 'accept', 'payOut'];
    expect(compiled).toMatchObject(methods.map((method) => ({ method, misses: 0 })));
    expect(compiled[1].hits).toBeGreaterThan(0);
  });

  await test.step('after a reload, the balances are right to the nanomina', async () => {
    await page.reload();
    await expectNano(fact(region(page, 'My loans'), 'Owed today'), 500n * MINA);
    await expect(page.getByRole('heading', { name: 'Connected to Demo Bank' })).toBeVisible();
    await expectBalance(page, 1_000n * MINA + 500n * MINA - 2n * ACCOUNT_FEE - 2n * FEE);
    await become(page, 'lender');
    await goTo(page, 'Lend');
    await expectBalance(page, 100_000n * MINA - 10_000n * MINA - 2n * ACCOUNT_FEE - 2n * FEE);
    await expectNano(fact(region(page, 'Portfolio'), 'Available'), 9_500n * MINA);
    await expectNano(fact(region(page, 'Portfolio'), 'Lent'), 500n * MINA);
  });

  await test.step('no request, transaction or event carries the statement', async () => {
    const statement = JSON.parse(await readFile('build/demo-bank/salaried.json', 'utf8'));
    const secrets = secretsOf(statement);
    const kept = await stored(page, 'octa-statements');
    expect(foundIn(kept, secrets)).toEqual(
      expect.arrayContaining([statement.signature, statement.balance]),
    );

    expect(
      heard.sandbox.filter((message) => message.includes('mutation')).length,
    ).toBeGreaterThanOrEqual(4);
    const onChain = [
      heard.sandbox.join('\n'),
      await stored(page, 'octa-sandbox'),
      await stored(page, 'octa'),
    ];
    for (const text of onChain) {
      expect(text.includes(statement.subject.publicKey)).toBe(true);
      expect(foundIn(text, secrets)).toEqual([]);
    }
    expect(heard.requests.some((request) => request.includes('/demo-bank/salaried.json'))).toBe(
      true,
    );
    expect(heard.requests.filter((request) => !/^(GET|HEAD) /.test(request))).toEqual([]);
    expect(foundIn(heard.requests.join('\n'), secrets)).toEqual([]);
  });
});
