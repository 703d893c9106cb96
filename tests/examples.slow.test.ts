/** What the example contracts refuse, and how their owners stop them. */
import { AccountUpdate, Bool, Int64, PublicKey, UInt32, UInt64 } from 'o1js';
import { expect, test } from 'vitest';
import { Pool } from '../examples/pool/pool.ts';
import { Treasury } from '../examples/treasury/treasury.ts';
import { applicationOf, newOfferOf } from '../src/chain/v2/arguments.ts';
import { Slots } from '../src/contracts/v1/state.ts';
import { FileState } from '../src/contracts/v2/credit-file.ts';
import { OfferCall } from '../src/contracts/v2/market.ts';
import { LoanOffer } from '../src/contracts/v2/offer.ts';
import { OfferRecord } from '../src/contracts/v2/state.ts';
import { emptyFile } from '../src/domain/credit-file.ts';
import { createMarket, fund, instant, standInKey } from './contracts/v2/market-ledger.ts';
import { DAY, MINA, statementFor } from './support/loans.ts';
import { keyOf } from './support/test-ledger.ts';

const verificationKey = standInKey('5');
const unsignedBy = ({ address }) => new RegExp(`Invalid signature on .* for key ${address}`);

async function poolScene() {
  const market = await createMarket();
  const { ledger } = market;
  const [owner, borrower, poolKey, loan] = [ledger.wallet(), market.customer(), keyOf(), keyOf()];
  const pool = () => new Pool(poolKey);
  await ledger.send([owner, poolKey], async () => {
    AccountUpdate.fundNewAccount(owner, 2);
    await pool().deploy({ verificationKey, owner, offer: loan });
  });
  const publish = (payer, key) =>
    ledger.send([payer, key], async () => {
      fund(payer, 2);
      const offer = newOfferOf(market.publishing(poolKey, key, {}, 1_000n * MINA));
      await pool().publish(market.key, offer);
    });
  await expect(publish(borrower, loan)).rejects.toThrow(unsignedBy(owner));
  await expect(publish(owner, keyOf())).rejects.toThrow('Account_app_state_precondition');
  await publish(owner, loan);

  const now = () => ({ offer: market.offer(loan), record: market.record(loan, borrower) });
  const subject = PublicKey.fromBase58(borrower.statement.subject.publicKey);
  const seen = () => [subject, OfferRecord.from(now().record)];
  const ask = (mina) => market.step('request', loan, borrower, { amountNano: mina * MINA });
  const approve = () =>
    ledger.send([borrower], () => pool().approveSmall(...seen(), UInt32.from(ledger.slot)));
  async function borrow(mina, days) {
    await ask(mina);
    await approve();
    await market.step('accept', loan, borrower);
    ledger.setSlot(ledger.slot + days * DAY);
    await market.payNext(loan, borrower);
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

  const late = OfferRecord.from({ ...now().record, loansRepaidLate: 1 });
  const approving = ledger.send([owner], () => pool().approveSmall(seen()[0], late, UInt32.zero));
  await expect(approving).rejects.toThrow('This customer has repaid late');
});

test("only the pool's owner can reject, pause, withdraw or close, and closing pays the owner", async () => {
  const { ledger, owner, borrower, loan, pool, now, seen, ask } = await poolScene();
  await ask(50n);
  const close = () => pool().close(UInt64.from(1_000n * MINA));
  const [reject, pause] = [() => pool().reject(...seen()), () => pool().pause(Bool(true))];
  for (const call of [reject, pause, () => pool().withdraw(UInt64.one), close]) {
    await expect(ledger.send([borrower], call)).rejects.toThrow(unsignedBy(owner));
  }
  const before = ledger.balance(owner);
  await ledger.send([owner], close);
  expect([now().offer.status, ledger.balance(loan)]).toEqual(['closed', 0n]);
  expect(ledger.balance(owner) - before).toBeGreaterThan(999n * MINA);
});

test("only the treasury's owner can borrow, repay or take its money", async () => {
  const market = await createMarket();
  const { ledger } = market;
  const [owner, thief, key] = [ledger.wallet(), ledger.wallet(), keyOf()];
  const offer = await market.publish(ledger.wallet(), instant());
  await ledger.send([owner, key], async () => {
    AccountUpdate.fundNewAccount(owner, 2);
    await new Treasury(key).deploy({ verificationKey, owner, depositNano: UInt64.zero });
  });
  const customer = { statement: statementFor(key.address) };
  const action = market.action('borrow', offer, customer);
  const [amountNano, slots] = [UInt64.from(50n * MINA), Slots.of(action.slots)];
  const steps = {
    async borrow(payer) {
      fund(payer, 2);
      const lending = new LoanOffer(offer);
      await lending.borrow(key, amountNano.mul(2), slots, applicationOf(action));
      const [call, file] = [OfferCall.take(lending.self), FileState.from(emptyFile())];
      await new Treasury(key).takeLoan(market.key, call, file);
    },
    repay() {
      const record = OfferRecord.from(market.record(offer, customer));
      const subject = PublicKey.fromBase58(action.subject);
      return new Treasury(key).repay(offer, subject, record, amountNano, slots);
    },
    payOwner: () => new Treasury(key).payOwner(Int64.fromUnsigned(amountNano)),
  };

  const balances = [];
  for (const step of Object.values(steps)) {
    const send = (payer) => ledger.send(market.signersOf(payer, action), () => step(payer));
    await expect(send(thief)).rejects.toThrow(unsignedBy(owner));
    await send(owner);
    balances.push(ledger.balance(key) / MINA);
  }
  expect(balances).toEqual([100n, 50n, 0n]);
});
