/** Portable proofs between two browser profiles and the command line, with real proofs. */
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { demoStatement, signDemoStatement } from '../../mock-bank/index.ts';
import { newSigningKey } from '../../src/bank/key-file.ts';
import { signStatement } from '../../src/bank/sign.ts';
import { certifyKey } from '../../src/contracts/v2/layout/certificate-signature.ts';
import { dayAt } from '../../src/domain/calendar.ts';
import { shortAddress } from '../../src/domain/keys.ts';
import { decodeProofRequest } from '../../src/portable/formats.ts';
import { SANDBOX_ACCOUNTS } from '../../src/sandbox/accounts.ts';
import { inspect } from './support/inspect.ts';
import { become, button, connectDemoBank, fact, PROOF } from './support/pages.ts';
import { patchedLoads } from './support/prover.ts';
import { expect, test } from './support/test.ts';

const keysOf = (id) => SANDBOX_ACCOUNTS.find((account) => account.id === id).keys;
const octa = async (...args) =>
  (await promisify(execFile)(process.execPath, ['src/cli/main.ts', ...args])).stdout;

function saved(name, value) {
  const path = test.info().outputPath(name);
  writeFileSync(path, typeof value === 'string' ? value : JSON.stringify(value));
  return path;
}

test('a proof verifies in a profile that has never proved, and on the command line @proves', async ({
  page,
  browser,
}) => {
  await page.goto('/verify');
  await page.getByLabel('Your name').fill('Acme Lettings');
  await button(page, 'Make a request link').click();
  const link = await page.getByRole('link', { name: 'Open it' }).getAttribute('href');
  const { policy, challenge } = decodeProofRequest(new URL(link).hash);
  const asked = ['--policy', saved('policy.json', policy), '--challenge', challenge];
  const drop = (path) => page.getByLabel('Proof file').setInputFiles(path);
  const today = dayAt(Date.now());
  // The browser's proof is under a signing key, and the command's under the lasting one.
  const key = newSigningKey(DEMO_BANK_KEY, today + 90);
  const { signingKey } = key.certificate;

  const proofPath = await test.step('the holder sees what it reveals, and proves', async () => {
    const holder = await (await browser.newContext()).newPage();
    await holder.goto(link);
    await become(holder, 'overdrawn');
    await connectDemoBank(holder);
    await expect(holder.getByText('Your statement does not meet this request')).toBeVisible();
    await become(holder, 'salaried');
    const customer = { holder: keysOf('salaried').publicKey };
    const signed = signStatement(demoStatement('salaried', today), key, customer);
    await button(holder, 'Connect your bank').click();
    await holder.getByRole('dialog').getByText('Saved file').click();
    await holder.getByLabel('Signed statement').setInputFiles(saved('certified.json', signed));
    await expect(holder.getByRole('heading', { name: 'Connected to Demo Bank' })).toBeVisible();
    await holder.reload();
    await expect(holder.getByRole('heading', { name: 'What the verifier learns' })).toBeVisible();
    await inspect(holder, 'verify-answer');
    await button(holder, 'Sign and prove').click();
    const download = holder.waitForEvent('download', PROOF);
    await button(holder, 'Save the proof').click(PROOF);
    const path = saved('browser-proof.json', readFileSync(await (await download).path(), 'utf8'));
    // One worker proved, and another, without the kernels, checked the proof.
    expect(await patchedLoads(holder)).toEqual([true, false]);
    await holder.context().close();
    return path;
  });

  await test.step('the verifier reads it after a reload, and so does octa verify', async () => {
    await page.reload();
    await expect(page.getByRole('link', { name: 'Open it' })).toBeVisible();
    await drop(proofPath);
    await expect(page.getByText('The proof holds')).toBeVisible(PROOF);
    await expect(fact(page, 'For the address')).toContainText(
      shortAddress(keysOf('salaried').publicKey),
    );
    await expect(fact(page, 'Signed by')).toHaveText('Demo Bank');
    await expect(fact(page, 'Signing key')).toContainText(shortAddress(signingKey));
    expect(await patchedLoads(page)).toEqual([false]);
    await expect(fact(page, 'Made for')).toHaveText('Acme Lettings');
    await inspect(page, 'verify-checked');
    const verified = JSON.parse(await octa('verify', proofPath, ...asked));
    expect(verified).toMatchObject({ valid: true, holder: keysOf('salaried').publicKey });
  });

  await test.step('each bad file gets its own message', async () => {
    const proof = JSON.parse(readFileSync(proofPath, 'utf8'));
    const stranger = keysOf('lender').publicKey;
    for (const [message, file] of [
      ['not valid JSON', 'Dear landlord'],
      ['not an OCTA proof', policy],
      ['another challenge', { ...proof, challenge: 'old' }],
      ['another policy', { ...proof, policy: { ...policy, maxAgeDays: 1 } }],
      ['does not trust', { ...proof, bank: stranger }],
      ['too old', { ...proof, provedThrough: '2020-01-31' }],
      [
        'expired on',
        { ...proof, certificate: certifyKey(DEMO_BANK_KEY, signingKey, '2020-01-31') },
      ],
      ['altered or forged', { ...proof, holder: stranger }],
    ]) {
      await drop(saved('bad.json', file));
      await expect(page.getByRole('alert')).toContainText(message, PROOF);
      await expect(page.getByText('The proof holds')).toBeHidden();
    }
  });

  await test.step('a proof from octa prove verifies in the browser', async () => {
    const keys = keysOf('pensioner');
    const statement = signDemoStatement('salaried', keys.publicKey, today);
    const holderKey = ['--holder-key', saved('holder.json', keys)];
    const proof = await octa('prove', saved('signed.json', statement), ...asked, ...holderKey);
    await drop(saved('node-proof.json', proof));
    await expect(fact(page, 'For the address')).toContainText(shortAddress(keys.publicKey), PROOF);
  });
});
