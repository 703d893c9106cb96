import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { demoStatement } from '../../mock-bank/index.ts';
import { verifyStatement } from '../../src/contracts/layout/statement-signature.ts';
import { dateOf, dayAt, firstDayOf, lastDayOf, monthOf } from '../../src/domain/calendar.ts';
import { MAY_PROVE } from './support/all-proofs.ts';
import { inspect } from './support/inspect.ts';
import { journey, RELAY_PATH } from './support/journey.ts';
import { accountOf } from './support/market.ts';
import { become, button, dialog, fact, goTo, publish, region, request } from './support/pages.ts';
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

journey(`a dropped CSV file becomes a request ${MAY_PROVE}`, async ({ page, context }) => {
  const sent = [];
  context.on('request', (one) => {
    if (!one.url().endsWith(RELAY_PATH)) sent.push(`${one.url()} ${one.postData()}`);
  });
  await page.goto('/lend');
  await publish(page, { register: false });
  await become(page, 'freelancer');

  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Bank' }).click();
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

  await expect(fact(review, 'Average income')).toHaveText('€0.00');
  await page.getByLabel('Type of Müller Werke').first().selectOption('salary');
  await inspect(page, 'review');
  await button(page, 'Change 5 similar transactions too').click();
  await expect(fact(review, 'Average income')).toHaveText('€2,600.00');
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

  await page.getByRole('link', { name: 'Find a loan' }).click();
  await page.getByRole('link', { name: 'View offer' }).click();
  await request(page, '500');
  await become(page, 'lender');
  await goTo(page, 'Lend');
  await expect(button(page, 'Approve')).toBeVisible();
  expect(sent.filter((text) => /Werke|Miete|260000/.test(text))).toEqual([]);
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
