import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { failure, serveEnableBanking } from '../../mock-bank/open-banking/enable-banking.ts';
import { newSigningKey } from '../../src/bank/key-file.ts';
import { randomKeyPair, verifyStatement } from '../../src/contracts/layout/statement-signature.ts';
import { dayOf } from '../../src/domain/calendar.ts';
import {
  APPLICATION,
  EUROPE,
  HOLDER,
  inProduction,
  instead,
  onReply,
  SITE,
  Visitor,
} from '../support/attester.ts';
import { attesters, MARA, TODAY } from './setting.ts';

const start = attesters();
const visitor = async (options) => new Visitor(await start(options));
const connect = (fields) =>
  `/connect?${new URLSearchParams({ return: SITE, state: 's', ...fields })}`;

it('keeps its name and its subjects under a signing key, and reads nothing once that has expired', async () => {
  const before = await visitor();
  const { key } = before.attester;
  const signing = newSigningKey(key, dayOf(TODAY));
  const mara = await visitor({ key: signing });
  expect(verifyStatement(await mara.attest(MARA.id))).toMatchObject({
    certificate: signing.certificate,
    subject: (await before.attest(MARA.id)).subject,
  });
  const text = JSON.stringify({ bank: key.publicKey, through: TODAY });
  expect(await mara.go('/health')).toMatchObject({ status: 200, text });

  const { token } = await mara.comeBack(await mara.logIn(MARA.id));
  const callback = await mara.logIn(MARA.id);
  vi.setSystemTime(Date.parse(`${TODAY}T24:00Z`));
  const refused = { status: 503, text: expect.stringContaining('signing key has expired') };
  expect([await mara.go(connect()), await mara.go(callback)]).toMatchObject([refused, refused]);
  expect((await mara.fetchStatement(token)).status).toBe(503);
  expect(await mara.go('/health')).toMatchObject({ status: 503, text });
  expect(mara.attester.log).toEqual(['signing-key-expired']);
});

it('signs for the wallet named, once, and gives a second consent the same subject', async () => {
  const mara = await visitor();
  const callback = await mara.logIn(MARA.id);
  const { state, token } = await mara.comeBack(callback);
  expect(state).toBe('a b&c');
  expect((await mara.go(callback)).text).toMatch(/used up or too old/);

  expect((await mara.fetchStatement(token, 'nobody')).status).toBe(400);
  const answers = await Promise.all([mara.fetchStatement(token), mara.fetchStatement(token)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 401]);
  const signed = verifyStatement(await answers.find(({ ok }) => ok).json());
  expect(signed).toMatchObject({
    bank: mara.attester.key.publicKey,
    holder: HOLDER,
    id: 'Stand-in Bank …2345',
  });
  expect((await new Visitor(mara.attester).attest(MARA.id)).subject).toEqual(signed.subject);
  expect(mara.attester.log).toEqual([]);
});

it('forgets a statement, and a login, that nobody came for', async () => {
  const mara = await visitor({ limits: { statementMs: 1 } });
  const { token } = await mara.comeBack(await mara.logIn(MARA.id));
  await new Promise((later) => setTimeout(later, 5));
  expect((await mara.fetchStatement(token)).status).toBe(401);

  const slow = await visitor({ limits: { loginMs: 1 } });
  const callback = await slow.logIn(MARA.id);
  await new Promise((later) => setTimeout(later, 5));
  expect(await slow.go(callback)).toMatchObject({
    status: 400,
    text: expect.stringMatching(/too old/),
  });
});

it('gives the token only to the browser that both began and logged in', async () => {
  const stranger = await visitor();
  const { location: login } = await stranger.choose();
  const victim = new Visitor(stranger.attester);
  await victim.go(connect());
  const { location: callback } = await victim.go(login, { customer: MARA.id });

  for (const browser of [victim, new Visitor(stranger.attester)]) {
    expect(await browser.go(callback)).toMatchObject({
      status: 400,
      text: expect.stringMatching(/Allow cookies/),
    });
  }
  const polled = await stranger.comeBack(callback.replace(/&code=.*/, ''));
  expect(polled).toEqual({ state: 'a b&c', error: expect.stringMatching(/nothing was read/) });
});

