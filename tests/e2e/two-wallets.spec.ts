/** A whole loan between two browser profiles, through `octa node` and Auro, with real proofs. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { SANDBOX_ACCOUNTS } from '../../src/sandbox/accounts.ts';
import { connectWallet, installAuro } from './support/auro.ts';
import { publish } from './support/lender.ts';
import {
  accept,
  button,
  confirm,
  connectDemoBank,
  expectBalance,
  goTo,
  PROOF,
  region,
  repay,
  reviewRequest,
  submit,
  untilPrepared,
  useEndpoint,
} from './support/pages.ts';
import { expect, test } from './support/test.ts';

const MINA = 10n ** 9n;
const EDITED_FEE = 123_456_789n;

test('two profiles complete a loan through octa node and a wallet @proves', async ({
  browser,
  context,
}) => {
  test.setTimeout(1_200_000);
  const keys = [randomKeyPair(), randomKeyPair()];
  const funding = keys.flatMap(({ publicKey }) => ['--fund', publicKey]);
  const options = ['node', '--port', '0', '--block-time', '2', ...funding];
  const node = spawn(process.execPath, ['src/cli/main.ts', ...options]);
  const contexts = [context, await browser.newContext()];
  try {
    const { url } = JSON.parse(String(await once(node.stdout, 'data')));
    const [lender, borrower] = await Promise.all(
      contexts.map(async (profile, i) => {
        const auro = await installAuro(profile, keys[i]);
        // Both users retype the fee, the nonce and the memo in every popup.
        auro.answers = [0, 1, 2].map((nonce) => ({ fee: `${EDITED_FEE}`, nonce, memo: 'Mine' }));
        const page = await profile.newPage();
        await useEndpoint(page, url);
        await page.goto('/');
        await connectWallet(page);
        return { page, auro };
      }),
    );

    await publish(lender.page, { fields: { 'Amount to lend': '10 000' }, register: false });
    const [{ transaction }] = lender.auro.asked;
    const offer = JSON.parse(transaction).accountUpdates.find(
      ({ body }) => body.update.verificationKey,
    ).body.publicKey;

    await test.step('one proof outlasts a change of account, a refusal and a wrong nonce', async () => {
      const { page, auro } = borrower;
      const tray = region(page, 'Under way');
      await page.goto(`/offer?address=${offer}`);
      await connectDemoBank(page);
      await reviewRequest(page, '500');
      await submit(page);
      await expect(tray.locator('[data-stage=proving]')).toBeVisible();
      auro.useAccount(SANDBOX_ACCOUNTS[0].keys);
      await expect(tray).toContainText('Switch to it in Auro', PROOF);

      auro.useAccount(keys[1]);
      auro.answers.unshift({ code: 1002 }, { nonce: 9 });
      for (const words of ['You declined in Auro', "its nonce is not the wallet's next", 'Done']) {
        await button(tray, 'Sign again').click();
        await expect(tray).toContainText(words, PROOF);
      }
      const proofs = auro.asked.map(({ transaction }) => /"proof":"[^"]+"/.exec(transaction)[0]);
      expect([proofs.length, new Set(proofs).size]).toEqual([3, 1]);
    });

    await test.step('the prover gets ready while the lender looks at the approval', async () => {
      await goTo(lender.page, 'Lend');
      await button(lender.page, 'Approve').click();
      await untilPrepared(lender.page);
      await confirm(lender.page);
    });
    await expectBalance(lender.page, 89_998n * MINA - 2n * EDITED_FEE);
    await lender.page.close();
    await accept(borrower.page);
    await expectBalance(borrower.page, 100_498n * MINA - 2n * EDITED_FEE);
    await repay(borrower.page);
    await expectBalance(borrower.page, 99_998n * MINA - 3n * EDITED_FEE);
  } finally {
    await contexts[1].close();
    await context.close();
    node.kill();
  }
});
