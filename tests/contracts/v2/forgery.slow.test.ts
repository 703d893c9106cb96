/**
 * Hand-built transactions against the Market's accounts. Each proved update here comes from running
 * the true method, so a real prover could make it: what stops these is the ledger.
 */
import { AccountUpdate, Bool, Field, PublicKey, TokenId, UInt32, UInt64 } from 'o1js';
import { beforeAll, describe, expect, test } from 'vitest';
import { DEMO_BANK_KEY } from '../../../mock-bank/demo-key.ts';
import { applicationOf } from '../../../src/chain/v2/arguments.ts';
import {
  RECORD_PERMISSIONS,
  TRANSACTION_VERSION,
} from '../../../src/contracts/layout/permissions.ts';
import {
  randomKeyPair,
  statementSignature,
} from '../../../src/contracts/layout/statement-signature.ts';
import { Slots } from '../../../src/contracts/v1/state.ts';
import { toPermissions } from '../../../src/contracts/locked-contract.ts';
import { Party } from '../../../src/contracts/party.ts';
import { FileState } from '../../../src/contracts/v2/credit-file.ts';
import { FAILURES } from '../../../src/contracts/v2/failures.ts';
import { encodeOffer } from '../../../src/contracts/v2/layout/account-state.ts';
import { certifyKey } from '../../../src/contracts/v2/layout/certificate-signature.ts';
import { fileKeyOf } from '../../../src/contracts/v2/layout/file-key.ts';
import { Market, OfferCall } from '../../../src/contracts/v2/market.ts';
import { LoanOffer } from '../../../src/contracts/v2/offer.ts';
import { OfferRecord } from '../../../src/contracts/v2/state.ts';
import { setState } from '../../../src/contracts/v2/updates.ts';
import { emptyFile } from '../../../src/domain/credit-file.ts';
import { unsigned } from '../../../src/domain/statement.ts';
import { DAY, MINA } from '../../support/loans.ts';
import { policyOf, salariedStatement, signedFor } from '../../support/statements.ts';
import { keyOf, signedUpdate } from '../../support/test-ledger.ts';
import { APPROVED, createMarket, fund, instant, KEYS } from './market-ledger.ts';

const STATE_CHANGED = 'Account_app_state_precondition_unsatisfied';
const NO_ACCESS = 'Update_not_permitted_access';
const unsignedBy = ({ address }) => new RegExp(`Invalid signature on .* for key ${address}`);

let market, ledger, lender, thief, first, second, byHand, ada;

/** Ada owes the first offer. Both instant offers allow one open loan. */
beforeAll(async () => {
  market = await createMarket();
  ({ ledger } = market);
  [lender, thief, ada] = [ledger.wallet(), ledger.wallet(), market.customer()];
  first = await market.publish(lender, instant(1));
  second = await market.publish(lender, instant(1));
  byHand = await market.publish(lender, APPROVED);
  await market.step('borrow', first, ada);
});

async function borrowing(offerKey, customer) {
  const offer = new LoanOffer(offerKey);
  const action = market.action('borrow', offerKey, customer);
  const amountNano = UInt64.from(action.amountNano);
  await offer.borrow(customer, amountNano, Slots.of(action.slots), applicationOf(action));
  return offer.self;
}

async function payingOut(offerKey, customer, file = emptyFile()) {
  const call = OfferCall.take(await borrowing(offerKey, customer));
  await new Market(market.key).payOut(Party.wallet(customer), call, FileState.from(file));
}

const signersFor = (customer) =>
  market.signersOf(customer, market.action('borrow', first, customer));

/** A look-alike of the first offer that no Market made: the same key, permissions and state. */
async function selfMadeOffer(changes, twist) {
  const key = keyOf();
  await ledger.send([thief, key], async () => {
    fund(thief, 1_001);
    const offer = new LoanOffer(key);
    await offer.deploy({ verificationKey: KEYS.LoanOffer });
    setState(offer.self, encodeOffer({ ...market.offer(first), ...changes }).map(Field));
    offer.balance.addInPlace(1_000n * MINA);
    twist?.(offer.self);
  });
  return key;
}

