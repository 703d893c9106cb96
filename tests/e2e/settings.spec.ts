/** Networks, Markets and the browser's data. Every endpoint here is a sandbox on loopback. */
import { SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { SANDBOX_PLACES } from '../../src/sandbox/location.ts';
import { installAuro } from './support/auro.ts';
import { downloaded } from './support/files.ts';
import { inspect } from './support/inspect.ts';
import { press, type } from './support/keyboard.ts';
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

/** The keys under which a client has noted that a Market's seal is honest. */
function sealNotes(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((to) => (request.onsuccess = () => to(request.result)));
    const table = (await done(indexedDB.open('octa'))).transaction('data').objectStore('data');
    return (await done(table.getAllKeys())).filter((key) => key.includes('/sealed/'));
  });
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
    /Market\s*Fine/,
    /Index\s*Fine/,
    /Token USD\s*Fine/,
  ]);
  await inspect(page, 'settings');
  await market.setTokenPaused(true);
  await button(page, 'Run the check-up').click();
  await expect(region(page, 'Check-up')).toContainText(/Token USD\s*Note\s*Its issuer has paused/);
});

test('the check-up names a Market and tokens that are not what the config says', async ({
  page,
  context,
  market,
}) => {
  const { market: genuine } = SANDBOX_PLACES;
  const custom = {
    ...{ networkId: 'mina:sandbox', nodes: [market.url], archives: [market.url] },
    market: { ...genuine, deployment: { ...genuine.deployment, nonce: 1 } },
    tokens: [
      { ...SANDBOX_TOKEN, decimals: 2 },
      { address: accountOf('driver').keys.publicKey, symbol: 'EUR', decimals: 2 },
    ],
  };
  await serveConfig(context, { version: 1, defaultNetwork: 'custom', custom });
  await page.goto('/settings');
  await expectBalance(page, mina(1_000));
  await button(page, 'Run the check-up').click();
  await expect(page.getByRole('list', { name: 'Findings' }).getByRole('listitem')).toContainText([
    /Market\s*Problem.*its seal does not show/,
    /Token USD\s*Problem\s*It has 6 decimals, and config.json says 2/,
    /Token EUR\s*Problem.*it is a wallet/,
  ]);
});

test("someone else's Market is checked before it is used, by keyboard alone", async ({
  page,
  context,
  market,
}) => {
  const { market: genuine, index } = SANDBOX_PLACES;
  await useEndpoint(page, market.url, 'mina:private');
  await page.goto('/settings');
  const card = region(page, 'Market');
  await expect(card).toContainText('This network has no Market yet');
  await press(page.getByText('Use an existing index'));
  await type(page.getByLabel('Index address'), index.address);
  await type(page.getByLabel('First block'), '1\n');
  await expect(fact(region(page, 'Index'), 'Address')).toContainText(index.address.slice(-6));

  await page.goto('/lend?new');
  await expect(page.getByText('A Market adds instalments')).toBeVisible();
  await expect(page.getByLabel('Lend in')).toBeHidden();
  await expect(page.getByLabel('List it')).toBeChecked();
  await inspect(page, 'no-market');
  await press(page.getByRole('link', { name: 'Create one in Settings' }));

  const entry = page.getByLabel('Market entry');
  await press(page.getByText('Use someone else’s Market'));
  for (const [text, refusal] of [
    [genuine.address, /An address alone cannot be checked/],
    [JSON.stringify({ ...genuine, address: index.address }), /is not a genuine OCTA Market/],
  ]) {
    await press(entry, 'ControlOrMeta+a');
    await page.keyboard.insertText(text);
    await press(button(card, 'Check and use it'));
    await expect(entry).toHaveAccessibleDescription(refusal);
  }
  await inspect(page, 'market-refused');
  await press(entry, 'ControlOrMeta+a');
  await page.keyboard.insertText(`"market": ${JSON.stringify(genuine)},`);
  await press(button(card, 'Check and use it'));
  await expect(fact(card, 'In use')).toContainText(genuine.address.slice(-6));

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await press(page.getByText('Its entry for config.json'));
  await press(button(card, 'Copy the entry'));
  await expect(card).toContainText('Copied');
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(JSON.parse(`{${copied}}`)).toEqual({ market: genuine });
  await press(button(card, 'Back to the site’s setting'));
  await expect(card).toContainText('This network has no Market yet');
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
  await expectBalance(page, mina(1_000));
});

test('a new Market, its key and a statement survive in a backup', async ({
  page,
  browser,
  market,
}) => {
  await useEndpoint(page, market.url);
  await page.goto('/borrow');
  await become(page, 'salaried');
  await connectDemoBank(page);
  await page.goto('/settings');

  await press(button(page, 'Create a Market'));
  await expect(fact(dialog(page), 'Account fee')).toHaveText('2 MINA');
  await inspect(page, 'create-market');
  await press(button(dialog(page), 'Create'));
  await expect(button(page, 'Use this Market')).toBeVisible(PROOF);
  await page.getByText('Its entry for config.json').last().click();
  await inspect(page, 'created-market');
  await press(button(page, 'Use this Market'));
  await expect(button(page, 'Back to the site’s setting')).toBeVisible();

  const backup = await downloaded(page, () => button(page, 'Save a backup').click());
  const { deployKeys, preferences, chains } = JSON.parse(backup);
  const [{ publicKey, privateKey, contract }] = deployKeys;
  expect([contract, preferences.markets.custom.address]).toEqual(['market', publicKey]);
  await market.client.checkMarket(preferences.markets.custom);
  expect(await sealNotes(page)).toContain(`chains/${chains[0].name}/sealed/${publicKey}`);
  expect(backup).not.toContain('sealed');
  const { signature } = JSON.parse(backup).holders[0].statement;
  await button(page, 'Forget my statement').click();
  await expect(page.getByText('This browser holds no statement')).toBeVisible();
  expect(await downloaded(page, () => button(page, 'Save a backup').click())).not.toContain(
    signature,
  );

  const [{ name }] = chains;
  const withChain = (changes) =>
    JSON.stringify({ ...JSON.parse(backup), chains: [{ ...chains[0], ...changes }] });
  const note = { [`sealed/${publicKey}`]: { version: 1, match: 'made up' } };
  const other = await browser.newPage();
  await other.goto('/settings');
  for (const [text, words] of [
    [backup.slice(0, -50), 'not valid JSON'],
    ['{"privateKey": "x"}', 'not a valid backup: format'],
    [backup.replace('"version": 1', '"version": 2'), 'version must be 1'],
    [backup.replace(privateKey, accountOf('lender').keys.privateKey), 'is not a pair of keys'],
    [backup.replace('"currency": "EUR"', '"currency": "USD"'), 'altered'],
    [withChain({ name: `${name}/sealed` }), 'must be a name without a slash'],
    [withChain({ offers: [`../sealed/${publicKey}`] }), 'offers[0]'],
    [`\ufeff${withChain(note)}`, 'Restored 1 deploy key, 1 statement, 1 operation and 1 Market'],
    [backup, 'nothing new'],
  ]) {
    await restore(other, text);
    await expect(region(other, 'Backup')).toContainText(words);
  }
  expect((await sealNotes(other)).join()).not.toContain(publicKey);
  await expect(other.getByRole('radio', { name: /^Sandbox/ })).toBeChecked();
  await other.getByRole('radio', { name: /^Custom/ }).check();
  await expect(fact(region(other, 'Market'), 'In use')).toContainText(publicKey.slice(-6));
  await button(other, 'Back to the site’s setting').click();
  await expect(fact(other, 'Created by you')).toContainText(publicKey.slice(-6));
  await other.close();
});
