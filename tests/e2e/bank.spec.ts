import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { demoStatement } from '../../mock-bank/index.ts';
import { verifyStatement } from '../../src/contracts/layout/statement-signature.ts';
import { dateOf, dayAt, dayOf, firstDayOf, lastDayOf, monthOf } from '../../src/domain/calendar.ts';
import { berkaAccounts, HAS_BERKA, withoutLabels } from '../support/berka.ts';
import { inspect } from './support/inspect.ts';
import { accountOf } from './support/market.ts';
import { expectPayout } from './support/lender.ts';
import {
  become,
  button,
  confirm,
  dialog,
  fact,
  openOffer,
  region,
  request,
} from './support/pages.ts';
import { expect, test } from './support/test.ts';

const today = dayAt(Date.now());
const months = [6, 5, 4, 3, 2, 1].map((ago) => monthOf(today) - ago);
const MARKUP = '<img src=x onerror=alert(1)>';

/** Six months with no currency, no balance, dates that fit either order, and pay by another name. */
function exportFile() {
  const row = (day, text, amount) =>
    `${dateOf(day).split('-').reverse().join('/')};${text};${amount}`;
  const rows = months.flatMap((month) => [
    row(firstDayOf(month), `Müller Werke ${month}`, '2.600,00'),
    row(firstDayOf(month) + 2, 'Miete', '-2.400,00'),
    row(firstDayOf(month) + 9, MARKUP, '-12,50'),
  ]);
  const text = [
    'Umsätze',
    '',
    'Buchungstag;Verwendungszweck;Betrag',
    ...rows,
    'Vorgemerkt;Kiosk;-3,00',
  ].join('\r\n');
  return { name: 'umsaetze.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'latin1') };
}

/** A pensioner's account: nothing marks the pension but who pays it, and how regularly. */
function pensionerRows() {
  if (HAS_BERKA)
    return berkaAccounts().find((rows) => rows.some(({ label }) => label === 'DUCHOD'));
  console.warn('Using a made-up account in place of a real one: there is no ../shared.');
  return Array.from({ length: 24 }, (_, i) => firstDayOf(1997 * 12 + i)).flatMap((first, i) =>
    [
      [4, 'PREVOD Z UCTU', '1234567/AB', '6238.00'],
      [5, 'PREVOD NA UCET', '7654321/CD', '-2360.00'],
      [14, 'VKLAD', '', '900.00'],
      [20, 'VYBER', '', '-4000.00'],
      [lastDayOf(monthOf(first)) - first, 'OSTATNI', '', `${60 + i}.10`],
    ].map(([day, description, otherAccount, amount]) => ({
      date: dateOf(first + day),
      description,
      otherAccount,
      amount,
    })),
  );
}

/** The same entries, moved by whole months so that they end with the last one. */
function upToNow(rows) {
  const shift = months.at(-1) - monthOf(dayOf(rows.at(-1).date));
  return rows.map((row) => {
    const month = monthOf(dayOf(row.date)) + shift;
    const day = firstDayOf(month) + Number(row.date.slice(8)) - 1;
    return { ...row, date: dateOf(Math.min(day, lastDayOf(month))) };
  });
}

test('an account whose pension shows only in its rhythm gets a loan @proves', async ({
  page,
  context,
}) => {
  const sent = [];
  context.on('request', (one) => sent.push(`${one.url()} ${one.postData()}`));
  await page.goto('/lend?new');
  await become(page, 'lender');
  await page.getByRole('button', { name: 'Single payment' }).click();
  await page.getByRole('button', { name: 'Steady income' }).click();
  await page.getByLabel('Currency').selectOption('CZK');
  await page.getByLabel('Least monthly income').fill('6000');
  await button(page, 'Review offer').click();
  await confirm(page);

  await become(page, 'freelancer');
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Bank' }).click();
  const buffer = Buffer.from(withoutLabels(upToNow(pensionerRows())));
  await page
    .getByLabel('Your bank’s export')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  await page.getByLabel('Currency').fill('CZK');
  await page.getByLabel('Balance before the first entry').fill('0');
  await button(page, 'Continue').click();
  await expect(fact(page, 'Average income')).toContainText('6,238.00');
  await expect(region(page, 'What counts, and why')).toContainText('This payer pays every month.');
  await button(page, 'Sign with the demo key').click();
  await expect(page.getByRole('link', { name: 'Find a loan' })).toBeVisible();

  await openOffer(page);
  await page.getByText('Which entries counted as income').click();
  await expect(page.getByText('This payer pays every month.')).toBeVisible();
  await page.getByLabel('Not counted').check();
  await expect(page.getByText(/^Interest: Small sums/)).toBeVisible();
  await inspect(page, 'counted');
  await request(page, '500');
  await expectPayout(page, 'freelancer');
  expect(sent.filter((text) => /PREVOD|623800/.test(text))).toEqual([]);
});

test('a dropped CSV file is asked about, corrected and signed', async ({ page }) => {
  await page.goto('/bank');
  await become(page, 'freelancer');
  await page.getByLabel('Your bank’s export').setInputFiles(exportFile());
  await page.getByLabel('Order of the dates').selectOption('dmy');
  await page.getByLabel('Currency').fill('eur');
  await inspect(page, 'questions');
  await button(page, 'Continue').click();
  await page.getByLabel('Balance before the first entry').fill('1500');
  await button(page, 'Continue').click();

  const review = region(page, 'Review the statement');
  await expect(review).toContainText('Left out 1 entry as pending');
  await expect(fact(review, 'Complete months')).toHaveText('5');
  await button(review, 'Adjust').click();
  await page.getByLabel('Up to and including').fill(dateOf(lastDayOf(months.at(-1))));
  await button(page, 'Apply').click();
  await expect(fact(review, 'Complete months')).toHaveText('6');

  await expect(fact(review, 'Average income')).toHaveText('€2,600.00');
  await page.getByLabel('Type of Müller Werke').first().selectOption('business');
  await page.getByText('6 payments').click();
  await inspect(page, 'review');
  await button(page, 'Change 5 similar transactions too').click();
  await expect(region(page, 'What counts, and why').getByText(/^\w+:/)).toHaveText(
    'Business: It was set by hand.',
  );
  await page.getByText('Money out', { exact: true }).click();
  await expect(page.getByText(MARKUP).first()).toBeVisible();

  await button(page, 'Sign with the demo key').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save as a file').click(),
  ]);
  const saved = verifyStatement(JSON.parse(readFileSync(await download.path(), 'utf8')));
  expect(saved).toMatchObject({
    holder: accountOf('freelancer').keys.publicKey,
    balance: '262500',
  });
  await inspect(page, 'signed');
});

