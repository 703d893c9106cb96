/** How a statement fares under a policy, and by how much it misses, worked out on the device. */
import { dateOf } from '../../domain/calendar.ts';
import {
  assertUsable,
  judge,
  statementFor,
  type Use,
  type Verdict,
} from '../../domain/eligibility.ts';
import { dailyTotals } from '../../domain/transaction.ts';
import { measure, type Measures } from '../../domain/measures.ts';
import { formatMoney } from '../../domain/money.ts';
import type { Offer } from '../../domain/offer.ts';
import type { Policy } from '../../domain/policy.ts';
import type { SignedStatement, Statement } from '../../domain/statement.ts';
import { plural } from '../ui/format.ts';
import { formatBound } from './policy-words.ts';
import { attempt } from '../ui/typed.ts';

export interface Assessment {
  qualifies: boolean;
  /** Why the statement cannot be held against the policy at all. Then there are no verdicts. */
  obstacle?: string;
  measures?: Measures;
  verdicts: Verdict[];
}

const measured = new WeakMap<Statement, { merged: Statement; byMonths: Measures[] }>();

/** `measure`, but a thousand offers cost only one pass over the transactions. */
export function measuresOf(statement: Statement, months: number): Measures {
  const known = measured.get(statement) ?? { merged: mergeDays(statement), byMonths: [] };
  measured.set(statement, known);
  return (known.byMonths[months] ??= measure(known.merged, months));
}

export function assess(
  statement: SignedStatement,
  policy: Policy,
  { offer, ...use }: Use & { offer?: Offer },
): Assessment {
  const { value: measures, error: obstacle } = attempt(() => {
    assertUsable(offer ? statementFor(offer, statement) : statement, policy, use);
    return measuresOf(statement, policy.months);
  });
  if (!measures) return { qualifies: false, obstacle, verdicts: [] };
  const verdicts = judge(measures, policy);
  return { qualifies: verdicts.every(({ holds }) => holds), measures, verdicts };
}

/** The holder's own figure, and the gap if it misses. */
export function verdictWords(verdict: Verdict, policy: Policy, measures: Measures): string {
  const { requirement, holds, actual, bound } = verdict;
  const money = (minor: bigint): string => formatMoney(minor, policy.currency);
  const gap = (words: string): string => (holds ? '.' : `, which is ${words}.`);

  switch (requirement) {
    case 'regularIncome': {
      const needed = BigInt(policy.regularIncome!.atLeast);
      // The weakest of the months that would have to count.
      const decisive = measures.monthlyIncome.toSorted((a, b) => Number(b - a))[Number(bound) - 1]!;
      const reached = `${formatBound(needed, policy.currency)} in ${actual} of ${plural(policy.months, 'month')}`;
      return `Your income reached ${reached}${gap(`${plural(bound - actual, 'month')} too few. Up to ${money(needed - decisive)} more a month would do`)}`;
    }
    case 'averageIncome':
      return `Your average income is ${money(actual)}${gap(`${money(bound - actual)} short`)}`;
    case 'averageBalance':
      return `Your average balance is ${money(actual)}${gap(`${money(bound - actual)} short`)}`;
    case 'overdraftDays':
      return `You were overdrawn on ${plural(actual, 'day')}${gap(`${actual - bound} too many`)}`;
    case 'debtRatio':
      return `Your debt payments came to ${money(actual)}${gap(`${money(actual - bound)} too much`)}`;
  }
}

function mergeDays(statement: Statement): Statement {
  const transactions = [...dailyTotals(statement.transactions)].flatMap(
    ([day, { income, debt, rest }]) => {
      const entry = { id: '', description: '', timestamp: dateOf(day) };
      return [
        { ...entry, type: 'salary' as const, amount: String(income) },
        { ...entry, type: 'debt-payment' as const, amount: String(debt) },
        { ...entry, type: 'other' as const, amount: String(rest) },
      ];
    },
  );
  return { ...statement, transactions };
}
