/** `octa upgrade` as a lender runs it, with the token's real proof. */
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { recoveryFile } from '../../src/chain/recovery-file.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { codeOf, createMarketWorld, LENDER, plantMarketOffers } from '../support/world.ts';

test('the command makes an offer of a token and its Vault genuine again', async () => {
  const world = await createMarketWorld({ checkProofs: true });
  const [deployKey, token] = [randomKeyPair(), SANDBOX_TOKEN.address];
  const [{ address }] = await plantMarketOffers(world, { address: deployKey.publicKey, token });
  for (const tokenId of [MINA_TOKEN_ID, recordTokenId(token)]) {
    await world.alter(address, tokenId, ({ permissions, zkapp }) => {
      permissions.setVerificationKey.txnVersion = '3';
      zkapp.verificationKey = { data: 'before the fork', hash: '1' };
    });
  }
  const reading = () => codeOf(world.open().getOffer(address));
  expect(await reading()).toBe('offer-not-genuine');

  const cwd = mkdtempSync(join(tmpdir(), 'octa-upgrade-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const recovery = recoveryFile(deployKey, 'offer', 'mina:sandbox');
  writeFileSync(join(cwd, 'offer.json'), JSON.stringify(recovery));
  writeFileSync(join(cwd, 'payer.json'), JSON.stringify(LENDER));
  const args = ['upgrade', 'offer.json', '--node', world.url, '--key', 'payer.json'];
  const run = promisify(execFile)(process.execPath, [resolve('src/cli/main.ts'), ...args], { cwd });
  const { stdout, stderr } = await run;

  expect(JSON.parse(stdout)).toMatchObject({ address });
  expect(stderr).toContain('Close this offer now');
  expect(await reading()).toBe('no error');
});
