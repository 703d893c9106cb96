import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { marketSchema } from '../../src/chain/config.ts';
import { recoveryFile } from '../../src/chain/recovery-file.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { createWorld, LENDER, mina, perform, publishing } from '../support/world.ts';

async function scene(name = 'deploy-index') {
  const world = await createWorld();
  const cwd = mkdtempSync(join(tmpdir(), 'octa-index-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const command = [resolve('src/cli/main.ts'), name, '--node', world.url];
  const start = (...args) => promisify(execFile)(process.execPath, [...command, ...args], { cwd });
  const deploy = (...args) => start(...args).catch((error) => error);
  return { world, cwd, start, deploy };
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

test('a Market whose run is cut off after sending is finished by the next, and paid for once', async () => {
  const { world, start, deploy } = await scene('deploy-market');
  await world.control.holdBlocks(true);
  const first = start('--recovery', 'key.json', '--fee', '0.25');
  const pool = async () =>
    (await world.node.graphql({ query: '{ pooledZkappCommands { hash } }' })).data;
  await vi.waitFor(async () => expect((await pool()).pooledZkappCommands).toHaveLength(1), 120_000);
  first.child.kill('SIGKILL');
  await expect(first).rejects.toMatchObject({ stdout: '' });
  await world.control.produceBlock();
  await world.control.holdBlocks(false);

  const { stdout } = await deploy('--recovery', 'key.json');
  const { market } = JSON.parse(stdout);
  expect(market.deployment).toMatchObject({ feeNano: '250000000', nonce: 0 });
  expect((await deploy('--recovery', 'key.json')).stdout).toBe(stdout);
  const client = world.open(LENDER, { network: { market: marketSchema.parse(market) } });
  expect(await client.balanceNano(LENDER.publicKey)).toBe(mina(99_998) - 250_000_000n);
  await perform(client, publishing());
  expect((await client.listOffers()).items).toMatchObject([{ market: market.address }]);
});

test('bad input is one line, and leaves no file and no transaction', async () => {
  const { world, cwd, deploy } = await scene('deploy-market');
  const offerKey = recoveryFile(randomKeyPair(), 'offer', 'mina:sandbox');
  writeFileSync(join(cwd, 'offer.json'), JSON.stringify(offerKey));
  writeFileSync(join(cwd, 'poor.json'), JSON.stringify(randomKeyPair()));
  for (const [args, message] of [
    [['--key', 'poor.json'], 'holds 0 MINA'],
    [['--key', 'missing.json'], 'no such file'],
    [['--recovery', 'poor.json'], 'not a valid recovery file'],
    [['--recovery', 'offer.json'], 'another contract'],
    [['--recovery', 'no/such/folder.json'], 'nothing was sent'],
    [['--fee', '1,5'], 'amount of MINA'],
    [['--node', 'localhost:8080'], 'must start with http'],
  ]) {
    const { code, stderr } = await deploy(...args);
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  }
  expect(readdirSync(cwd)).toEqual(['offer.json', 'poor.json']);
  expect(await world.open().balanceNano(LENDER.publicKey)).toBe(mina(100_000));
});
