import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseConfig } from '../../chain/config.ts';
import { DEMO_BANK } from '../../chain/network.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_INDEX } from '../../sandbox/accounts.ts';
import { networksOf, transactionUrl } from './networks.ts';

const nodes = ['http://127.0.0.1:1/graphql'];
const [address, other] = SANDBOX_ACCOUNTS.map(({ keys }) => keys.publicKey);
const index = { address, firstBlock: 7 };
const bank = { name: 'First Bank', publicKey: other };

test('the shipped config starts in the sandbox, and names the demo bank everywhere but on mainnet', () => {
  const config = parseConfig(JSON.parse(readFileSync('static/config.json', 'utf8')));
  expect(config.defaultNetwork).toBe('sandbox');
  expect(networksOf(config, { version: 1 })).toMatchObject([
    { id: 'sandbox', isSandbox: true, banks: [{ publicKey: DEMO_BANK }] },
    { id: 'devnet', domain: 'testnet', isSandbox: false, banks: [{ publicKey: DEMO_BANK }] },
    { id: 'mainnet', domain: 'mainnet', isSandbox: false, banks: [] },
  ]);
});

test('a custom endpoint takes after the network that its node is on', () => {
  const mainnet = { nodes, index, banks: [bank], explorer: 'https://explorer.example/' };
  const config = parseConfig({ version: 1, mainnet });
  const customOn = (networkId, indexes) =>
    networksOf(config, {
      version: 1,
      indexes,
      custom: { networkId, nodes, archives: [], banks: [] },
    }).at(-1);

  expect(customOn('mina:mainnet')).toMatchObject({ domain: 'mainnet', index, banks: [bank] });
  expect(transactionUrl(customOn('mina:mainnet'), '5Ju')).toBe(
    'https://explorer.example/tx/5Ju?type=zk-tx',
  );
  expect(customOn('mina:sandbox').index.address).toBe(SANDBOX_INDEX.publicKey);
  expect(customOn('mina:sandbox', { custom: index })).toMatchObject({ isSandbox: true, index });
  expect(customOn('mina:testnet')).toMatchObject({ isSandbox: false, index: undefined });
});

test.each([
  [{ version: 2 }, 'version must be 1'],
  [{ devnet: { nodes: [] } }, 'devnet.nodes must list at least one'],
  [{ devnet: { nodes, explorer: 'javascript:alert(1)' } }, 'devnet.explorer must be an http'],
  [{ devnet: { nodes, archive: nodes } }, 'unknown field "archive"'],
  [{ devnet: { nodes, index: { address } } }, 'devnet.index.firstBlock'],
  [{ defaultNetwork: 'devnet' }, 'defaultNetwork must be a network that the file describes'],
  [
    { mainnet: { nodes, banks: [{ ...bank, publicKey: DEMO_BANK }] } },
    'must not list the demo bank',
  ],
  [
    { mainnet: { nodes, attesters: [{ ...bank, url: nodes[0], publicKey: DEMO_BANK }] } },
    'mainnet.attesters must not list',
  ],
  [
    { sandbox: { attesters: [{ ...bank, url: 'http://attester.example' }] } },
    'attesters[0].url must be an https',
  ],
  [{ custom: { nodes, networkId: 'zeko:mainnet' } }, 'custom.networkId must be a network'],
])('a faulty config is refused by its field: %j', (fields, message) => {
  expect(() => parseConfig({ version: 1, ...fields })).toThrow(message);
});

test('an attester is one more bank that the network knows', () => {
  const attester = { ...bank, url: 'https://attester.example' };
  const config = parseConfig({ version: 1, mainnet: { nodes, attesters: [attester] } });
  const [sandbox, mainnet] = networksOf(config, { version: 1 });
  expect([sandbox.attesters, mainnet.attesters, mainnet.banks]).toEqual([
    [],
    [attester],
    [attester],
  ]);
});
