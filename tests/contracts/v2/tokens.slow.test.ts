/** Loans in the standard's own token, and hand-built transactions against a Vault. */
import { AccountUpdate, Field, Permissions, PublicKey, UInt64 } from 'o1js';
import { beforeAll, describe, expect, test } from 'vitest';
import { applicationOf } from '../../../src/chain/v2/arguments.ts';
import { Slots } from '../../../src/contracts/v1/state.ts';
import { toPermissions } from '../../../src/contracts/locked-contract.ts';
import { Party } from '../../../src/contracts/party.ts';
import { FileState } from '../../../src/contracts/v2/credit-file.ts';
import { FAILURES } from '../../../src/contracts/v2/failures.ts';
import { VAULT_PERMISSIONS } from '../../../src/contracts/v2/layout/permissions.ts';
import { Market, OfferCall } from '../../../src/contracts/v2/market.ts';
import { Notice } from '../../../src/contracts/v2/notice.ts';
import { LoanOffer } from '../../../src/contracts/v2/offer.ts';
import { OfferRecord } from '../../../src/contracts/v2/state.ts';
import { Vault } from '../../../src/contracts/v2/vault.ts';
import { emptyFile } from '../../../src/domain/credit-file.ts';
import { sum } from '../../../src/domain/integers.ts';
import { scheduleOf } from '../../../src/domain/schedule.ts';
import { DAY, MINA } from '../../support/loans.ts';
import { keyOf, signedUpdate } from '../../support/test-ledger.ts';
import { APPROVED, createMarket, fund, instant, KEYS, circuitsOf } from './market-ledger.ts';

const UNIT = MINA;
const STATE_CHANGED = 'Account_app_state_precondition_unsatisfied';
let market, ledger, lender, ada, thief, dollar, scrap, offer;

/** Ada owes 500 dollars. She also holds a token that is worth nothing. */
beforeAll(async () => {
  market = await createMarket();
  ({ ledger } = market);
  [lender, ada, thief] = [ledger.wallet(), market.customer(), ledger.wallet()];
  dollar = await market.createToken(lender, thief);
  scrap = await market.createToken(ada);
  offer = await market.publish(lender, { ...instant(), token: dollar.address });
  await market.step('borrow', offer, ada);
});

/** Inside a transaction: the lender's withdrawal, on which the Vault at `vaultKey` releases. */
async function releasing(vaultKey) {
  const contract = new LoanOffer(offer);
  await contract.withdraw(Party.wallet(lender), UInt64.from(UNIT));
  const notice = Notice.in(contract.self);
  const vault = new Vault(vaultKey, dollar.id);
  await vault.release(contract.self.extractTree(), notice);
  return { update: vault.self, notice };
}

/** Inside a transaction: the Market's call around a customer's instant loan. */
async function payingOut(customer) {
  const action = market.action('borrow', offer, customer);
  const contract = new LoanOffer(offer);
  const amountNano = UInt64.from(action.amountNano);
  await contract.borrow(customer, amountNano, Slots.of(action.slots), applicationOf(action));
  const around = new Market(market.key);
  const call = OfferCall.take(contract.self);
  await around.payOut(Party.wallet(customer), call, FileState.from(emptyFile()));
  return { update: around.self, notice: call.notice };
}

const signersFor = (customer) =>
  market.signersOf(customer, market.action('borrow', offer, customer));

function receiving(key, amountNano) {
  const update = AccountUpdate.default(key, dollar.id);
  update.balance.addInPlace(amountNano);
  return update;
}

/** The genuine Vault's key and permissions, deployed by hand. */
function deployVault(key) {
  return ledger.send([thief, key], async () => {
    fund(thief, 1);
    const vault = signedUpdate(key, dollar.id);
    vault.account.verificationKey.set({ ...KEYS.Vault, hash: Field(KEYS.Vault.hash) });
    vault.account.permissions.set(toPermissions(VAULT_PERMISSIONS));
    await dollar.contract.approveAccountUpdate(vault);
  });
}