describe('past the cap', () => {
  test('two loans in one transaction', async () => {
    const bob = market.customer();
    const both = (file) =>
      ledger.send(signersFor(bob), async () => {
        fund(bob, 3);
        await payingOut(first, bob);
        await payingOut(second, bob, file);
      });
    await expect(both(emptyFile())).rejects.toThrow(STATE_CHANGED);
    await expect(both(market.file(ada))).rejects.toThrow(FAILURES.tooManyLoans);
    expect(market.file(bob)).toBeUndefined();
  });

  test("two loans in one block, from a customer's two wallets", async () => {
    const wallets = [market.customer('carl'), market.customer('carl')];
    const one = await market.prepare(wallets[0], market.action('borrow', first, wallets[0]));
    const other = await market.prepare(wallets[1], market.action('borrow', second, wallets[1]));
    one();
    expect(other).toThrow(STATE_CHANGED);
  });

  test('a payout that leaves the Market out', async () => {
    const sent = ledger.send(signersFor(ada), async () => {
      fund(ada, 1);
      const parent = signedUpdate(ada);
      parent.balance.addInPlace(500n * MINA);
      parent.approve(await borrowing(second, ada));
    });
    await expect(sent).rejects.toThrow('Token_owner_not_caller');
  });

  test("a payout under the Market's deploy key", async () => {
    const sent = ledger.send([...signersFor(ada), market.key], async () => {
      fund(ada, 1).balance.addInPlace(500n * MINA);
      signedUpdate(market.key).approve(await borrowing(second, ada));
    });
    await expect(sent).rejects.toThrow(NO_ACCESS);
  });

  test("a payout through a Market of one's own", async () => {
    const own = keyOf();
    await market.deploy(own);
    const sent = ledger.send(signersFor(ada), async () => {
      fund(ada, 2);
      const call = OfferCall.take(await borrowing(second, ada));
      await new Market(own).payOut(Party.wallet(ada), call, FileState.from(emptyFile()));
    });
    await expect(sent).rejects.toThrow('Token_owner_not_caller');
  });
});

describe("a customer's file", () => {
  const fileKey = () =>
    keyOf(fileKeyOf(ada.statement.bank, ada.statement.subject.publicKey).privateKey);

  test('cannot be started afresh by claiming that it is empty', async () => {
    await expect(market.step('borrow', second, ada, { file: emptyFile() })).rejects.toThrow(
      STATE_CHANGED,
    );
  });

  test('cannot be cleared by a report of a repayment that was never made', async () => {
    const record = { ...market.record(first, ada), principalNano: 0n };
    await expect(market.step('refresh-file', first, ada, { record })).rejects.toThrow(
      STATE_CHANGED,
    );
  });

  test.each([
    ['its own key', () => signedUpdate(thief), 'Token_owner_not_caller'],
    ["its own key and the Market's", () => signedUpdate(market.key), NO_ACCESS],
    ['an empty update of the Market', () => AccountUpdate.create(market.key), NO_ACCESS],
  ])('cannot be wiped with %s', async (_, parent, reason) => {
    const sent = ledger.send([thief, fileKey(), market.key], async () => {
      const wipe = signedUpdate(fileKey(), TokenId.derive(market.key));
      setState(wipe, Array(32).fill(Field(0)));
      parent().approve(wipe);
    });
    await expect(sent).rejects.toThrow(reason);
  });

  test('cannot be written from a self-made offer', async () => {
    const [offer, bob] = [await selfMadeOffer(), market.customer()];
    const sent = ledger.send(signersFor(bob), async () => {
      fund(bob, 3);
      await payingOut(offer, bob);
    });
    await expect(sent).rejects.toThrow('Account_balance_precondition_unsatisfied');
  });

  test('nor from one that names a Market which did make it a badge', async () => {
    const [offer, bob] = [await selfMadeOffer({ market: thief.address }), market.customer()];
    await ledger.send([thief], async () => {
      const badge = AccountUpdate.default(offer, TokenId.derive(thief));
      badge.balance.addInPlace(1);
      fund(thief, 1).approve(badge);
    });
    const sent = ledger.send(signersFor(bob), async () => {
      fund(bob, 2);
      await payingOut(offer, bob);
    });
    await expect(sent).rejects.toThrow('Token_owner_not_caller');
  });

  test('is out of reach of a self-made bank that names the same subject', async () => {
    const bank = randomKeyPair();
    const offer = await market.publish(thief, {
      ...instant(),
      policy: policyOf({ banks: [bank.publicKey] }),
    });
    const binding = { holder: thief.address, subject: ada.statement.subject.publicKey };
    const signature = statementSignature(unsigned(ada.statement), binding, bank.privateKey);
    const statement = { ...ada.statement, bank: bank.publicKey, holder: thief.address, signature };
    const before = market.file(ada);

    await market.act(thief, market.action('borrow', offer, { statement }));
    expect(market.file({ statement })[0].offer).toBe(offer.address);
    expect(market.file(ada)).toEqual(before);
  });

  test('is not blocked by an offer that was published at its address', async () => {
    const bob = market.customer();
    const [, , key] = signersFor(bob);
    await market.act(thief, market.publishing(thief, key, instant(), 0n), key);
    await market.step('borrow', first, bob);
    expect(market.file(bob)[0].offer).toBe(first.address);
  });

  test('cannot be written with a copy of a statement', async () => {
    const bob = market.customer();
    const [, ...copied] = signersFor(bob);
    const sent = ledger.send([thief, ...copied], async () => {
      fund(thief, 2);
      await payingOut(first, bob);
    });
    await expect(sent).rejects.toThrow(unsignedBy(bob));
  });
});

