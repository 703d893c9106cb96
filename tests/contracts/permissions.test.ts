/** What no key can do to a contract or a record: every permission, tried by hand on the ledger. */
import {
  Account,
  AccountUpdate,
  Bool,
  Field,
  Mina,
  Permissions,
  TokenId,
  UInt32,
  UInt64,
} from 'o1js';
import { beforeAll, describe, expect, test } from 'vitest';
import { LOCKED_PERMISSIONS, RECORD_PERMISSIONS } from '../../src/contracts/layout/permissions.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { MINA, statementFor, termsOf } from '../support/loans.ts';
import { createLedger, keyOf, signedUpdate } from '../support/test-ledger.ts';

const NO_ACCESS = 'Update_not_permitted_access';

let ledger, lender, borrower, loan, index, subject, statement;

beforeAll(async () => {
  ledger = await createLedger();
  [lender, borrower, index] = [ledger.wallet(), ledger.wallet(), keyOf()];
  await ledger.act(lender, { kind: 'deploy-index', address: index.address }, index);
  loan = await ledger.publish(lender);
  statement = statementFor(borrower.address);
  subject = keyOf(statement.subject.privateKey);
  const request = { statement, amountNano: 500n * MINA, slots: { from: 0, until: 40 } };
  await ledger.act(borrower, { kind: 'request', offer: ledger.offer(loan), ...request });
});

/** For each permission, the change that it guards, and Mina's name for refusing it. */
const CHANGES = {
  send: ['balance', (update) => update.send({ to: lender, amount: 1 })],
  editState: ['app_state', (update) => AccountUpdate.setValue(update.update.appState[0], Field(0))],
  editActionState: [
    'action_state',
    ({ body }) => (body.actions = AccountUpdate.Actions.pushEvent(body.actions, [Field(1)])),
  ],
  setVerificationKey: [
    'verification_key',
    ({ account }) => {
      const { data, hash } = pinnedKey('LoanIndex', 'mainnet');
      account.verificationKey.set({ data, hash: Field(hash) });
    },
  ],
  setPermissions: ['permissions', ({ account }) => account.permissions.set(Permissions.default())],
  setDelegate: ['delegate', ({ account }) => account.delegate.set(lender)],
  setTiming: [
    'timing',
    ({ account }) =>
      account.timing.set({
        initialMinimumBalance: UInt64.one,
        cliffTime: UInt32.MAXINT(),
        cliffAmount: UInt64.zero,
        vestingPeriod: UInt32.one,
        vestingIncrement: UInt64.zero,
      }),
  ],
  setTokenSymbol: ['token_symbol', ({ account }) => account.tokenSymbol.set('OCTA')],
  setVotingFor: ['voting_for', ({ account }) => account.votingFor.set(Field(1))],
  setZkappUri: ['zkapp_uri', ({ account }) => account.zkappUri.set('elsewhere')],
  incrementNonce: ['nonce', ({ body }) => (body.incrementNonce = Bool(true))],
};

