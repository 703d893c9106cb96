/** `octa node` as its own process, with real proofs, through nothing but o1js's own client. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { AccountUpdate, fetchAccount, fetchLastBlock, Mina, PrivateKey, PublicKey } from 'o1js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LoanIndex } from '../../src/contracts/v1/loan-index.ts';
import { Party } from '../../src/contracts/party.ts';
import { compileCached } from '../../src/prover/node-prover.ts';

const key = PrivateKey.random();
const sender = key.toPublicKey();
const fee = 1e8;
const POLL = { interval: 200, maxAttempts: 300 };
let node;
let index;

beforeAll(async () => {
  const args = ['node', '--port', '0', '--block-time', '1', '--fund', sender.toBase58()];
  node = spawn(process.execPath, ['src/cli/main.ts', ...args]);
  const [line] = await once(createInterface(node.stdout), 'line');
  const { url, index: address } = JSON.parse(line);
  Mina.setActiveInstance(Mina.Network({ mina: url, archive: url }));
  index = new LoanIndex(PublicKey.fromBase58(address));
});
afterAll(() => node.kill());

test('fetches accounts and blocks, pays, and waits', async () => {
  const receiver = PrivateKey.random().toPublicKey();
  expect((await fetchAccount({ publicKey: receiver })).error.statusCode).toBe(404);
  const transaction = await Mina.transaction({ sender, fee }, async () => {
    AccountUpdate.fundNewAccount(sender).send({ to: receiver, amount: 5 });
  });
  const pending = await transaction.sign([key]).send();
  expect((await pending.wait(POLL)).status).toBe('included');
  expect((await fetchAccount({ publicKey: receiver })).account.balance.toBigInt()).toBe(5n);
  expect((await fetchLastBlock()).blockchainLength.toBigint()).toBeGreaterThan(1n);
});

test('learns of a failed inclusion', async () => {
  const transaction = await Mina.transaction({ sender, fee }, async () => {
    AccountUpdate.createSigned(sender).send({ to: sender, amount: 10n ** 18n });
  });
  const result = await (await transaction.sign([key]).send()).safeWait(POLL);
  expect(result.status).toBe('rejected');
  expect(result.errors.join()).toContain('Overflow');
});

test('has a true proof taken and its event served, and the same proof refused for another statement', async () => {
  await compileCached('LoanIndex', 'testnet');
  const offer = PrivateKey.random().toPublicKey();
  const transaction = await Mina.transaction({ sender, fee }, () =>
    index.register(Party.wallet(sender), offer),
  );
  const proved = await transaction.prove();

  const altered = JSON.parse(proved.toJSON());
  altered.accountUpdates[0].body.events[0][0] = '1';
  const forgery = Mina.Transaction.fromJSON(altered);
  forgery.transaction.feePayer.lazyAuthorization = { kind: 'lazy-signature' };
  forgery.transaction.accountUpdates[1].lazyAuthorization = { kind: 'lazy-signature' };
  await expect(forgery.sign([key]).send()).rejects.toThrow('Invalid_proof');

  const pending = await proved.sign([key]).send();
  await pending.wait(POLL);
  const [{ event }] = await index.fetchEvents();
  expect(event.data.offer.toBase58()).toBe(offer.toBase58());
  expect(event.transactionInfo.transactionHash).toBe(pending.hash);
});
