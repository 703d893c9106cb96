/** A deployer can plant accounts under a Market's token. The seal lets any reader tell. */
import { AccountUpdate, Bool, Field, Permissions, TokenId, UInt32 } from 'o1js';
import { beforeAll, expect, test, vi } from 'vitest';
import { LOCKED_PERMISSIONS } from '../../../src/contracts/layout/permissions.ts';
import { toPermissions } from '../../../src/contracts/locked-contract.ts';
import { decodeMarket } from '../../../src/contracts/v2/layout/account-state.ts';
import { sealReceiptOf } from '../../../src/contracts/v2/layout/deployment.ts';
import { fileKeyOf } from '../../../src/contracts/v2/layout/file-key.ts';
import { Market } from '../../../src/contracts/v2/market.ts';
import { MINA } from '../../support/loans.ts';
import { keyOf, signedUpdate } from '../../support/test-ledger.ts';
import { ANCHOR, createMarket, fund, instant, KEYS } from './market-ledger.ts';

let market, ledger, deployer, applied;
const lastCommand = () => JSON.parse(applied.mock.lastCall[0]);

beforeAll(async () => {
  market = await createMarket();
  ({ ledger } = market);
  deployer = ledger.wallet();
  applied = vi.spyOn(ledger, 'apply');
});

/** Whether the seal bears out an honest deployment with this command's fee payer and memo. */
function isSealedBy(key, { feePayer: { body }, memo }) {
  const sealed = {
    address: key.address,
    anchorSlots: ANCHOR,
    domain: 'testnet',
    keyHash: KEYS.Market.hash,
    accountCreationFeeNano: MINA,
  };
  const deployment = { payer: body.publicKey, feeNano: body.fee, nonce: Number(body.nonce), memo };
  const { receiptChainHash } = ledger.local.getAccount(key, TokenId.derive(key));
  return sealReceiptOf(sealed, deployment) === receiptChainHash.toBigInt();
}

/** Deploys with a twist, which pays for `accounts`, and resolves to the command that landed. */
async function deploy(key, accounts, twist) {
  await ledger.send([deployer, key], async () => {
    fund(deployer, accounts);
    const contract = new Market(key);
    const sealOf = vi.spyOn(AccountUpdate, 'default');
    await contract.deploy({ verificationKey: KEYS.Market, anchorSlots: UInt32.from(ANCHOR) });
    twist?.(contract.self, sealOf.mock.results.at(-1).value);
    sealOf.mockRestore();
  });
  return lastCommand();
}

function plantBadge(parent, key) {
  const badge = AccountUpdate.default(keyOf(), TokenId.derive(key));
  badge.balance.addInPlace(1);
  parent.approve(badge);
}

const allowOld = ({ body }) =>
  (body.preconditions.account.isNew = { isSome: Bool(false), value: Bool(false) });

test("the app's own deployment passes, also once the Market is in use", async () => {
  market.key = keyOf();
  await market.deploy();
  const deployment = lastCommand();
  await market.step('borrow', await market.publish(deployer, instant()), market.customer());
  expect(isSealedBy(market.key, deployment)).toBe(true);
  expect(decodeMarket(ledger.state(market.key))).toEqual({ anchorSlots: ANCHOR });
});

test('a deployment by hand passes too, so each twist below is what fails', async () => {
  const key = keyOf();
  const deployment = await deploy(key, 2);
  expect(isSealedBy(key, deployment)).toBe(true);

  deployment.feePayer.body.fee += '1';
  expect(isSealedBy(key, deployment)).toBe(false);
});

test('a badge planted beforehand shows', async () => {
  const key = keyOf();
  await ledger.send([deployer], async () => {
    fund(deployer, 2);
    plantBadge(AccountUpdate.create(key), key);
  });
  expect(isSealedBy(key, await deploy(key, 1, allowOld))).toBe(false);
});

test('a badge planted in the deployment shows', async () => {
  const key = keyOf();
  const deployment = await deploy(key, 3, (self) => plantBadge(self, key));
  expect(isSealedBy(key, deployment)).toBe(false);
});

test("a seal that shuts a customer out, by standing in their file's place, shows", async () => {
  const ada = market.customer();
  const key = keyOf(fileKeyOf(ada.statement.bank, ada.statement.subject.publicKey).privateKey);
  const deployment = await deploy(key, 2, (_, seal) =>
    seal.account.permissions.set(toPermissions(LOCKED_PERMISSIONS)),
  );
  market.key = key;
  const offer = await market.publish(deployer, instant());
  await expect(market.step('borrow', offer, ada)).rejects.toThrow('Update_not_permitted_access');
  expect(isSealedBy(key, deployment)).toBe(false);
});

test.each([
  ['a badge', (seal) => seal.balance.addInPlace(1)],
  ['a file', (seal) => AccountUpdate.setValue(seal.update.appState[2], Field(1))],
])('a seal that is also %s shows', async (_, plant) => {
  const key = keyOf();
  const deployment = await deploy(key, 2, (_, seal) => plant(seal));
  expect(isSealedBy(key, deployment)).toBe(false);
});

test('a Market that was locked only later shows', async () => {
  const key = keyOf();
  const deployment = await deploy(key, 2, (self) =>
    self.account.permissions.set(Permissions.default()),
  );
  await ledger.send([deployer, key], async () => {
    fund(deployer, 1);
    const lock = signedUpdate(key);
    lock.account.permissions.set(toPermissions(LOCKED_PERMISSIONS));
    plantBadge(lock, key);
  });
  expect(isSealedBy(key, deployment)).toBe(false);
});

test('a Market that began as another contract shows', async () => {
  const key = keyOf();
  const other = { ...KEYS.Market, hash: Field(9) };
  const deployment = await deploy(key, 2, (self) => self.account.verificationKey.set(other));
  expect(isSealedBy(key, deployment)).toBe(false);
});

test('details that no transaction could have match no seal', () => {
  const sealed = { address: market.key.address, anchorSlots: 0, domain: 'testnet', keyHash: '1' };
  const deployment = { payer: 'nobody', feeNano: '1', nonce: 0, memo: '' };
  expect(sealReceiptOf({ ...sealed, accountCreationFeeNano: MINA }, deployment)).toBeUndefined();
});
