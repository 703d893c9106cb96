/** The ten holes of OCTA's 2022 prototype, each shown to be closed. */
import { beforeAll, expect, test, vi } from 'vitest';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { unsigned } from '../../src/domain/statement.ts';
import { checkCredit, checkRequirements, computeFigures, outcomeOf } from '../support/circuits.ts';
import { LAST_FRESH_SLOT, MINA, statementFor } from '../support/loans.ts';
import { policyOf, policyWith, signedFor, statementOf } from '../support/statements.ts';
import { createLedger } from '../support/test-ledger.ts';

const STATE_CHANGED = 'Account_app_state_precondition_unsatisfied';

let ledger, borrower, other, offer, statement;

beforeAll(async () => {
  ledger = await createLedger();
  [borrower, other] = [ledger.wallet(), ledger.wallet()];
  offer = ledger.offer(await ledger.publish(ledger.wallet()));
  statement = statementFor(borrower.address, 'customer');
});

function request(sender, changes) {
  const slots = { from: 0, until: LAST_FRESH_SLOT };
  const action = { kind: 'request', offer, statement, amountNano: 500n * MINA, slots };
  return ledger.act(sender, { ...action, ...changes });
}

/** The circuit's verdict on September to November, in a statement from August to mid-December. */
function verdict(rows, requirements) {
  const autumn = statementOf({ from: '2026-08-01', to: '2026-12-20', rows });
  const policy = policyWith({ months: 3, ...requirements });
  return outcomeOf(checkRequirements(autumn, computeFigures(autumn), policy));
}

test('1. a signature that does not match stops the proof', async () => {
  const forged = { ...statement, signature: statementFor(borrower.address, 'another').signature };
  expect(await outcomeOf(checkCredit(forged, policyOf()))).toBe('badSignature');
});

test("2. the borrower cannot supply the bank's key", async () => {
  const selfSigned = signedFor(borrower.address, unsigned(statement), randomKeyPair());
  expect(await outcomeOf(request(borrower, { statement: selfSigned }))).toBe('untrustedBank');

  const trusting = { ...offer, policy: policyOf({ banks: [selfSigned.bank] }) };
  await expect(request(borrower, { statement: selfSigned, offer: trusting })).rejects.toThrow(
    STATE_CHANGED,
  );
});

test('3. a later requirement that holds does not hide an earlier one that fails', async () => {
  const later = { overdraftDays: { atMost: 0 }, debtRatio: { atMostBps: 0 } };
  expect(await verdict([], later)).toBe('holds');
  expect(await verdict([], { regularIncome: { atLeast: '1' }, ...later })).toBe('regularIncome');
});

test('4. a statement serves one wallet, once an offer, up to the largest loan', async () => {
  expect(await outcomeOf(request(other))).toBe('wrongHolder');
  const wholePool = { amountNano: offer.balanceNano };
  expect(await outcomeOf(request(borrower, wholePool))).toBe('aboveLargestLoan');

  await request(borrower);
  const reissued = statementFor(other.address, 'customer');
  await expect(request(other, { statement: reissued })).rejects.toThrow(STATE_CHANGED);
});

test("5. the requirements are the chain's, and not the prover's", async () => {
  const claim = { offer: { ...offer, policy: policyWith({}) } };
  await expect(
    request(other, { statement: statementFor(other.address), ...claim }),
  ).rejects.toThrow(STATE_CHANGED);
});

test("6. a statement's age is checked by the chain's clock, and not the prover's", async () => {
  vi.setSystemTime('2026-12-21');
  ledger.setSlot(LAST_FRESH_SLOT + 1);
  const old = { statement: statementFor(other.address) };
  await expect(request(other, old)).rejects.toThrow('Valid_while_precondition_unsatisfied');
  const slots = { from: 0, until: ledger.slot };
  expect(await outcomeOf(request(other, { ...old, slots }))).toBe('stale');
  vi.useRealTimers();
});

test('7. the window takes in its first and last day, and neither neighbour', async () => {
  const rows = [
    ['2026-08-31', 9_000, 'salary'],
    ['2026-09-01', 100, 'salary'],
    ['2026-11-30', 200, 'salary'],
    ['2026-12-01', 9_000, 'salary'],
  ];
  expect(await verdict(rows, { averageIncome: { atLeast: '100' } })).toBe('holds');
  expect(await verdict(rows, { averageIncome: { atLeast: '101' } })).toBe('averageIncome');
});

test('8. an average is rounded down, and not divided in the field', async () => {
  const rows = [['2026-10-01', 302, 'salary']];
  expect(await verdict(rows, { averageIncome: { atLeast: '100' } })).toBe('holds');
  expect(await verdict(rows, { averageIncome: { atLeast: '101' } })).toBe('averageIncome');
});

test('9. the balance is averaged over days, and an empty window does not pass', async () => {
  const oneRichDay = [
    ['2026-10-01', 9_100, 'cash-deposit'],
    ...Array(50).fill(['2026-10-01', 0, 'other']),
    ['2026-10-02', -9_100, 'spending'],
  ];
  expect(await verdict(oneRichDay, { averageBalance: { atLeast: '100' } })).toBe('holds');
  expect(await verdict(oneRichDay, { averageBalance: { atLeast: '101' } })).toBe('averageBalance');
  expect(await verdict([], { averageBalance: { atLeast: '1' } })).toBe('averageBalance');
});

test("10. neither a lump sum nor one's own transfers are regular income", async () => {
  const monthly = (type) => ['09', '10', '11'].map((month) => [`2026-${month}-05`, 1_000, type]);
  const regular = { regularIncome: { atLeast: '1000' } };
  expect(await verdict(monthly('salary'), regular)).toBe('holds');
  expect(await verdict([['2026-10-05', 3_000, 'salary']], regular)).toBe('regularIncome');
  expect(await verdict(monthly('own-transfer'), regular)).toBe('regularIncome');
});
