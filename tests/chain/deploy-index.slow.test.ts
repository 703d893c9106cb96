import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { createWorld, LENDER, mina, perform, publishing } from '../support/world.ts';

async function scene() {
  const world = await createWorld();
  const cwd = mkdtempSync(join(tmpdir(), 'octa-index-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const command = [resolve('src/cli/main.ts'), 'deploy-index', '--node', world.url];
  const deploy = (...args) =>
    promisify(execFile)(process.execPath, [...command, ...args], { cwd }).catch((error) => error);
  return { world, cwd, deploy };
}

test('it deploys an index that lists offers, and a second run with its key pays nothing', async () => {
  const { world, cwd, deploy } = await scene();
  const { index, recoveryFile } = JSON.parse((await deploy('--fee', '0.250')).stdout);
  const saved = join(cwd, recoveryFile);
  expect(JSON.parse(readFileSync(saved, 'utf8'))).toMatchObject({
    version: 1,
    publicKey: index.address,
  });
  expect(statSync(saved).mode & 0o077).toBe(0);

  expect((await deploy('--recovery', recoveryFile)).stderr).toMatch(/^error: .* is in use/);
  const client = world.open(LENDER, { network: { index } });
  expect(await client.balanceNano(LENDER.publicKey)).toBe(mina(99_999) - 250_000_000n);
  await perform(client, publishing());
  expect((await client.listOffers()).items).toMatchObject([{ isRegistered: true }]);
});

test('bad input is one line, and leaves no file and no transaction', async () => {
  const { world, cwd, deploy } = await scene();
  writeFileSync(join(cwd, 'poor.json'), JSON.stringify(randomKeyPair()));
  for (const [args, message] of [
    [['--key', 'poor.json'], 'holds 0 MINA'],
    [['--key', 'missing.json'], 'no such file'],
    [['--recovery', 'poor.json'], 'not a valid recovery file'],
    [['--recovery', 'no/such/folder.json'], 'nothing was sent'],
    [['--fee', '1,5'], 'amount of MINA'],
    [['--node', 'localhost:8080'], 'must start with http'],
  ]) {
    const { code, stderr } = await deploy(...args);
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  }
  expect(readdirSync(cwd)).toEqual(['poor.json']);
  expect(await world.open().balanceNano(LENDER.publicKey)).toBe(mina(100_000));
});
