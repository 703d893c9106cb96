import { expect, test } from 'vitest';
import { carriesRequirements, questionUnder } from '../../src/domain/question.ts';
import { policyProofOf } from '../../src/routes/lend/proofs.ts';
import {
  policyOf,
  policyWith,
  salariedStatement,
  signedFor,
  statementOf,
} from '../support/statements.ts';
import {
  BORROWER,
  codeOf,
  createWorld,
  LENDER,
  operationsOf,
  perform,
  plantOffer,
  plantRecord,
  recordOf,
} from '../support/world.ts';

const QUESTION = policyWith({
  months: 12,
  overdraftDays: { atMost: 3 },
  debtRatio: { atMostBps: 3500 },
});

test('an empty second account cannot answer a question, and the first proof keeps its date', async () => {
  const world = await createWorld();
  const main = salariedStatement('2026-12-20');
  const empty = statementOf({ id: main.id, from: '2025-12-01', to: '2026-11-30' });
  const [good, bad] = [main, empty].map((one) => signedFor(BORROWER.publicKey, one));
  const subject = good.subject.publicKey;
  const first = recordOf('requested', { provedThroughDay: 20_000 });
  const asked = await plantRecord(world, await plantOffer(world), first, subject);
  const [lender, borrower] = [world.open(LENDER), world.open(BORROWER)];
  const latest = async () => (await lender.listDealings(asked.offer)).items[0];

  await perform(lender, { kind: 'ask-for-more', dealing: asked, policy: QUESTION });
  const answer = { kind: 'answer', dealing: await latest() };
  expect(await codeOf(borrower.quote({ ...answer, statement: bad }))).toBe('requirement-missed');
  await perform(borrower, { ...answer, statement: good });

  const answered = await latest();
  expect(answered.record.provedThroughDay).not.toBe(20_000);
  expect(policyProofOf(answered, operationsOf(lender)).provedThroughDay).toBe(20_000);
  expect(policyProofOf(answered, [])).toBeUndefined();
});

test('a question takes the stricter of each requirement, with counts scaled to its own months', () => {
  const offer = policyWith({
    months: 6,
    maxAgeDays: 30,
    regularIncome: { atLeast: '200000', inMonths: 5 },
    averageBalance: { atLeast: '-500' },
    overdraftDays: { atMost: 1 },
    debtRatio: { atMostBps: 5000 },
  });
  const question = { ...QUESTION, averageBalance: { atLeast: '-900' } };
  const merged = questionUnder(offer, question);
  expect(merged).toEqual({
    ...QUESTION,
    maxAgeDays: 30,
    regularIncome: { atLeast: '200000', inMonths: 10 },
    averageBalance: { atLeast: '-500' },
    overdraftDays: { atMost: 2 },
  });
  expect([merged, question].map((one) => carriesRequirements(offer, one))).toEqual([true, false]);
  expect(() => questionUnder(offer, policyOf({ currency: 'USD' }))).toThrow("offer's currency");
});