describe('an offer', () => {
  test('is not created over a planted record', async () => {
    const [key, subject] = [keyOf(), keyOf()];
    await ledger.send([thief, subject], async () => {
      fund(thief, 2);
      const planted = signedUpdate(subject, TokenId.derive(key));
      setState(planted, [Field(3)]);
      planted.account.permissions.set(toPermissions(RECORD_PERMISSIONS));
      AccountUpdate.create(key).approve(planted);
    });
    const sent = market.act(thief, market.publishing(thief, key, instant()), key);
    await expect(sent).rejects.toThrow('Account_is_new_precondition_unsatisfied');
  });

  test('is not created in the name of a lender who has not signed', async () => {
    const key = keyOf();
    const built = await market.build(lender, market.publishing(lender, key, instant(), 0n));
    built.transaction.feePayer.body.publicKey = PublicKey.fromBase58(thief.address);
    built.transaction.accountUpdates[0].body.publicKey = PublicKey.fromBase58(thief.address);
    expect(() => ledger.submit(built, [thief, key])).toThrow(unsignedBy(lender));
  });

  test("is not created against an earlier anchor than the Market's", async () => {
    const key = keyOf();
    const action = { ...market.publishing(thief, key, { anchorSlots: 0 }), marketAnchorSlots: 0 };
    await expect(market.act(thief, action, key)).rejects.toThrow(STATE_CHANGED);
  });

  test.each([
    [
      'spend',
      (update) => (update.balance.subInPlace(MINA), signedUpdate(thief).balance.addInPlace(MINA)),
    ],
    ['edit its state', (update) => setState(update, thief.toFields())],
    [
      'give a notice',
      (update) => (update.body.events = AccountUpdate.Events.fromList([[Field(1)]])),
    ],
  ])('does not let its deploy key %s', async (_, misuse) => {
    const sent = ledger.send([thief, first], async () => void misuse(signedUpdate(first)));
    await expect(sent).rejects.toThrow(NO_ACCESS);
  });

  test('does not take a limit that the record does not hold', async () => {
    const bob = market.customer();
    const record = {
      ...market.record(first, ada),
      stage: 'closed',
      earnedLimitNano: 5_000n * MINA,
    };
    const sent = market.step('borrow', first, bob, { record, amountNano: 5_000n * MINA });
    await expect(sent).rejects.toThrow(STATE_CHANGED);
  });

  test("pays an approval once, and only on its borrower's signature", async () => {
    const bob = market.customer();
    await market.getApproved(byHand, lender, bob);
    const action = market.action('accept', byHand, bob);
    const [, file] = market.signersOf(bob, action);
    const sent = ledger.send([thief, file], async () => {
      fund(thief, 1);
      const offer = new LoanOffer(byHand);
      const subject = PublicKey.fromBase58(action.subject);
      await offer.accept(subject, OfferRecord.from(action.record), Slots.of(action.slots));
      const call = OfferCall.take(offer.self);
      await new Market(market.key).payOut(Party.wallet(bob), call, FileState.from(emptyFile()));
    });
    await expect(sent).rejects.toThrow(unsignedBy(bob));

    await market.act(bob, action);
    await expect(market.act(bob, { ...action, file: market.file(bob) })).rejects.toThrow(
      STATE_CHANGED,
    );
  });

  test('does not let a report create a record', async () => {
    const sent = ledger.send([thief], async () => {
      fund(thief, 1);
      await new LoanOffer(first).report(keyOf(), OfferRecord.from(undefined));
    });
    await expect(sent).rejects.toThrow('Account_is_new_precondition_unsatisfied');
  });

  test("names Mina's transaction version in every payout, so that a hard fork stops them", async () => {
    const bob = market.customer();
    await market.getApproved(byHand, lender, bob);
    for (const [kind, offer] of [
      ['borrow', second],
      ['accept', byHand],
    ]) {
      const { accountUpdates } = (await market.build(bob, market.action(kind, offer, bob)))
        .transaction;
      const badge = accountUpdates.findLast(
        ({ publicKey }) => publicKey.toBase58() === offer.address,
      );
      const { isSome, value } = badge.update.permissions;
      expect([badge.body.callDepth, isSome, value.setVerificationKey.txnVersion]).toEqual([
        2,
        Bool(true),
        UInt32.from(TRANSACTION_VERSION),
      ]);
    }
  });
});

describe('what is not prevented', () => {
  test("a hard fork stops an offer's proofs, though its key is unchanged", async () => {
    const key = await selfMadeOffer({}, ({ update }) => {
      update.permissions.value.setVerificationKey.txnVersion = UInt32.from(TRANSACTION_VERSION - 1);
    });
    const sent = market.act(lender, { kind: 'withdraw', offer: market.offer(key), amountNano: 1n });
    await expect(sent).rejects.toThrow(NO_ACCESS);
  });

  test('a request that was made before its signing key expired is paid out after', async () => {
    const [bob, stolen] = [ledger.wallet(), randomKeyPair()];
    bob.statement = signedFor(bob.address, salariedStatement('2026-12-20'), stolen);
    bob.statement.certificate = certifyKey(DEMO_BANK_KEY, stolen.publicKey, '2026-12-21');
    await market.getApproved(byHand, lender, bob);
    ledger.setSlot(DAY);
    await market.step('accept', byHand, bob, { slots: { from: DAY, until: DAY } });
    expect(market.file(bob)[0].offer).toBe(byHand.address);
  });
});
