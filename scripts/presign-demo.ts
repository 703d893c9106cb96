/** Signs each sandbox borrower's statement up to today, for the site to serve as static JSON. */
import { mkdir, writeFile } from 'node:fs/promises';
import { signDemoStatement } from '../mock-bank/index.ts';
import { dayAt } from '../src/domain/calendar.ts';
import { SANDBOX_ACCOUNTS } from '../src/sandbox/accounts.ts';

const folder = new URL('../static/demo-bank/', import.meta.url);
await mkdir(folder, { recursive: true });

for (const { id, customer, keys } of SANDBOX_ACCOUNTS) {
  if (customer === undefined) continue;
  const signed = signDemoStatement(customer, keys.publicKey, dayAt(Date.now()));
  await writeFile(new URL(`${id}.json`, folder), JSON.stringify(signed));
}
