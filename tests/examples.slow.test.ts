/** What the example contracts refuse, and how their owners stop them. */
import { AccountUpdate, Bool, PublicKey, UInt32, UInt64, Unconstrained } from 'o1js';
import { expect, test } from 'vitest';
import { Pool } from '../examples/pool/pool.ts';
import { Treasury } from '../examples/treasury/treasury.ts';
import { creditWitness } from '../src/contracts/credit/witness.ts';
import { pinnedKey } from '../src/contracts/layout/pinned-keys.ts';
import { RecordState, Slots } from '../src/contracts/v1/state.ts';
import { payoffAt, repaymentSlots } from '../src/domain/interest.ts';
import { DAY, MINA, statementFor, termsOf } from './support/loans.ts';
import { createLedger, keyOf } from './support/test-ledger.ts';

const verificationKey = pinnedKey('LoanIndex', 'testnet');

async function poolScene() {
  const ledger = await createLedger();
  const [owner, borrower, poolKey, loan] = [ledger.wallet(), ledger.wallet(), keyOf(), keyOf()];
  const pool = () => new Pool(poolKey);
  await ledger.send([owner, poolKey], async () => {
    AccountUpdate.fundNewAccount(owner, 2);
    await pool().deploy({ verificationKey, owner, offer: loan });
  });
  const publication = { address: loan.address, terms: termsOf(poolKey.address) };
  await ledger.act(owner, { kind: 'publish', ...publication, depositNano: 1_000n * MINA }, loan);
  const statement = statementFor(borrower.address);
  const now = () => ledger.dealing(loan, statement);
  const seen = () => [PublicKey.fromBase58(now().subject), RecordState.from(now().record)];
  const ask = (mina) => {
    const slots = { from: ledger.slot, until: ledger.slot + 1 };
    return ledger.act(borrower, {
      kind: 'request',
      ...now(),
      statement,
      amountNano: mina * MINA,
      slots,
    });
  };
  const approve = () =>
    ledger.send([borrower], () => pool().approveSmall(...seen(), UInt32.from(ledger.slot)));
  async function borrow(mina, days) {
    await ask(mina);
    await approve();
    await ledger.act(borrower, { kind: 'accept', ...now(), startSlot: ledger.slot });
    ledger.setSlot(ledger.slot + days * DAY);
    const { record } = now();
    const amountNano = payoffAt(record, 800, ledger.slot).totalNano;
    const slots = repaymentSlots(record, ledger.slot);
    await ledger.act(borrower, { kind: 'repay', ...now(), amountNano, slots });
  }
  return { ledger, owner, borrower, loan, pool, now, seen, ask, approve, borrow };
}

test("the pool's limit rises for a loan that ran, and not for a free one", async () => {
  const { ledger, owner, pool, now, seen, ask, approve, borrow } = await poolScene();
  await borrow(100n, 0);
  await ask(250n);
  await expect(approve()).rejects.toThrow('The request is not small');
  await ledger.send([owner], () => pool().reject(...seen()));
  await borrow(100n, 23);
  await ask(250n);
  await approve();
  expect(now().record.offeredNano).toBe(250n * MINA);
});

test('the pool approves no old request, none while paused and none of a late payer', async () => {
  const { ledger, owner, pool, now, seen, ask, approve } = await poolScene();
  await ask(50n);
  await ledger.send([owner], () => pool().pause(Bool(true)));
  await expect(approve()).rejects.toThrow('The pool is paused');
  await ledger.send([owner], () => pool().pause(Bool(false)));
  ledger.setSlot(6 * DAY + 1);
  await expect(approve()).rejects.toThrow('The request is too old');

  const late = RecordState.from({ ...now().record, loansRepaidLate: 1 });
  const approving = ledger.send([owner], () => pool().approveSmall(seen()[0], late, UInt32.zero));
  await expect(approving).rejects.toThrow('This customer has repaid late');
});

test("only the pool's owner can reject, pause or close, and closing pays the owner", async () => {
  const { ledger, owner, borrower, loan, pool, now, seen, ask } = await poolScene();
  await ask(50n);
  const close = () => pool().close(UInt64.from(1_000n * MINA));
  for (const call of [() => pool().reject(...seen()), () => pool().pause(Bool(true)), close]) {
    await expect(ledger.send([borrower], call)).rejects.toThrow(/signature/i);
  }
  const before = ledger.balance(owner);
  await ledger.send([owner], close);
  expect([now().offer.status, ledger.balance(loan)]).toEqual(['closed', 0n]);
  expect(ledger.balance(owner) - before).toBeGreaterThan(999n * MINA);
});

test("the treasury's owner, and nobody else, can cancel its request", async () => {
  const ledger = await createLedger();
  const [owner, lender, key] = [ledger.wallet(), ledger.wallet(), keyOf()];
  const loan = await ledger.publish(lender);
  await ledger.send([owner, key], async () => {
    AccountUpdate.fundNewAccount(owner, 2);
    await new Treasury(key).deploy({ verificationKey, owner, depositNano: UInt64.zero });
  });
  const statement = statementFor(key.address);
  const now = () => ledger.dealing(loan, statement);
  const subject = keyOf(statement.subject.privateKey);
  await ledger.send([owner, subject], async () => {
    AccountUpdate.fundNewAccount(owner);
    const witness = Unconstrained.from(creditWitness(statement, now().offer.policy));
    const slots = Slots.of({ from: 0, until: 1 });
    await new Treasury(key).request(
      loan,
      RecordState.from(undefined),
      UInt64.from(50n * MINA),
      slots,
      witness,
    );
  });

  const cancel = () => new Treasury(key).cancel(loan, subject, RecordState.from(now().record));
  await expect(ledger.send([lender], cancel)).rejects.toThrow(/signature/i);
  await ledger.send([owner], cancel);
  expect(now().record.ending).toBe('cancelled');
});
