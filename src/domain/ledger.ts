/** A statement as the measures see it: in complete calendar months. */
import { dateOf, dayOf, firstDayOf, monthOf, type Day, type Month } from './calendar.ts';
import { sum } from './integers.ts';
import { MAX_WINDOW_MONTHS } from './limits.ts';
import type { Statement } from './statement.ts';

/** The month in which every window of this statement ends. */
export function lastCompleteMonth({ to }: Statement): Month {
  return monthOf(dayOf(to) + 1) - 1;
}

/** The longest window that the statement covers, from 0 to 12 months. */
export function monthsCovered(statement: Statement): number {
  const firstCompleteMonth = monthOf(dayOf(statement.from) - 1) + 1;
  const months = lastCompleteMonth(statement) - firstCompleteMonth + 1;
  return Math.max(0, Math.min(months, MAX_WINDOW_MONTHS));
}

export function balanceBefore(statement: Statement, day: Day): bigint {
  const earlier = statement.transactions.filter(({ timestamp }) => dayOf(timestamp) < day);
  return BigInt(statement.openingBalance) + sum(earlier.map(({ amount }) => BigInt(amount)));
}

/** Folds what lies before the last 12 complete months into the opening balance. */
export function trimStatement(statement: Statement): Statement {
  const start = firstDayOf(lastCompleteMonth(statement) - MAX_WINDOW_MONTHS + 1);
  if (dayOf(statement.from) >= start) return statement;
  return {
    ...statement,
    from: dateOf(start),
    openingBalance: String(balanceBefore(statement, start)),
    transactions: statement.transactions.filter(({ timestamp }) => dayOf(timestamp) >= start),
  };
}
