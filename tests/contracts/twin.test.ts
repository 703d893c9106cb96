/** The credit circuit against its plain twin: on random statements, busy ones and the extremes. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dateOf, dayOf, firstDayOf, lastDayOf, monthOf } from '../../src/domain/calendar.ts';
import { judge } from '../../src/domain/eligibility.ts';
import { sum } from '../../src/domain/integers.ts';
import { monthsCovered } from '../../src/domain/ledger.ts';
import { MAX_AMOUNT_MINOR as MAX, MAX_DEBT_RATIO_BPS } from '../../src/domain/limits.ts';
import { measure } from '../../src/domain/measures.ts';
import { REQUIREMENTS } from '../../src/domain/policy.ts';
import { TRANSACTION_TYPES } from '../../src/domain/transaction.ts';
import {
  checkCredit,
  checkFigures,
  checkRequirements,
  computeFigures,
  outcomeOf,
} from '../support/circuits.ts';
import { policyWith, signedFor, statementOf } from '../support/statements.ts';
import { keyOf } from '../support/test-ledger.ts';
import { oneUnitStricter, tightestPolicy } from '../support/thresholds.ts';

const seed = 2026;
const holder = keyOf().address;

/** Entries crowd the two ends of a month, so that days merge and most of the calendar is empty. */
const entry = fc.record({
  monthsBack: fc.nat(14),
  dayOfMonth: fc.constantFrom(1, 2, 15, 28, 29, 30, 31),
  amount: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -4e5, max: 9e5 })),
  type: fc.oneof(fc.constantFrom('salary', 'debt-payment'), fc.constantFrom(...TRANSACTION_TYPES)),
});

const statements = fc
  .record({
    to: fc.constantFrom('2028-02-29', '2028-02-28', '2028-03-01', '2028-12-31', '2100-03-15'),
    days: fc.integer({ min: 70, max: 450 }),
    opening: fc.constantFrom(-1_000_000, -1, 0, 250_000),
    entries: fc.array(entry, { maxLength: 60, size: 'max' }),
  })
  .map(({ to, days, opening, entries }) => {
    const from = dateOf(dayOf(to) - days);
    const rows = entries.map(({ monthsBack, dayOfMonth, amount, type }) => {
      const month = monthOf(dayOf(to)) - monthsBack;
      return [dateOf(Math.min(firstDayOf(month) + dayOfMonth - 1, lastDayOf(month))), amount, type];
    });
    return statementOf({ from, to, opening, rows: rows.filter(([d]) => d >= from && d <= to) });
  });

function expectAgreement(statement, figures) {
  for (let months = 1; months <= monthsCovered(statement); months++) {
    const plain = measure(statement, months);
    const of = (name) => figures.slice(-months).map((month) => month[name]);
    expect(of('income')).toEqual(plain.monthlyIncome);
    expect(sum(of('days'))).toBe(BigInt(plain.closingBalances.length));
    expect(sum(of('balanceSum'))).toBe(sum(plain.closingBalances));
    expect(sum(of('overdraftDays'))).toBe(BigInt(plain.overdraftDays));
    expect(-sum(of('debt'))).toBe(plain.debtPayments);
  }
}

/** Any of the five requirements, each on, or a unit either side of, the statement's own figure. */
function policyNear(plain, nudges) {
  const months = plain.monthlyIncome.length;
  const income = sum(plain.monthlyIncome);
  const bps = income === 0n ? 0 : Number((plain.debtPayments * 10_000n) / income);
  const clamp = (value, most) => Math.min(Math.max(value, 0), most);
  const near = {
    regularIncome: (by) => ({
      atLeast: String(plain.monthlyIncome[0] + BigInt(by)),
      inMonths: plain.monthlyIncome.filter((total) => total >= plain.monthlyIncome[0]).length,
    }),
    averageIncome: (by) => ({ atLeast: String(plain.averageIncome + BigInt(by)) }),
    averageBalance: (by) => ({ atLeast: String(plain.averageBalance + BigInt(by)) }),
    overdraftDays: (by) => ({ atMost: clamp(plain.overdraftDays - by, 366) }),
    debtRatio: (by) => ({ atMostBps: clamp(bps + 1 - by, MAX_DEBT_RATIO_BPS) }),
  };
  const chosen = REQUIREMENTS.filter((name) => name in nudges);
  const requirements = chosen.map((name) => [name, near[name](nudges[name])]);
  return policyWith({ months, ...Object.fromEntries(requirements) });
}

