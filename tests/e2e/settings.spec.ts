/** Networks, indexes and the browser's data. Every endpoint here is a sandbox on loopback. */
import { readFile } from 'node:fs/promises';
import { installAuro } from './support/auro.ts';
import { inspect } from './support/inspect.ts';
import { accountOf, mina, openMarket } from './support/market.ts';
import {
  become,
  button,
  connectDemoBank,
  dialog,
  expectBalance,
  fact,
  moveClock,
  PROOF,
  region,
  useEndpoint,
} from './support/pages.ts';
import { expect, test as base } from './support/test.ts';

const test = base.extend({
  market: async ({ context }, use) => {
    const market = await openMarket();
    await use(market);
    await Promise.all(context.pages().map((page) => page.close()));
    await market.close();
  },
});

const serveConfig = (context, json) =>
  context.route('**/config.json', (route) => route.fulfill({ json }));

async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFile(await download.path(), 'utf8');
}

function restore(page, text) {
  const file = { name: 'backup.json', mimeType: 'application/json', buffer: Buffer.from(text) };
  return page.getByLabel('Restore a backup').setInputFiles(file);
}

test('a custom endpoint is checked before it is used, and so is the browser', async ({
  page,
  market,
}) => {
  await page.goto('/settings');
  const network = region(page, 'Network');
  await network.getByRole('radio', { name: /^Custom/ }).check();
  for (const [typed, words] of [
    ['', "Enter the node's address"],
    ['localhost:8080', 'is not an https:// address'],
    [` ${market.url} `, 'Using mina:sandbox'],
  ]) {
    await network.getByLabel('Node', { exact: true }).fill(typed);
    await button(network, 'Connect').click();
    await expect(network).toContainText(words);
  }

  await page.reload();
  await become(page, 'wallet');
  await button(page, 'Run the check-up').click();
  await expect(page.getByRole('list', { name: 'Findings' }).getByRole('listitem')).toHaveText([
    /Isolation\s*Fine/,
    /Memory\s*(Fine|Note)/,
    /Storage\s*Fine/,
    /Proving cache\s*Note\s*0 of/,
    /Wallet\s*Problem\s*Auro Wallet was not found/,
    /Node 127.*Fine/,
    /Archive 127.*Fine/,
    /Index\s*Fine/,
  ]);
  await inspect(page, 'settings');
});

test('mainnet needs an acknowledgement, and a wallet that is on it', async ({
  page,
  context,
  market,
}) => {
  const mainnet = { nodes: [market.url], archives: [market.url] };
  await serveConfig(context, { version: 1, defaultNetwork: 'mainnet', mainnet });
  await context.route(market.url, async (route) => {
    const reply = JSON.stringify(await market.node.graphql(route.request().postDataJSON()));
    const headers = { 'access-control-allow-origin': '*' };
    await route.fulfill({ headers, body: reply.replace('mina:sandbox', 'mina:mainnet') });
  });
  const auro = await installAuro(context, accountOf('lender').keys, 'mina:devnet');
  auro.isConnected = true;

  await page.goto('/settings');
  await expect(button(page, 'Use mainnet')).toBeDisabled();
  await expect(button(page, 'Connect wallet')).toBeVisible();
  await inspect(page, 'mainnet');
  await page.getByLabel('I understand').check();
  await button(page, 'Use mainnet').click();

  await expect(page.getByText('Auro is on mina:devnet')).toBeVisible();
  await button(page, 'Switch the wallet to Mainnet').click();
  await expect(page.getByText('Auro is on mina:devnet')).toBeHidden();
  await expectBalance(page, mina(100_000));
  auro.useAccount(accountOf('salaried').keys);
  await expectBalance(page, mina(1_000));
});

test('a faulty config file is named, and the sandbox still works', async ({ page, context }) => {
  await serveConfig(context, { version: 1, devnet: { nodes: [] } });
  await page.goto('/settings');
  await expect(page.getByText('devnet.nodes must list at least one node')).toBeVisible();
  await moveClock(page, 40);
  const clock = page.getByRole('button', { name: 'Move the clock' });
  const later = await clock.textContent();
  await button(page, 'Reset the sandbox').click();
  await button(dialog(page), 'Reset').click();
  await expect(dialog(page)).toBeHidden();
  await expect(clock).not.toHaveText(later);
  await expectBalance(page, mina(100_000));
});

test('a new index, its key and a statement survive in a backup', async ({
  page,
  browser,
  market,
}) => {
  await useEndpoint(page, market.url);
  await page.goto('/borrow');
  await become(page, 'salaried');
  await connectDemoBank(page);
  await page.goto('/settings');

  await button(page, 'Create an index').click();
  await expect(fact(dialog(page), 'Total')).toHaveText('1.1 MINA');
  const save = () => button(page, 'Save the file and create').click();
  const { publicKey, privateKey } = JSON.parse(await downloaded(page, save));
  await button(page, 'Use the new index').click(PROOF);
  await expect(fact(region(page, 'Index'), 'Address')).toContainText(publicKey.slice(-6));
  await market.client.checkIndex(publicKey);

  const backup = await downloaded(page, () => button(page, 'Save a backup').click());
  const { signature } = JSON.parse(backup).holders[0].statement;
  expect(backup).toContain(privateKey);
  await button(page, 'Forget my statement').click();
  await expect(page.getByText('This browser holds no statement')).toBeVisible();
  expect(await downloaded(page, () => button(page, 'Save a backup').click())).not.toContain(
    signature,
  );

  const other = await browser.newPage();
  await other.goto('/settings');
  for (const [text, words] of [
    [backup.slice(0, -50), 'not valid JSON'],
    ['{"privateKey": "x"}', 'not a valid backup: format'],
    [backup.replace('"version": 1', '"version": 2'), 'version must be 1'],
    [backup.replace(privateKey, accountOf('lender').keys.privateKey), 'is not a pair of keys'],
    [backup.replace('"currency": "EUR"', '"currency": "USD"'), 'altered'],
    [`\ufeff${backup}`, 'Restored 1 deploy key, 1 statement and 1 operation'],
    [backup, 'nothing new'],
  ]) {
    await restore(other, text);
    await expect(region(other, 'Backup')).toContainText(words);
  }
  await expect(other.getByRole('radio', { name: /^Sandbox/ })).toBeChecked();
  await other.getByRole('radio', { name: /^Custom/ }).check();
  await expect(fact(region(other, 'Index'), 'Address')).toContainText(publicKey.slice(-6));
  await expect(region(other, 'Index')).toContainText('Done');
  await other.close();
});
