/** A bank changes its signing key, through the client. */
import { expect, test, vi } from 'vitest';
import { newSigningKey } from '../../src/bank/key-file.ts';
import { signStatement } from '../../src/bank/sign.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { dayOf } from '../../src/domain/calendar.ts';
import { prooflessProver } from '../support/proofless-prover.ts';
import { policyOf, salariedStatement } from '../support/statements.ts';
import { BORROWER, createMarketWorld, createWorld, LENDER } from '../support/world.ts';
import { codeOf, mina, outcomeOf, perform, publish } from '../support/world.ts';
import { SECOND_LENDER, TODAY } from '../support/world.ts';

const bank = randomKeyPair();
const policy = policyOf({ banks: [bank.publicKey], maxAgeDays: 365 });
const today = dayOf(TODAY);
const signedBy = (key) =>
  signStatement(salariedStatement('2026-12-20'), key, { holder: BORROWER.publicKey }, today);
const underKeyOf = (days) => signedBy(newSigningKey(bank, today + days, today));
const borrowing = (offer, statement, amount) => ({
  kind: 'borrow',
  offer,
  statement,
  amountNano: mina(amount),
});

test('offers, histories and credit files outlast a signing key', async () => {
  const world = await createMarketWorld();
  const terms = { policy, instant: { firstLoanNano: mina(100), maxOpenLoans: 1 } };
  const offer = await publish(world.open(LENDER), terms);
  const other = await publish(world.open(SECOND_LENDER), terms);
  const prover = { prove: vi.fn(prooflessProver.prove) };
  const ada = world.open(BORROWER, { prover });
  const [lasting, first, second] = [signedBy(bank), underKeyOf(20), underKeyOf(120)];
  const subject = lasting.subject.publicKey;
  const history = async () => (await ada.histories([subject])).get(subject);
  const repay = async () =>
    perform(ada, { kind: 'repay', dealing: (await history())[0], amountNano: 'all' });

  // The bank signs by itself at first, and the limit doubles with each loan that is repaid.
  await perform(ada, borrowing(offer, lasting, 100));
  await world.advanceDays(20);
  await repay();
  await perform(ada, borrowing(offer, first, 200));
  expect(await codeOf(ada.quote(borrowing(other, second, 100)))).toBe('too-many-loans');

  await world.advanceDays(20);
  await repay();
  prover.prove.mockClear();
  const refusalOf = async (statement, from = offer) =>
    (await outcomeOf(ada, borrowing(from, statement, 100))).problem;
  expect(await refusalOf(first)).toMatchObject({
    code: 'signing-key-expired',
    message: expect.stringContaining('expired on 2027-01-10'),
  });
  const prolonged = { ...first, certificate: { ...first.certificate, through: '2027-12-31' } };
  expect((await refusalOf(prolonged)).code).toBe('certificate-altered');
  const { certificate, ...bare } = first;
  expect((await refusalOf(bare, other)).code).toBe('bank-untrusted');
  expect(prover.prove).not.toHaveBeenCalled();

  await perform(ada, borrowing(offer, second, 400));
  const [{ record, doubt }, ...more] = await history();
  expect([record.bank, record.totalBorrowedNano]).toEqual([bank.publicKey, mina(700)]);
  expect([doubt, more]).toEqual([undefined, []]);
});

test('an offer without a Market takes only what the lasting key signed', async () => {
  const world = await createWorld();
  const offer = await publish(world.open(LENDER), { policy });
  const ada = world.open(BORROWER);
  const requesting = (statement) => ({ ...borrowing(offer, statement, 100), kind: 'request' });
  expect(await codeOf(ada.quote(requesting(underKeyOf(20))))).toBe('offer-too-old');
  await perform(ada, requesting(signedBy(bank)));
});
