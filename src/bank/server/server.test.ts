import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { randomKeyPair, verifyStatement } from '../../contracts/layout/statement-signature.ts';
import { salariedStatement } from '../../../tests/support/statements.ts';
import { dayOf } from '../../domain/calendar.ts';
import { downloadStatement } from '../api-client.ts';
import { newSigningKey } from '../key-file.ts';
import { prepareFolder } from './customers.ts';
import { rateLimit } from './rate-limit.ts';
import { serveBank } from './server.ts';

const key = randomKeyPair();
const [holder, stranger] = [randomKeyPair().publicKey, randomKeyPair().publicKey];
let folder, bank, first, second, faults;

const start = async (changes = {}) => {
  const onFault = (message) => faults.push(message);
  bank = await serveBank({
    folder,
    key,
    host: '127.0.0.1',
    port: 0,
    origins: [],
    requestsPerMinute: 100,
    onFault,
    ...changes,
  });
};
const get = (token, query = `holder=${holder}`) =>
  fetch(`${bank.url}?${query}`, { headers: { authorization: `Bearer ${token}` } });
const list = (...customers) =>
  writeFileSync(join(folder, 'customers.json'), JSON.stringify({ version: 1, customers }));

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'octa-bank-'));
  faults = [];
  for (const id of ['first', 'second']) {
    writeFileSync(join(folder, `${id}.json`), JSON.stringify(salariedStatement('2026-12-20', id)));
  }
  [first, second] = (await prepareFolder(folder)).customers;
});
afterEach(async () => {
  await bank?.close();
  bank = undefined;
  rmSync(folder, { recursive: true });
});

it('signs for the wallet named, with the signature in the header and in the body', async () => {
  await start();
  const response = await get(first.token);
  const signed = verifyStatement(await response.json());
  expect(signed).toMatchObject({ id: 'first', holder, bank: key.publicKey });
  expect(response.headers.get('x-signature')).toBe(signed.signature);
  expect(response.headers.get('cache-control')).toBe('no-store');
});

it('signs with a signing key to the end of its last day, and then says why not', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2026-12-31T23:59:59Z') });
  onTestFinished(() => void vi.useRealTimers());
  const signing = newSigningKey(key, dayOf('2026-12-31'));
  await start({ key: signing });
  const download = () => downloadStatement(bank.url, { token: first.token, holder });
  expect(verifyStatement(await download()).certificate).toEqual(signing.certificate);

  vi.setSystemTime(Date.parse('2027-01-01T00:00:00Z'));
  await expect(download()).rejects.toMatchObject({ code: 'bank-unavailable' });
  expect(faults).toEqual([expect.stringContaining('expired on 2026-12-31')]);
});

it('lets the token alone choose the account', async () => {
  await start();
  const query = `holder=${holder}&id=first&account=first&customer=first&statement=first.json`;
  expect((await (await get(second.token, query)).json()).id).toBe('second');
  for (const token of ['', 'wrong', first.token.slice(0, -1)]) {
    const response = await get(token, query);
    expect([response.status, await response.json()]).toEqual([401, { error: expect.any(String) }]);
  }
  expect((await fetch(new URL('/first.json', bank.url))).status).toBe(404);
});

it('follows the list at once: a pinned wallet, a shared customer id, a withdrawn token', async () => {
  await start();
  list({ ...first, holder, customerId: 'one' }, { ...second, customerId: 'one' });
  expect((await get(first.token, `holder=${stranger}`)).status).toBe(403);
  expect((await get(second.token, 'holder=nobody')).status).toBe(400);
  const [a, b] = [
    await (await get(first.token, '')).json(),
    await (await get(second.token)).json(),
  ];
  expect([a.holder, a.subject]).toEqual([holder, b.subject]);

  list(second);
  expect((await get(first.token)).status).toBe(401);
  expect((await prepareFolder(folder)).customers).toEqual([second]);
});

it('keeps the tokens across starts, for the owner alone', async () => {
  expect((await prepareFolder(folder)).customers).toEqual([first, second]);
  expect(statSync(join(folder, 'customers.json')).mode & 0o077).toBe(0);
});

it('refuses a list with a shared token or a path out of the folder', async () => {
  list(first, { ...second, token: first.token });
  await expect(prepareFolder(folder)).rejects.toThrow(/token of their own/);
  list({ ...first, statement: '../first.json' });
  await expect(prepareFolder(folder)).rejects.toThrow(/a file in this folder/);
});

it('tells the operator of a broken statement, and not the customer', async () => {
  await start();
  const path = join(folder, 'first.json');
  writeFileSync(path, readFileSync(path, 'utf8').replace('"300000"', '"1"'));
  const response = await get(first.token);
  expect([response.status, await response.text()]).toEqual([
    500,
    expect.not.stringContaining(folder),
  ]);
  expect(faults).toEqual([expect.stringMatching(/first.json.*does not add up/)]);
});

it('answers a preflight for the sites that it allows', async () => {
  await start({ origins: ['https://octa.example'] });
  const allowed = async (origin) =>
    (await fetch(bank.url, { method: 'OPTIONS', headers: { origin } })).headers.get(
      'access-control-allow-origin',
    );
  expect([await allowed('https://octa.example'), await allowed('https://other.example')]).toEqual([
    'https://octa.example',
    null,
  ]);
});

it('limits guesses as well as requests', async () => {
  await start({ requestsPerMinute: 2 });
  const responses = [await get('a'), await get('b'), await get(first.token)];
  expect(responses.map(({ status }) => status)).toEqual([401, 401, 429]);
  expect(Number(responses[2].headers.get('retry-after'))).toBeGreaterThan(0);
});

it('counts each client and each minute apart', () => {
  let now = 0;
  const wait = rateLimit(1, () => now);
  expect([wait('a'), wait('a'), wait('b')]).toEqual([0, 60, 0]);
  now = 60_000;
  expect(wait('a')).toBe(0);
});

it('is understood by the client, which names each refusal', async () => {
  await start();
  const { origin } = new URL(bank.url);
  const failure = (url, token) =>
    downloadStatement(url, { token, holder }).catch(({ code }) => code);
  expect(
    verifyStatement(await downloadStatement(origin, { token: ` Bearer ${first.token}\n`, holder }))
      .id,
  ).toBe('first');
  expect(await failure(origin, 'wrong')).toBe('bank-unauthorized');
  expect(await failure(origin, 'two words')).toBe('bad-token');
  expect(await failure(`${origin}/elsewhere`, first.token)).toBe('bank-not-found');
  expect(await failure('no address', first.token)).toBe('bad-url');
  await bank.close();
  bank = undefined;
  expect(await failure(origin, first.token)).toBe('bank-unreachable');
});