it('takes its form only from its own page', async () => {
  const mara = await visitor();
  await mara.go(connect());
  const { status, text } = await mara.go('/connect', { return: SITE, state: 's', ...EUROPE });
  expect([status, text]).toEqual([400, expect.stringMatching(/Allow cookies/)]);
  expect((await mara.choose({ ...EUROPE, bank: 'Other' })).text).toMatch(/cannot reach that bank/);
  expect((await mara.choose({ ...EUROPE, more: 'x'.repeat(20_000) })).status).toBe(400);
});

it('says so when the customer declines', async () => {
  expect(await (await visitor()).attest('')).toEqual({
    error: expect.stringMatching(/no consent/),
  });
});

it('returns to no address that is not listed', async () => {
  const mara = await visitor();
  for (const address of [
    '',
    'https://octa.example.evil.example/app/',
    'https://octa.example/application',
    'https://octa.example/app/../other',
    'https://octa.example/app/..%2Fother',
    'https://octa.example:8443/app/',
    'https://a@octa.example/app/',
    'http://octa.example/app/',
  ]) {
    for (const answer of [
      await mara.go(connect({ return: address })),
      await mara.choose({ ...EUROPE, return: address }),
    ]) {
      expect(answer).toMatchObject({
        status: 400,
        location: null,
        text: expect.stringMatching(/not one that this attester serves/),
      });
    }
  }
  expect((await mara.go(connect({ return: 'https://octa.example/app' }))).status).toBe(200);
  expect((await mara.go(connect({ state: '' }))).status).toBe(400);
});

describe('the consent page', () => {
  const banksOn = ({ text }) =>
    [...text.matchAll(/name="bank" value="(.*?)"/g)].map(([, name]) => name);

  it('names who runs it, and searches the banks', async () => {
    const mara = await visitor({ settings: { operator: { name: 'Credit Co-op' } } });
    const found = await mara.go(connect({ q: 'month three', in: '' }));
    expect(found.text).toContain('run by <strong>Credit Co-op</strong>');
    expect(banksOn(found)).toEqual([
      'Any bank in Canada',
      'Stand-in Three-Month Bank',
      'Any bank in the United States',
    ]);
    expect(banksOn(await mara.go(connect({ in: 'DE' })))).toEqual(['Stand-in Bank']);
  });

  it("keeps a provider's text, and a visitor's, as text", async () => {
    const markup = '"><script>alert(1)</script>';
    const mara = await visitor({
      switches: [onReply('/aspsps', ({ aspsps }) => void (aspsps[0].name = markup))],
    });
    const { text, headers } = await mara.go(connect({ q: markup, state: markup }));
    expect(text).toContain('&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt;</button>');
    expect(text).not.toContain('<script');
    expect(headers.get('content-security-policy')).toMatch(
      /default-src 'none'.*frame-ancestors 'none'/,
    );
  });

  it('says whose banks are missing, and asks again next time', async () => {
    const switches = [instead('/aspsps', () => failure(500, 'ASPSP_ERROR'))];
    const mara = await visitor({ switches });
    expect((await mara.go(connect())).text).toMatch(/Enable Banking did not answer/);
    switches.pop();
    expect(banksOn(await mara.go(connect()))).toContain('Stand-in Bank');
  });
});

it('shows progress while it reads, and reads only once', async () => {
  const { promise: held, resolve: release } = Promise.withResolvers();
  const slow = instead('/transactions', async (call, serve) => {
    if (call.url.searchParams.has('continuation_key')) await held;
    return serve(call);
  });
  const mara = await visitor({ switches: [slow], limits: { patienceMs: 10 } });
  const callback = await mara.logIn(MARA.id);
  await vi.waitFor(
    async () => expect((await mara.go(callback)).text).toMatch(/100 transactions so far/),
    20_000,
  );
  expect((await mara.go(callback)).headers.get('refresh')).toMatch(
    /^1; url=\/callback\?state=[\w-]+$/,
  );
  release();
  expect(await mara.comeBack(callback)).toHaveProperty('token');
});