describe('on random statements', () => {
  test("the circuit's constraints hold for just the plain figures", async () => {
    const agrees = async (statement) => expectAgreement(statement, await checkFigures(statement));
    await fc.assert(fc.asyncProperty(statements, agrees), { seed, numRuns: 4 });
  });

  test('the circuit and the preview reach the same verdict', async () => {
    const nudge = fc.constantFrom(-1, 0, 1);
    const nudges = fc.dictionary(fc.constantFrom(...REQUIREMENTS), nudge, { minKeys: 1 });
    const outcomes = new Set();
    const agrees = async (statement, shorterBy, nudges) => {
      const figures = computeFigures(statement);
      expectAgreement(statement, figures);

      const covered = monthsCovered(statement);
      const plain = measure(statement, covered - (shorterBy % covered));
      const policy = policyNear(plain, nudges);
      const expected = judge(plain, policy).find(({ holds }) => !holds)?.requirement ?? 'holds';
      expect(await outcomeOf(checkRequirements(statement, figures, policy))).toBe(expected);
      outcomes.add(expected);
    };
    await fc.assert(fc.asyncProperty(statements, fc.nat(11), nudges, agrees), {
      seed,
      numRuns: 60,
    });
    expect([...outcomes].sort()).toEqual([...REQUIREMENTS, 'holds'].sort());
  });
});

describe('the one circuit holds at the exact thresholds of', () => {
  const leapYear = { from: '2028-01-01', to: '2028-12-31' };
  const onDay = (day) => dateOf(dayOf(leapYear.from) + (day % 366));
  const monthly = (rows) =>
    Array.from({ length: 12 }, (_, i) => monthOf(dayOf(leapYear.from)) + i).flatMap((month) =>
      rows.map((row) => [dateOf(firstDayOf(month)), ...row]),
    );

  const accounts = {
    '10,000 transactions': {
      opening: -5_000,
      rows: Array.from({ length: 10_000 }, (_, i) => {
        const type = TRANSACTION_TYPES[i % TRANSACTION_TYPES.length];
        return [onDay(i * 7), (i % 13 < 3 ? 10 : -3) * (100 + ((i * 37) % 101)), type];
      }),
    },
    'income, debt and spending on every day': {
      rows: Array.from({ length: 366 }, (_, day) => [
        [onDay(day), 9_000 + day, 'business'],
        [onDay(day), -700, 'debt-payment'],
        [onDay(day), -8_400, 'spending'],
      ]).flat(),
    },
    'the largest income, debt and balance': {
      opening: MAX,
      rows: monthly([
        [MAX, 'salary'],
        [-MAX, 'debt-payment'],
      ]),
    },
    'the lowest balance, beside the largest income': {
      opening: -MAX,
      rows: monthly([
        [MAX, 'salary'],
        [-MAX, 'spending'],
      ]),
    },
  };

  test.each(Object.entries(accounts))('%s', async (_, account) => {
    const statement = statementOf({ ...leapYear, ...account });
    const policy = tightestPolicy(measure(statement, 12));
    expect(await outcomeOf(checkCredit(signedFor(holder, statement), policy))).toBe('holds');

    const figures = computeFigures(statement);
    expectAgreement(statement, figures);
    for (const [requirement, stricter] of oneUnitStricter(policy)) {
      expect(await outcomeOf(checkRequirements(statement, figures, stricter))).toBe(requirement);
    }
  });

  test('the widest products, which do not wrap around the field', async () => {
    const outcome = (sign) => {
      const rows = monthly([
        [sign * MAX, 'salary'],
        [-sign * MAX, 'debt-payment'],
      ]);
      const statement = statementOf({ ...leapYear, rows });
      const policy = policyWith({ months: 12, debtRatio: { atMostBps: MAX_DEBT_RATIO_BPS } });
      return outcomeOf(checkRequirements(statement, computeFigures(statement), policy));
    };
    expect([await outcome(1n), await outcome(-1n)]).toEqual(['holds', 'debtRatio']);
  });
});