describe("an offer's deploy key", () => {
  test('is tried on every permission but the two that guard no change', () => {
    expect([...Object.keys(CHANGES), 'access', 'receive'].sort()).toEqual(
      Object.keys(LOCKED_PERMISSIONS).sort(),
    );
  });

  test.each(Object.entries(CHANGES))('cannot use %s', async (_, [cause, change]) => {
    const sent = ledger.send([lender, loan], async () => void change(signedUpdate(loan)));
    await expect(sent).rejects.toThrow(NO_ACCESS);
    await expect(sent).rejects.toThrow(`Update_not_permitted_${cause}`);
  });

  test("cannot pay a fee out of the offer's balance", async () => {
    const built = await Mina.transaction({ sender: loan, fee: 1e9 }, async () => {});
    expect(() => ledger.submit(built, [loan])).toThrow('Update_not_permitted');
    expect(ledger.balance(loan)).toBe(10_000n * MINA);
  });

  test('cannot deploy other terms over the offer', async () => {
    const terms = termsOf(borrower.address);
    const action = { kind: 'publish', address: loan.address, terms, depositNano: 0n };
    await expect(ledger.act(borrower, action, loan)).rejects.toThrow(NO_ACCESS);
  });

  test('cannot mint, nor edit a record with the help of its subject', async () => {
    const token = TokenId.derive(loan);
    const mint = ledger.send([lender, loan], async () => {
      AccountUpdate.fundNewAccount(lender);
      const minted = AccountUpdate.default(lender, token);
      minted.balance.addInPlace(1);
      signedUpdate(loan).approve(minted);
    });
    await expect(mint).rejects.toThrow(NO_ACCESS);

    const edit = ledger.send([lender, loan, subject], async () => {
      const owner = signedUpdate(loan);
      const record = signedUpdate(subject, token);
      CHANGES.editState[1](record);
      owner.approve(record);
    });
    await expect(edit).rejects.toThrow(NO_ACCESS);
  });
});

describe('a contract', () => {
  test('is never deployed to an account that has a past', async () => {
    const action = { kind: 'deploy-index', address: borrower.address };
    await expect(ledger.act(lender, action, borrower)).rejects.toThrow(
      'Account_is_new_precondition_unsatisfied',
    );
  });

  test('takes no plain payment', async () => {
    const sent = ledger.send([lender], async () => {
      signedUpdate(lender).send({ to: loan, amount: 1 });
    });
    await expect(sent).rejects.toThrow(NO_ACCESS);
  });

  test("emits no event but its methods' own, even for the index's deploy key", async () => {
    const sent = ledger.send([lender, index], async () => {
      const { body } = signedUpdate(index);
      body.events = AccountUpdate.Events.pushEvent(body.events, [Field(1)]);
    });
    await expect(sent).rejects.toThrow(NO_ACCESS);
  });

  test('announces an offer only in the name of who signed', async () => {
    const action = { kind: 'register', offer: ledger.offer(loan), index: index.address };
    const built = await ledger.build(lender, action);
    const [registration] = built.transaction.accountUpdates;
    expect(registration.body.events.data).toEqual([[...loan.toFields(), ...lender.toFields()]]);
    ledger.submit(built, [lender]);

    built.transaction.feePayer.body.publicKey = borrower;
    expect(() => ledger.submit(built, [borrower])).toThrow(
      `Invalid signature on account_update 1 for key ${lender.address}`,
    );
  });
});

describe('a record', () => {
  test('has just the permissions that readers look for, as have both contracts', () => {
    const permissionsOf = (...id) => {
      const { permissions } = Account.toJSON(ledger.local.getAccount(...id));
      return { ...permissions, setVerificationKey: permissions.setVerificationKey.auth };
    };
    expect(permissionsOf(subject, TokenId.derive(loan))).toEqual(RECORD_PERMISSIONS);
    expect(permissionsOf(loan)).toEqual(LOCKED_PERMISSIONS);
    expect(permissionsOf(index)).toEqual(LOCKED_PERMISSIONS);
  });

  test.each(['editState', 'setPermissions'])("refuses its subject's %s", async (permission) => {
    const sent = ledger.send([borrower, subject], async () => {
      const record = signedUpdate(subject, TokenId.derive(loan));
      record.body.mayUseToken = AccountUpdate.MayUseToken.No;
      CHANGES[permission][1](record);
    });
    await expect(sent).rejects.toThrow('Token_owner_not_caller');
  });

  test("cannot be wiped under an empty update of the offer's account", async () => {
    const sent = ledger.send([borrower], async () => {
      const record = AccountUpdate.default(subject, TokenId.derive(loan));
      CHANGES.editState[1](record);
      AccountUpdate.create(loan).approve(record);
    });
    await expect(sent).rejects.toThrow(NO_ACCESS);
    expect(ledger.dealing(loan, statement).record.stage).toBe('requested');
  });
});
