/** A statement as the measures see it: three classes of entry, day by day, in calendar months. */
import { dateOf, dayOf, firstDayOf, monthOf, type Day, type Month } from './calendar.ts';
import { sum } from './integers.ts';
import { MAX_WINDOW_MONTHS } from './limits.ts';
import type { Statement, TransactionType } from './statement.ts';

export const ENTRY_CLASSES = ['income', 'debt', 'rest'] as const;
export type EntryClass = (typeof ENTRY_CLASSES)[number];

export function classOf(type: TransactionType): EntryClass {
  if (type === 'salary' || type === 'pension' || type === 'business') return 'income';
  return type === 'debt-payment' ? 'debt' : 'rest';
}

/** Merges each day's entries of one class into one signed total, which changes no measure. */
export function dailyTotals(statement: Statement): Map<Day, Record<EntryClass, bigint>> {
  const days = new Map<Day, Record<EntryClass, bigint>>();
  for (const { timestamp, type, amount } of statement.transactions) {
    const day = dayOf(timestamp);
    const totals = days.get(day) ?? { income: 0n, debt: 0n, rest: 0n };
    totals[classOf(type)] += BigInt(amount);
    days.set(day, totals);
  }
  return days;
}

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
