import Client from 'mina-signer';
import { expect, test } from 'vitest';
import { FakeAuro } from '../../tests/support/fake-auro.ts';
import { domainOf } from '../chain/network.ts';
import { SANDBOX_ACCOUNTS } from '../sandbox/accounts.ts';
import { answerOf } from './auro-errors.ts';
import { auroSigner, findAuro, watchAuro } from './auro.ts';
import { keySigner } from './key-signer.ts';

const [first, second] = SANDBOX_ACCOUNTS.map(({ keys }) => keys);

test('Auro is found by its announcement, among other wallets, or as window.mina', async () => {
  const auro = new FakeAuro(first);
  const page = new EventTarget();
  const announce = (slug, provider) =>
    page.dispatchEvent(
      new CustomEvent('mina:announceProvider', { detail: { info: { slug }, provider } }),
    );
  page.addEventListener('mina:requestProvider', () => {
    announce('another', {});
    announce('aurowallet', auro);
  });
  expect(await findAuro(page)).toBe(auro);
  expect(await findAuro(Object.assign(new EventTarget(), { mina: auro }))).toBe(auro);
  expect(await findAuro(new EventTarget(), 1)).toBeUndefined();
});

test('changes of account and network are reported, and watching never prompts', async () => {
  const auro = new FakeAuro(first);
  const changes = [];
  await watchAuro(auro, (change) => changes.push(change));
  auro.useAccount(second);
  await auro.switchChain({ networkID: 'mina:devnet' });
  auro.emit('accountsChanged', []);
  expect(changes).toStrictEqual([
    { address: undefined, networkId: 'mina:sandbox' },
    { address: second.publicKey },
    { networkId: 'mina:devnet' },
    { address: undefined },
  ]);
});

test('each error code has words of its own, whether it is thrown or returned', async () => {
  const codes = [1001, 1002, 20001, 20002, 20003, 20004, 20005, 20006, 21001, 22001, 23001];
  const messages = new Set();
  for (const code of codes) {
    const thrown = await answerOf(() => Promise.reject({ code, message: 'raw' })).catch((e) => e);
    await expect(answerOf(async () => ({ code, message: 'raw' }))).rejects.toThrow(thrown.message);
    expect(thrown.message).not.toContain('raw');
    messages.add(thrown.message);
  }
  expect(messages.size).toBe(codes.length);
  await expect(answerOf(() => Promise.reject({ code: 7, message: 'raw' }))).rejects.toThrow('raw');
});

test('an unknown method is not blamed on a Ledger', async () => {
  await expect(answerOf(async () => ({ code: 20006 }))).rejects.toThrow(/^This version of Auro/);
});

test("a wallet's network id maps to its signing domain", () => {
  const ids = ['mina:mainnet', 'mina:devnet', 'mina:testnet', 'mina:sandbox', 'zeko:testnet'];
  expect(ids.map(domainOf)).toEqual(['mainnet', 'testnet', 'testnet', 'testnet', 'testnet']);
  expect(() => domainOf('zeko:mainnet')).toThrow('no contracts');
});

test('Auro and a key sign fields alike, and only as the account that was chosen', async () => {
  const auro = new FakeAuro(first, 'mina:mainnet');
  const signer = auroSigner(auro, first.publicKey, 'mina:mainnet');
  const data = [1n, 2n ** 250n];
  const signature = await signer.signFields(data);
  expect(await keySigner(first).signFields(data)).toBe(signature);
  const signed = { data, signature, publicKey: first.publicKey };
  expect(new Client({ network: 'testnet' }).verifyFields(signed)).toBe(true);

  auro.useAccount(second);
  await expect(signer.signFields(data)).rejects.toMatchObject({ code: 'wallet-wrong-account' });
});
