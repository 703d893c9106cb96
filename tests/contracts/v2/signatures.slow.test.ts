/** The guards that have no message of their own: the signatures and slots that the ledger checks. */
import { PublicKey } from 'o1js';
import { beforeAll, expect, test } from 'vitest';
import { DAY, MINA } from '../../support/loans.ts';
import { policyOf } from '../../support/statements.ts';
import { APPROVED, createMarket } from './market-ledger.ts';

let market, ledger, lender, thief, offer, waiting, approved, owing;

beforeAll(async () => {
  market = await createMarket();
  ({ ledger } = market);
  [lender, thief] = [ledger.wallet(), ledger.wallet()];
  [waiting, approved, owing] = [market.customer(), market.customer(), market.customer()];
  offer = await market.publish(lender, APPROVED);
  await market.step('request', offer, waiting);
  await market.getApproved(offer, lender, approved);
  await market.getApproved(offer, lender, owing);
  await market.step('accept', offer, owing);
});

/** A thief pays the fee, and everyone signs but the key at `address`. */
async function expectNeeds({ address }, sender, action) {
  const built = await market.build(sender, action);
  built.transaction.feePayer.body.publicKey = PublicKey.fromBase58(thief.address);
  const signers = market.signersOf(sender, action).filter((key) => key.address !== address);
  expect(() => ledger.submit(built, [thief, ...signers])).toThrow(
    new RegExp(`Invalid signature on .* for key ${address}`),
  );
}

test.each([
  'approve',
  'reject',
  'ask-for-more',
  'pause',
  'register',
  'top-up',
  'withdraw',
  'close',
])("%s takes the lender's signature", (kind) => {
  const more = { deadlineSlot: DAY, policy: policyOf() };
  return expectNeeds(lender, lender, market.action(kind, offer, waiting, more));
});

test("cancel takes the borrower's signature, and repay the payer's", async () => {
  await expectNeeds(waiting, waiting, market.action('cancel', offer, waiting));
  await expectNeeds(owing, owing, market.action('repay', offer, owing, { amountNano: MINA }));
});

test("an answer and a later request take the wallet's signature and the subject's", async () => {
  const subject = { address: waiting.statement.subject.publicKey };
  for (const kind of ['ask-for-more', 'reject']) {
    await market.act(lender, market.action(kind, offer, waiting, { policy: policyOf() }));
    await expectNeeds(waiting, waiting, market.action('request', offer, waiting));
    await expectNeeds(subject, waiting, market.action('request', offer, waiting));
  }
});

test('an acceptance and a repayment land only within their slots', async () => {
  const sends = [
    await market.prepare(approved, market.action('accept', offer, approved)),
    await market.prepare(owing, market.action('repay', offer, owing, { amountNano: MINA })),
  ];
  ledger.setSlot(ledger.slot + 41);
  for (const send of sends) expect(send).toThrow('Valid_while_precondition_unsatisfied');
});
