/** The example pool lends to the example treasury, and nobody else can act for either. */
import { AccountUpdate, Bool, Field, Int64, TokenId, UInt32, UInt64, Unconstrained } from 'o1js';
import { beforeAll, describe, expect, test } from 'vitest';
import { Pool } from '../fixtures/release-1/examples/pool/pool.ts';
import { Treasury } from '../fixtures/release-1/examples/treasury/treasury.ts';
import { creditWitness } from '../../src/contracts/credit/witness.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { PREFIXES } from '../../src/contracts/layout/prefixes.ts';
import { Loan } from '../../src/contracts/v1/loan.ts';
import { RecordState, Slots } from '../../src/contracts/v1/state.ts';
import { Party } from '../../src/contracts/party.ts';
import { outcomeOf } from '../support/circuits.ts';
import { DAY, MINA, statementFor, termsOf } from '../support/loans.ts';
import { policyOf } from '../support/statements.ts';
import { createLedger, keyOf, signedUpdate } from '../support/test-ledger.ts';

const { ParentsOwnToken, InheritFromParent } = AccountUpdate.MayUseToken;
const mina = (amount) => UInt64.from(amount * MINA);

const [poolKey, treasuryKey, loan, index] = [keyOf(), keyOf(), keyOf(), keyOf()];
const [pool, treasury] = [new Pool(poolKey), new Treasury(treasuryKey)];
const statement = statementFor(treasuryKey.address);
const subject = keyOf(statement.subject.privateKey);
let ledger, poolOwner, treasuryOwner, thief;

const seen = (changes) => {
  const { record } = ledger.dealing(loan, statement);
  return RecordState.from(record && { ...record, ...changes });
};
const request = (amount) => {
  const witness = Unconstrained.from(creditWitness(statement, policyOf()));
  const slots = Slots.of({ from: 0, until: DAY });
  return treasury.request(loan, seen(), mina(amount), slots, witness);
};
const unsignedBy = ({ address }) => new RegExp(`Invalid signature on .* for key ${address}`);

beforeAll(async () => {
  ledger = await createLedger();
  [poolOwner, treasuryOwner, thief] = [ledger.wallet(), ledger.wallet(), ledger.wallet()];
  // Any key will do for the examples, as this ledger checks no proof.
  const verificationKey = pinnedKey('LoanIndex', 'testnet');
  await ledger.send([treasuryOwner, poolKey, treasuryKey], async () => {
    AccountUpdate.fundNewAccount(treasuryOwner, 4).balance.subInPlace(mina(5n));
    await pool.deploy({ verificationKey, owner: poolOwner, offer: loan });
    await treasury.deploy({ verificationKey, owner: treasuryOwner, depositNano: mina(5n) });
  });
  const terms = termsOf(poolKey.address);
  const publication = { kind: 'publish', address: loan.address, terms, depositNano: 0n };
  await ledger.act(poolOwner, publication, loan);
});

describe('contracts as both parties', () => {
  test('the pool funds its offer and announces it in its own name', async () => {
    await ledger.act(poolOwner, { kind: 'deploy-index', address: index.address }, index);
    await ledger.send([poolOwner], async () => {
      await pool.topUp(mina(1_000n));
      await new Pool(poolKey).announce(index);
    });
    expect([ledger.balance(loan), ledger.balance(poolOwner)]).toEqual([
      1_000n * MINA,
      98_998n * MINA,
    ]);
  });

  test("the treasury's statement serves the treasury, and not even its owner's wallet", async () => {
    const slots = { from: 0, until: DAY };
    const direct = { kind: 'request', offer: ledger.offer(loan), statement, slots };
    const sent = ledger.act(treasuryOwner, { ...direct, amountNano: 100n * MINA });
    expect(await outcomeOf(sent)).toBe('wrongHolder');

    await ledger.send([treasuryOwner, subject], async () => {
      AccountUpdate.fundNewAccount(treasuryOwner);
      await request(100n);
    });
    expect(ledger.dealing(loan, statement).record.borrower).toBe(treasuryKey.address);
  });

  test("the pool approves by its rule alone, and on the chain's own record", async () => {
    const approve = (changes, slot = 0) =>
      ledger.send([thief], () => pool.approveSmall(subject, seen(changes), UInt32.from(slot)));
    await expect(approve({ requestedNano: 100n * MINA + 1n })).rejects.toThrow('not small');
    await expect(approve({ loansRepaidLate: 1 })).rejects.toThrow('repaid late');
    const inflated = { loansRepaidOnTime: 1, requestedNano: 250n * MINA };
    await expect(approve(inflated)).rejects.toThrow('Account_app_state_precondition_unsatisfied');
    await expect(approve({}, 1)).rejects.toThrow('Valid_while_precondition_unsatisfied');
    await approve();
    expect(ledger.dealing(loan, statement).record).toMatchObject({
      offeredNano: 100n * MINA,
      deadlineSlot: 2 * DAY,
    });
  });

  test('the treasury takes the loan in, and repays it to the pool with interest', async () => {
    const accept = () => treasury.accept(loan, subject, seen(), UInt32.zero);
    await expect(ledger.send([thief], accept)).rejects.toThrow(unsignedBy(treasuryOwner));
    await ledger.send([treasuryOwner], accept);
    expect(ledger.balance(treasuryKey)).toBe(105n * MINA);

    ledger.setSlot(10 * DAY);
    const [owed, slots] = [100_219_178_083n, Slots.of({ from: 10 * DAY, until: 10 * DAY })];
    const repay = () => treasury.repay(loan, subject, seen(), UInt64.from(owed), slots);
    await expect(ledger.send([thief], repay)).rejects.toThrow(unsignedBy(treasuryOwner));
    await ledger.send([treasuryOwner], repay);
    expect(ledger.dealing(loan, statement).record.ending).toBe('repaid');
    expect(ledger.balance(treasuryKey)).toBe(105n * MINA - owed);

    await ledger.send([poolOwner], () => pool.withdraw(UInt64.from(owed)));
    expect(ledger.balance(poolOwner)).toBe(98_998n * MINA + owed);
  });

  test("the examples' other methods need their owners' signatures", async () => {
    const byThief = (call) => ledger.send([thief, subject], call);
    await expect(byThief(() => pool.withdraw(mina(1n)))).rejects.toThrow(unsignedBy(poolOwner));
    for (const call of [() => request(100n), () => treasury.payOwner(Int64.from(1))]) {
      await expect(byThief(call)).rejects.toThrow(unsignedBy(treasuryOwner));
    }
  });
});

