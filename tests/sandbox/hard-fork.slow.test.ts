/** A Market's offers through a hard fork, played as in `hard-fork.test.ts`. */
import { AccountUpdate, Mina, PublicKey } from 'o1js';
import { beforeAll, expect, test } from 'vitest';
import { withoutProofs } from '../support/without-proofs.ts';
import { contractAccount, useOfflineChain } from '../../src/chain/offline-chain.ts';
import { recoveryFile } from '../../src/chain/recovery-file.ts';
import { Service } from '../../src/chain/service.ts';
import { DEFAULT_TIMING } from '../../src/chain/timing.ts';
import { upgrade } from '../../src/chain/upgrade.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { FungibleToken } from '../../src/contracts/v2/fungible-token.ts';
import { SANDBOX_MARKET, SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { driver, signed } from '../support/sandbox.ts';
import { borrowerIn, codeOf, createMarketWorld, FEE, LENDER } from '../support/world.ts';
import { OTHER_BORROWER, perform, publish, SECOND_LENDER } from '../support/world.ts';

const USD = SANDBOX_TOKEN.address;
const [DEPOSIT, LOAN] = [1_000_000_000n, 100_000_000n];
const INSTANT = { minLoanNano: 1n, instant: { firstLoanNano: LOAN, maxOpenLoans: 2 } };

beforeAll(() => withoutProofs());

async function loanAcrossFork(token) {
  const world = await createMarketWorld();
  const [lender, ada, deployKey] = [world.open(LENDER), borrowerIn(world), randomKeyPair()];
  const offer = await publish(lender, { ...INSTANT, token }, { deployKey, depositNano: DEPOSIT });
  await perform(ada.client, ada.borrowing(offer, LOAN));

  const dateFrom = (txnVersion, address, tokenId = MINA_TOKEN_ID) =>
    world.alter(address, tokenId, ({ permissions }) => {
      permissions.setVerificationKey.txnVersion = txnVersion;
    });
  for (const tokenId of token ? [MINA_TOKEN_ID, recordTokenId(token)] : [MINA_TOKEN_ID]) {
    await dateFrom('3', offer.address, tokenId);
    await world.alter(offer.address, tokenId, ({ zkapp }) => {
      zkapp.verificationKey = { data: 'before the fork', hash: '1' };
    });
  }
  await dateFrom('3', SANDBOX_MARKET);
  await dateFrom('3', offer.address, recordTokenId(SANDBOX_MARKET));
  await dateFrom('3', ada.statement.subject.publicKey, recordTokenId(offer.address));
  const run = () =>
    upgrade(new Service('node', [world.url], DEFAULT_TIMING), {
      recovery: recoveryFile(deployKey, 'offer', 'mina:sandbox'),
      ...{ payer: SECOND_LENDER, feeNano: FEE, pollMs: 1 },
      compileToken: () => FungibleToken.compile(),
    });
  return { world, lender, ada, offer, dateFrom, run };
}

test.each([
  ['MINA', undefined],
  ['a token', USD],
])('an upgraded offer of %s is repaid and emptied, and lends no more', async (_, token) => {
  const { world, lender, ada, offer, run } = await loanAcrossFork(token);
  expect(await codeOf(lender.getOffer(offer.address))).toBe('offer-not-genuine');
  expect((await run()).warning).toContain('Close this offer now');
  expect(await codeOf(run())).toBe('nothing-to-upgrade');

  const newcomer = borrowerIn(world, OTHER_BORROWER, 'bea');
  const refused = [
    newcomer.client.quote(newcomer.borrowing(offer, LOAN)),
    lender.quote({ kind: 'top-up', offer, amountNano: 1n }),
  ];
  expect(await Promise.all(refused.map(codeOf))).toEqual(Array(2).fill('market-not-genuine'));

  await ada.repay(offer, 'all');
  const before = await lender.balanceNano(LENDER.publicKey, token);
  await perform(lender, { kind: 'withdraw', offer, amountNano: DEPOSIT });
  const gainedNano = (await lender.balanceNano(LENDER.publicKey, token)) - before;
  expect(gainedNano).toBe(token ? DEPOSIT : DEPOSIT - FEE);
  expect((await ada.dealingWith(offer)).record.ending).toBe('repaid');
});

test("nothing is sent before the token's issuer has upgraded, or while it is paused", async () => {
  const { world, lender, dateFrom, run } = await loanAcrossFork(USD);
  const before = await lender.balanceNano(SECOND_LENDER.publicKey);
  await dateFrom('3', USD);
  expect(await codeOf(run())).toBe('token-not-upgraded');
  await dateFrom('4', USD);
  await world.alter(USD, MINA_TOKEN_ID, ({ zkapp }) => (zkapp.appState[3] = '1'));
  expect(await codeOf(run())).toBe('token-paused');
  expect(await lender.balanceNano(SECOND_LENDER.publicKey)).toBe(before);
});

test("a stranger's empty update spends a Vault's chance, and the upgrade says so", async () => {
  const { world, offer, run } = await loanAcrossFork(USD);
  await FungibleToken.compile();
  useOfflineChain('testnet', [contractAccount(pinnedKey('FungibleToken', 'testnet'), USD)]);
  const token = new FungibleToken(PublicKey.fromBase58(USD));
  const payment = { sender: PublicKey.fromBase58(OTHER_BORROWER.publicKey), nonce: 0, fee: 1e8 };
  const touch = await Mina.transaction(payment, () =>
    token.approveAccountUpdate(
      AccountUpdate.create(PublicKey.fromBase58(offer.address), token.deriveTokenId()),
    ),
  );
  await driver(world.node).send(signed(JSON.parse((await touch.prove()).toJSON()), OTHER_BORROWER));
  await expect(run()).rejects.toThrow('could not use the vault');
});
