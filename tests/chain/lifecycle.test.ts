import { expect, test } from 'vitest';
import { payoffAt } from '../../src/domain/interest.ts';
import { policyOf, salariedStatement, signedFor } from '../support/statements.ts';
import {
  BORROWER,
  createWorld,
  FEE,
  LENDER,
  mina,
  newProfile,
  perform,
  publishing,
} from '../support/world.ts';

test('a loan runs its whole life through the client, and every nanomina is accounted for', async () => {
  const world = await createWorld();
  const profile = newProfile();
  const [lender, borrower] = [world.open(LENDER), world.open(BORROWER, { profile })];
  const statement = signedFor(BORROWER.publicKey, salariedStatement('2026-12-20'));
  const subject = statement.subject.publicKey;
  const dealing = async () => (await borrower.histories([subject])).get(subject)[0];

  await perform(lender, publishing());
  const [offer] = (await borrower.listOffers()).items;
  expect(offer).toMatchObject({ balanceNano: mina(10_000), isRegistered: true });

  const request = { kind: 'request', offer, statement, amountNano: mina(700) };
  expect(await borrower.quote(request)).toMatchObject({ feeNano: FEE, accountFeeNano: mina(1) });
  await perform(borrower, request);
  const policy = policyOf({ overdraftDays: { atMost: 0 } });
  await perform(lender, { kind: 'ask-for-more', dealing: await dealing(), policy });
  await perform(borrower, { kind: 'answer', dealing: await dealing(), statement });
  const approval = { amountNano: mina(500), acceptWithinDays: 7 };
  await perform(lender, { kind: 'approve', dealing: await dealing(), ...approval });
  await perform(borrower, { kind: 'accept', dealing: await dealing() });
  expect(await borrower.balanceNano(BORROWER.publicKey)).toBe(mina(1_499) - 3n * FEE);

  await world.advanceDays(40);
  const late = await dealing();
  const { interestNano } = payoffAt(late.record, 800, (await borrower.clock()).slot);
  await perform(borrower, { kind: 'repay', dealing: late, amountNano: 'all' });
  expect((await lender.listDealings(offer)).items).toMatchObject([
    { subject, record: { ending: 'repaid-late', totalInterestPaidNano: interestNano } },
  ]);
  await perform(lender, { kind: 'close', offer });
  expect(await lender.balanceNano(LENDER.publicKey)).toBe(mina(99_999) + interestNano - 4n * FEE);

  const everything = JSON.stringify([
    await profile.store.entries(),
    await world.control.takeRequests(),
  ]);
  for (const secret of [statement.subject.privateKey, statement.signature, 'Entry 1', '"300000"']) {
    expect(everything).not.toContain(secret);
  }
});
