/** 200 customers at once through `octa attester`, in a process of its own, with a stand-in provider. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { busyStatement } from '../mock-bank/index.ts';
import { accountOf } from '../mock-bank/open-banking/demo.ts';
import { serveEnableBanking } from '../mock-bank/open-banking/enable-banking.ts';
import { deriveSubject } from '../src/bank/sign.ts';
import { randomKeyPair } from '../src/contracts/layout/statement-signature.ts';
import { dayAt } from '../src/domain/calendar.ts';
import { APPLICATION, inProduction, SITE, Visitor } from '../tests/support/attester.ts';
import { REPORT_USAGE, usageIn } from './usage.ts';

const [CUSTOMERS, ENTRIES] = [200, 5_000];
const PUBLIC_URL = 'http://127.0.0.1:1';

const account = accountOf(busyStatement(ENTRIES, dayAt(Date.now()) - 1));
// Each has a balance of their own, by which their statement is known.
const customers = Array.from({ length: CUSTOMERS }, (_, i) => ({
  ...account,
  id: `c${i}`,
  name: `Customer ${i}`,
  number: String(10_000 + i),
  balanceCents: account.balanceCents + i,
}));
const provider = await serveEnableBanking({
  ...APPLICATION,
  customers: () => customers,
  meddler: inProduction,
});

const folder = mkdtempSync(join(tmpdir(), 'octa-bench-'));
const key = randomKeyPair();
const save = (name: string, content: string | Buffer): string => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
const enableBanking = {
  url: provider.url,
  applicationId: APPLICATION.applicationId,
  privateKeyFile: save('app.pem', APPLICATION.privateKey.export({ type: 'pkcs8', format: 'pem' })),
};
const settings = { version: 1, publicUrl: PUBLIC_URL, returnTo: [SITE], enableBanking };
const attester = spawn(process.execPath, [
  ...['--import', REPORT_USAGE, 'src/cli/main.ts', 'attester', '--port', '0'],
  ...['--key', save('key.json', JSON.stringify(key))],
  ...['--settings', save('settings.json', JSON.stringify(settings))],
]);
let stderr = '';
attester.stderr.on('data', (text) => (stderr += text));

try {
  const { url } = JSON.parse(String(await once(attester.stdout, 'data')));
  const start = performance.now();
  const everyone = Promise.all(customers.map((customer) => statementOf(customer.id, url)));
  const health = await watchHealth(url, everyone);
  const seconds = Math.round((performance.now() - start) / 1000);
  const right = (await everyone).filter(({ balance, count, subject }, i) => {
    const { number, balanceCents } = customers[i]!;
    const own = deriveSubject(key, `iban:DE00${number.padStart(18, '0')}`);
    return balance === String(balanceCents) && count === ENTRIES && subject === own.publicKey;
  }).length;

  attester.kill();
  await once(attester, 'close');
  const counts = {
    customers: CUSTOMERS,
    entries: ENTRIES,
    right,
    openConsents: provider.openSessions(),
  };
  console.log(JSON.stringify({ ...counts, seconds, ...usageIn(stderr), health }));
  process.exitCode = right === CUSTOMERS ? 0 : 1;
} catch (error) {
  console.error(stderr);
  throw error;
} finally {
  attester.kill();
  await provider.close();
  rmSync(folder, { recursive: true });
}

async function statementOf(
  id: string,
  url: string,
): Promise<{ balance: string; count: number; subject: string }> {
  const visitor = new Visitor({ url });
  const { token, error } = await visitor.comeBack(
    (await visitor.logIn(id)).replace(PUBLIC_URL, url),
  );
  if (!token) throw new Error(error);
  const { balance, transactions, subject } = await (await visitor.fetchStatement(token)).json();
  return { balance, count: transactions.length, subject: subject.publicKey };
}

/** Asks four times a second until `work` is done. */
async function watchHealth(
  url: string,
  work: Promise<unknown>,
): Promise<{ checks: number; slowestMs: number }> {
  const times: number[] = [];
  do {
    const start = performance.now();
    const { ok } = await fetch(`${url}/health`);
    if (!ok) throw new Error('The health check failed.');
    times.push(performance.now() - start);
  } while (await Promise.race([sleep(250, true), work.then(() => false)]));
  return { checks: times.length, slowestMs: Math.round(Math.max(...times)) };
}