/** Stands for some honest proof of that contract, whose callee may do as it likes. */
function provedUpdate(key) {
  const update = AccountUpdate.create(key);
  const { hash } = ledger.local.getAccount(key).zkapp.verificationKey;
  Object.assign(update.body.authorizationKind, { isProved: Bool(true), verificationKeyHash: hash });
  return update;
}

/** The thief withdraws one MINA from an offer as `party`, under the parents that `place` makes. */
function withdrawAs(party, offer, place, ...cosigners) {
  return ledger.send([thief, ...cosigners], async () => {
    const parent = place?.();
    const contract = new Loan(offer);
    await contract.withdraw(party, mina(1n));
    parent?.approve(contract.self);
    if (party.isContract.toBoolean()) AccountUpdate.create(thief).balance.addInPlace(mina(1n));
  });
}

describe("the pool's name", () => {
  test("works directly under the pool's own proof", async () => {
    await withdrawAs(pool.party, loan, () => provedUpdate(poolKey));
    expect(ledger.balance(loan)).toBe(899n * MINA);
  });

  const underCallee = (mayUseToken) => () => {
    const callee = AccountUpdate.default(thief);
    callee.body.mayUseToken = mayUseToken;
    provedUpdate(poolKey).approve(callee);
    return callee;
  };

  test.each([
    ['with no parent', undefined, 'Token_owner_not_caller'],
    ['under an empty update', () => AccountUpdate.create(poolKey), 'Update_not_permitted_access'],
    ['under its deploy key', () => signedUpdate(poolKey), 'Update_not_permitted_access'],
    ["under another party's proof", () => provedUpdate(treasuryKey), 'Token_owner_not_caller'],
    ['under a callee that takes its token', underCallee(ParentsOwnToken), 'Token_owner_not_caller'],
    ['under a callee that inherits', underCallee(InheritFromParent), 'Token_owner_not_caller'],
  ])('fails %s', async (_, place, cause) => {
    await expect(withdrawAs(pool.party, loan, place, poolKey)).rejects.toThrow(cause);
  });

  test('fails as a wallet that its deploy key signs for', async () => {
    await expect(withdrawAs(Party.wallet(poolKey), loan, undefined, poolKey)).rejects.toThrow(
      'Update_not_permitted_access',
    );
  });

  test('cannot be erased by its deploy key and a callee together', async () => {
    const sent = ledger.send([thief, poolKey], async () => {
      const parent = provedUpdate(poolKey);
      const mark = signedUpdate(poolKey, TokenId.derive(poolKey));
      AccountUpdate.setValue(mark.update.appState[0], Field(0));
      parent.approve(mark);
    });
    await expect(sent).rejects.toThrow('Update_not_permitted_app_state');
  });
});

describe("a wallet's name", () => {
  let offer;
  beforeAll(async () => {
    offer = await ledger.publish(poolOwner);
  });

  test('fails without its signature', async () => {
    await expect(withdrawAs(Party.wallet(poolOwner), offer)).rejects.toThrow(unsignedBy(poolOwner));
  });

  test('fails as a contract, under an empty update that anyone can make of a wallet', async () => {
    const posed = new Party({ address: poolOwner, isContract: Bool(true) });
    const place = () => {
      AccountUpdate.fundNewAccount(thief);
      return AccountUpdate.create(poolOwner);
    };
    await expect(withdrawAs(posed, offer, place)).rejects.toThrow(
      'Account_app_state_precondition_unsatisfied',
    );
  });

  test('cannot be given the mark of a contract by anyone else', async () => {
    const sent = ledger.send([thief], async () => {
      AccountUpdate.fundNewAccount(thief);
      const mark = AccountUpdate.default(poolOwner, TokenId.derive(poolOwner));
      AccountUpdate.setValue(mark.update.appState[0], Field(PREFIXES.party));
      AccountUpdate.create(poolOwner).approve(mark);
    });
    await expect(sent).rejects.toThrow('Update_not_permitted_app_state');
  });
});
