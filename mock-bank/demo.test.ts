import { describe, expect, it } from 'vitest';
import { randomKeyPair, verifyStatement } from '../src/contracts/layout/statement-signature.ts';
import { dayOf } from '../src/domain/calendar.ts';
import { judge } from '../src/domain/eligibility.ts';
import { balanceBefore } from '../src/domain/ledger.ts';
import { dailyTotals } from '../src/domain/transaction.ts';
import { measure } from '../src/domain/measures.ts';
import { parseStatement } from '../src/domain/statement.ts';
import { SANDBOX_ACCOUNTS } from '../src/sandbox/accounts.ts';
import { busyStatement, DEMO_CUSTOMERS, demoStatement, signDemoStatement } from './index.ts';

const TODAY = dayOf('2026-12-21');
const TEN_YEARS = Array.from({ length: 122 }, (_, i) => TODAY + 30 * i);
const BASIC = {
  months: 6,
  regularIncome: { atLeast: '150000', inMonths: 5 },
  averageBalance: { atLeast: '100000' },
};
const STRICT = { months: 12, overdraftDays: { atMost: 3 }, debtRatio: { atMostBps: 3500 } };

const missed = (statement, policy) =>
  judge(measure(statement, policy.months), policy)
    .filter(({ holds }) => !holds)
    .map(({ requirement }) => requirement);

describe('demo accounts', () => {
  it.each([
    ['salaried', [], []],
    ['weekly', [], []],
    ['pensioner', [], []],
    ['driver', [], []],
    ['freelancer', ['regularIncome'], []],
    ['overdrawn', ['averageBalance'], ['overdraftDays', 'debtRatio']],
  ])('%s keeps its character for ten years', (id, basic, strict) => {
    for (const day of TEN_YEARS) {
      const statement = demoStatement(id, day);
      expect([missed(statement, BASIC), missed(statement, STRICT)]).toEqual([basic, strict]);
    }
  });

  it.each(DEMO_CUSTOMERS)('$id has the same past on whichever day it is asked', ({ id }) => {
    const [early, late] = [TODAY, TODAY + 200].map((day) => parseStatement(demoStatement(id, day)));
    expect(late.transactions.filter(({ timestamp }) => timestamp <= early.to)).toEqual(
      early.transactions.filter(({ timestamp }) => timestamp >= late.from),
    );
    expect(balanceBefore(late, TODAY + 1)).toBe(BigInt(early.balance));
  });

  it('would give the overdrawn account a high income only if own transfers counted', () => {
    const policy = { months: 6, averageIncome: { atLeast: '400000' } };
    const statement = demoStatement('overdrawn', TODAY);
    expect(missed(statement, policy)).toEqual(['averageIncome']);
    for (const entry of statement.transactions) if (Number(entry.amount) > 0) entry.type = 'salary';
    expect(missed(statement, policy)).toEqual([]);
  });

  it('gives the driver income and spending on every day', () => {
    const statement = demoStatement('driver', TODAY);
    const days = [...dailyTotals(statement.transactions).values()];
    expect(days).toHaveLength(TODAY - dayOf(statement.from) + 1);
    expect(days.every(({ income, rest }) => income > 0n && rest !== 0n)).toBe(true);
  });

  it('gives the salaried account about 600 transactions a year', () => {
    const { transactions } = demoStatement('salaried', dayOf('2027-01-05'));
    const count = transactions.filter(({ timestamp }) => timestamp.startsWith('2026')).length;
    expect(Math.abs(count - 600)).toBeLessThan(25);
  });

  it('gives two wallets of one customer the same subject', () => {
    const [first, second] = SANDBOX_ACCOUNTS.filter(({ customer }) => customer === 'weekly').map(
      ({ keys }) => verifyStatement(signDemoStatement('weekly', keys.publicKey, TODAY)),
    );
    expect(first.holder).not.toBe(second.holder);
    expect(first.subject).toEqual(second.subject);
  });

  it('gives each wallet from outside the sandbox a subject of its own', () => {
    const [first, second] = [1, 2].map(() =>
      signDemoStatement('weekly', randomKeyPair().publicKey, TODAY),
    );
    expect(first.subject).not.toEqual(second.subject);
  });

  it.each([24, 600, 10_000, 100_000])('makes a busy statement of %i transactions', (count) => {
    const statement = parseStatement(busyStatement(count, TODAY));
    expect(statement.transactions).toHaveLength(count);
    expect([...missed(statement, BASIC), ...missed(statement, STRICT)]).toEqual([]);
  });
});