test('a workbook and an archive are read, by libraries that load only for them', async ({
  page,
}) => {
  const scripts = [];
  page.context().on('request', (one) => scripts.push(one.url()));
  const choose = (name) =>
    page.getByLabel('Your bank’s export').setInputFiles(`tests/fixtures/exports/faulty/${name}`);
  const review = region(page, 'Review the statement');
  await page.goto('/bank');
  await choose('balance-rows.ofx');
  await expect(review).toContainText('2 transactions');
  const plain = scripts.length;

  await button(page, 'Remove balance-rows.ofx').click();
  await choose('daily-statements.zip');
  await expect(review).toContainText('2 transactions');
  const withZip = scripts.length;
  await button(page, 'Remove daily-statements.zip').click();
  await choose('workbook.xlsx');
  await page.getByLabel('Currency').fill('INR');
  await button(page, 'Continue').click();
  await expect(review).toContainText('2 transactions');
  expect([withZip > plain, scripts.length > withZip]).toEqual([true, true]);

  await button(review, 'Adjust').click();
  await page.getByLabel('Count nothing that a payer can write').check();
  await inspect(page, 'adjust');
  await button(page, 'Apply').click();
  await expect(page.getByText('Only the payer’s own words call it income.')).toBeVisible();
});

test('a demo account is signed, and a file that is no statement is named', async ({ page }) => {
  await page.goto('/bank');
  await become(page, 'driver');
  const pdf = {
    name: 'statement.pdf',
    mimeType: 'application/pdf',
    buffer: Buffer.from('%PDF-1.7'),
  };
  await page.getByLabel('Your bank’s export').setInputFiles(pdf);
  await expect(page.getByRole('alert')).toContainText('This is a PDF');

  await page.getByRole('button', { name: 'Pensioner' }).click();
  await expect(fact(page, 'Average income')).toHaveText('€1,660.00');
  await inspect(page, 'demo');
  await button(page, 'Sign with the demo key').click();
  await page.getByRole('link', { name: 'Find a loan' }).click();
  await expect(page.getByRole('heading', { name: 'Connected to Demo Bank' })).toBeVisible();
});

test('a statement comes from octa bank serve, for its own token alone', async ({
  page,
  errors,
}) => {
  const folder = test.info().outputPath('bank');
  mkdirSync(folder, { recursive: true });
  const accounts = ['pensioner', 'salaried'].map((id) => demoStatement(id, today));
  for (const account of accounts)
    writeFileSync(`${folder}/${account.id}.json`, JSON.stringify(account));
  const key = test.info().outputPath('key.json');
  writeFileSync(key, execFileSync(process.execPath, ['src/cli/main.ts', 'keygen']));
  const bank = spawn(process.execPath, [
    'src/cli/main.ts',
    'bank',
    'serve',
    folder,
    '--key',
    key,
    '--port',
    '0',
  ]);

  try {
    const { url, tokens } = JSON.parse(await once(bank.stdout, 'data'));
    const { customers } = JSON.parse(readFileSync(tokens, 'utf8'));
    const connect = async (token) => {
      await page.getByText('My bank', { exact: true }).click();
      // Asking for the salaried account by name must make no difference.
      await page.getByLabel('Your bank’s address').fill(`${url}?account=demo-salaried`);
      await page.getByLabel('Access token').fill(token);
      await button(page, 'Get my statement').click();
    };
    const countOf = ({ transactions }) => {
      const kept = transactions.filter(
        ({ timestamp }) => timestamp >= dateOf(firstDayOf(monthOf(today + 1) - 12)),
      );
      return `${kept.length} transactions`;
    };

    await page.goto('/borrow');
    await become(page, 'salaried');
    await button(page, 'Connect your bank').click();
    await connect('not-a-token-of-this-bank');
    await expect(dialog(page).getByRole('alert')).toContainText('does not accept this token');
    expect(errors.splice(0).filter((error) => !error.includes('401'))).toEqual([]);

    await connect(customers[0].token);
    await expect(page.getByText(countOf(accounts[0]))).toBeVisible();
    await button(page, 'Update').click();
    await connect(customers[1].token);
    await expect(page.getByText(countOf(accounts[1]))).toBeVisible();
  } finally {
    bank.kill();
  }
});