describe('a Vault', () => {
  test.each([
    ['no key', (key, id) => AccountUpdate.default(key, id)],
    ['the deploy key', signedUpdate],
  ])('is not emptied with %s', async (_, updateOf) => {
    const sent = ledger.send([thief, offer], async () => {
      const vault = updateOf(offer, dollar.id);
      vault.balance.subInPlace(UNIT);
      await dollar.contract.approveAccountUpdates([vault, receiving(thief, UNIT)]);
    });
    await expect(sent).rejects.toThrow('Update_not_permitted_balance');
  });

  test.each([
    ['permissions', ({ account }) => account.permissions.set(Permissions.default())],
    [
      'verification_key',
      ({ account }) => account.verificationKey.set({ ...KEYS.Vault, hash: Field(9) }),
    ],
  ])('does not let the deploy key change its %s', async (name, change) => {
    const sent = ledger.send([thief, offer], async () => {
      const vault = signedUpdate(offer, dollar.id);
      change(vault);
      await dollar.contract.approveAccountUpdate(vault);
    });
    await expect(sent).rejects.toThrow(`Update_not_permitted_${name}`);
  });

  test('is not burnt by the issuer, even with the deploy key', async () => {
    const burn = async () => void (await dollar.contract.burn(offer, UInt64.from(UNIT)));
    await expect(ledger.send([dollar.issuer, offer], burn)).rejects.toThrow(
      'Update_not_permitted_balance',
    );
  });

  test('does not release on a withdrawal that the lender has not signed', async () => {
    const sent = ledger.send([thief, offer], async () => {
      await dollar.contract.approveAccountUpdate((await releasing(offer)).update);
    });
    await expect(sent).rejects.toThrow(`for key ${lender.address}`);
  });

  test('does not release twice on one notice', async () => {
    const sent = ledger.send([lender], async () => {
      const { update, notice } = await releasing(offer);
      await new Vault(offer, dollar.id).release(update.extractTree(), notice);
    });
    await expect(sent).rejects.toThrow(FAILURES.wrongNotice);
  });

  test('pays a loan to its borrower, and has nothing over for anyone else', async () => {
    const bob = market.customer();
    const send = (...others) =>
      ledger.send(signersFor(bob), async () => {
        fund(bob, 3);
        const { update, notice } = await payingOut(bob);
        const vault = new Vault(offer, dollar.id);
        await vault.release(update.extractTree(), notice);
        await dollar.contract.approveAccountUpdates([vault.self, ...others]);
      });
    await expect(send(receiving(thief, 500n * UNIT))).rejects.toThrow('Flash-minting');
    await send();
    expect(market.balance(bob, dollar)).toBe(500n * UNIT);
  });

  test('keeps its tokens if a borrower signs for a loan and leaves it out, which nothing prevents', async () => {
    const [bob, before] = [market.customer(), market.offer(offer).balanceNano];
    await ledger.send(signersFor(bob), async () => {
      fund(bob, 2);
      await payingOut(bob);
    });
    expect(market.record(offer, bob).principalNano).toBe(500n * UNIT);
    expect([market.offer(offer).balanceNano, market.balance(bob, dollar)]).toEqual([before, 0n]);
  });

  test('does not pay one loan out twice', async () => {
    const bob = market.customer();
    const action = market.action('borrow', offer, bob);
    await market.act(bob, action);
    const again = market.act(bob, { ...action, file: market.file(bob) });
    await expect(again).rejects.toThrow(STATE_CHANGED);
    expect(market.balance(bob, dollar)).toBe(500n * UNIT);
  });
});

describe('a look-alike Vault', () => {
  test('at the address of a new offer keeps the offer from being created', async () => {
    const key = keyOf();
    await deployVault(key);
    const action = market.publishing(thief, key, { token: dollar.address });
    await expect(market.act(thief, action, key)).rejects.toThrow(
      'Account_is_new_precondition_unsatisfied',
    );
  });

  test("at another address cannot act on the offer's notice", async () => {
    const key = keyOf();
    await deployVault(key);
    await expect(ledger.send([lender], () => releasing(key))).rejects.toThrow(FAILURES.wrongNotice);
  });
});

describe('a repayment', () => {
  const repaying = (changes) => {
    const action = market.action('repay', offer, ada, { amountNano: UNIT });
    return market.act(ada, { ...action, offer: { ...action.offer, ...changes } });
  };

  test('cannot be in MINA or in another token', async () => {
    await expect(repaying({ token: undefined })).rejects.toThrow(STATE_CHANGED);
    await expect(repaying({ token: scrap.address })).rejects.toThrow(STATE_CHANGED);
  });

  test("cannot be approved by another token's owner", async () => {
    const { subject, record, slots } = market.action('repay', offer, ada);
    const sent = ledger.send([ada], async () => {
      const contract = new LoanOffer(offer);
      const on = [PublicKey.fromBase58(subject), OfferRecord.from(record)];
      await contract.repay(Party.wallet(ada), ...on, UInt64.from(UNIT), Slots.of(slots));
      await scrap.contract.approveAccountUpdate(contract.self);
    });
    await expect(sent).rejects.toThrow('Token_owner_not_caller');
  });

  test('waits while the issuer has paused the token, though the offer can be closed', async () => {
    await ledger.send([dollar.issuer], () => dollar.contract.pause());
    await expect(repaying()).rejects.toThrow(STATE_CHANGED);
    await market.act(lender, { kind: 'close', offer: market.offer(offer), amountNano: 0n });
    await ledger.send([dollar.issuer], () => dollar.contract.resume());
    await repaying();
    expect(market.record(offer, ada).principalNano).toBe(499n * UNIT);
  });
});

test('dollars are lent in instalments from publishing to withdrawal, to the smallest unit', async () => {
  const bob = market.customer();
  const holdings = (key) => [market.balance(key), market.balance(key, dollar)];
  const [[lenderMina, lenderDollars], [bobMina]] = [holdings(lender), holdings(bob)];
  const key = await market.publish(lender, { ...APPROVED, token: dollar.address }, 300n * UNIT);
  await market.act(lender, { kind: 'top-up', offer: market.offer(key), amountNano: 200n * UNIT });
  await market.getApproved(key, lender, bob);
  const accept = market.action('accept', key, bob);
  expect(circuitsOf(accept)).toEqual(['LoanOffer', 'Market', 'Vault', 'FungibleToken']);
  await market.act(bob, accept);
  // A record, a file and a token account cost 1 MINA each.
  expect([holdings(bob), holdings(key)]).toEqual([
    [bobMina - 3n * MINA, 500n * UNIT],
    [0n, 0n],
  ]);

  const schedule = scheduleOf(market.offer(key), 500n * UNIT);
  const interestNano = sum(schedule.map((instalment) => instalment.interestNano));
  await ledger.send([thief], () => dollar.contract.transfer(thief, bob, UInt64.from(interestNano)));
  for (const { day } of schedule) {
    ledger.setSlot(day * DAY);
    await market.payNext(key, bob);
  }
  const all = market.offer(key);
  await market.act(lender, { kind: 'close', offer: all, amountNano: all.balanceNano });
  expect(market.record(key, bob).ending).toBe('repaid');
  expect([holdings(bob), holdings(key), holdings(lender)]).toEqual([
    [bobMina - 3n * MINA, 0n],
    [0n, 0n],
    [lenderMina - 3n * MINA, lenderDollars + interestNano],
  ]);
});