it('ends the consents under way when it stops', async () => {
  const mara = await visitor({
    switches: [instead('/balances', () => new Promise(() => {}))],
    limits: { patienceMs: 1 },
  });
  await mara.go(await mara.logIn(MARA.id));
  await vi.waitFor(() => expect(mara.attester.openSessions()).toBe(1), 20_000);
});

it('refuses more consents than its limit', async () => {
  const mara = await visitor({ limits: { consents: 2 } });
  const answers = [await mara.choose(), await mara.choose(), await mara.choose()];
  expect(answers.map(({ status }) => status)).toEqual([303, 303, 429]);
});

it("limits each customer behind a proxy, by the proxy's word and not their own", async () => {
  const attester = await start({ settings: { requestsPerMinute: 1, proxies: ['192.0.2.9'] } });
  const statusFor = async (hops) =>
    (await new Visitor(attester, { 'x-forwarded-for': hops }).choose()).status;
  expect(await statusFor('192.0.2.1')).toBe(303);
  expect(await statusFor('192.0.2.7, 192.0.2.1, 192.0.2.9')).toBe(429);
  expect(await statusFor('192.0.2.2, 192.0.2.9')).toBe(303);
});

describe('the command', () => {
  function files(changes) {
    const folder = mkdtempSync(join(tmpdir(), 'octa-attester-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const settings = { version: 1, publicUrl: 'http://127.0.0.1:1', returnTo: [SITE], ...changes };
    writeFileSync(
      join(folder, 'app.pem'),
      APPLICATION.privateKey.export({ type: 'pkcs8', format: 'pem' }),
    );
    writeFileSync(join(folder, 'key.json'), JSON.stringify(randomKeyPair()));
    writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings));
    const paths = ['--key', join(folder, 'key.json'), '--settings', join(folder, 'settings.json')];
    return ['src/cli/main.ts', 'attester', ...paths, '--port', '0'];
  }
  const enableBanking = (url) => ({
    url,
    applicationId: APPLICATION.applicationId,
    privateKeyFile: 'app.pem',
  });

  it('serves from its settings, and prints nothing of a customer', async () => {
    vi.useRealTimers();
    const yesterday = new Date(Date.now() - 86_400_000).toISOString().slice(0, 10);
    const customers = () => [{ ...MARA, entries: [{ date: yesterday, cents: -5, text: 'Kiosk' }] }];
    const provider = await serveEnableBanking({ ...APPLICATION, customers, meddler: inProduction });
    const child = spawn(process.execPath, files({ enableBanking: enableBanking(provider.url) }));
    onTestFinished(() => void (child.kill(), provider.close()));
    let printed = '';
    child.stderr.on('data', (text) => (printed += text));
    const { url, bank } = JSON.parse(await once(child.stdout, 'data'));
    expect(await (await fetch(`${url}/health`)).json()).toEqual({ bank });

    const mara = new Visitor({ url });
    const { token } = await mara.comeBack(
      (await mara.logIn(MARA.id)).replace('http://127.0.0.1:1', url),
    );
    expect(verifyStatement(await (await mara.fetchStatement(token)).json()).bank).toBe(bank);
    child.kill();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(printed).toMatch(/^The attester listens at \S+ for \S+\n$/);
  });

  it.each([
    [/must have enableBanking or plaid/, {}],
    [
      /enableBanking.url must start with https/,
      { enableBanking: enableBanking('http://bank.example') },
    ],
    [
      /key.json: This is not an RSA private key/,
      { enableBanking: { ...enableBanking('http://127.0.0.1:1'), privateKeyFile: 'key.json' } },
    ],
  ])('stops with %s', (message, settings) => {
    const { status, stderr } = spawnSync(process.execPath, files(settings), { encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });
});
