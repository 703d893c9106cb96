/** The plain twin of the credit circuit: the same five measures, in ordinary arithmetic. */
import { dateOf, firstDayOf, lastDayOf, monthOf } from './calendar.ts';
import { OctaError } from './errors.ts';
import { divideDown, sum } from './integers.ts';
import { balanceBefore, lastCompleteMonth, monthsCovered } from './ledger.ts';
import { dailyTotals } from './transaction.ts';
import { MAX_WINDOW_MONTHS } from './limits.ts';
import type { Statement } from './statement.ts';

/** Money is in minor units, and lists run from the oldest month or day to the newest. */
export interface Measures {
  from: string;
  to: string;
  monthlyIncome: bigint[];
  /** Rounded down. */
  averageIncome: bigint;
  closingBalances: bigint[];
  /** The mean of `closingBalances`, rounded down. */
  averageBalance: bigint;
  overdraftDays: number;
  /** The outflow, as a positive amount; a reversed payment lowers it. */
  debtPayments: bigint;
}

/** Measures the last `months` complete calendar months of a statement. */
export function measure(statement: Statement, months: number): Measures {
  assertCovers(statement, months);
  const lastMonth = lastCompleteMonth(statement);
  const firstMonth = lastMonth - months + 1;
  const [first, last] = [firstDayOf(firstMonth), lastDayOf(lastMonth)];

  const totals = dailyTotals(statement.transactions);
  const monthlyIncome = Array<bigint>(months).fill(0n);
  const closingBalances: bigint[] = [];
  let balance = balanceBefore(statement, first);
  let debtPayments = 0n;
  for (let day = first; day <= last; day++) {
    const { income = 0n, debt = 0n, rest = 0n } = totals.get(day) ?? {};
    monthlyIncome[monthOf(day) - firstMonth]! += income;
    debtPayments -= debt;
    balance += income + debt + rest;
    closingBalances.push(balance);
  }

  return {
    from: dateOf(first),
    to: dateOf(last),
    monthlyIncome,
    averageIncome: divideDown(sum(monthlyIncome), BigInt(months)),
    closingBalances,
    averageBalance: divideDown(sum(closingBalances), BigInt(closingBalances.length)),
    overdraftDays: closingBalances.filter((closing) => closing < 0n).length,
    debtPayments,
  };
}

function assertCovers(statement: Statement, months: number): void {
  if (!Number.isInteger(months) || months < 1 || months > MAX_WINDOW_MONTHS) {
    throw new OctaError('bad-window', `A window is from 1 to ${MAX_WINDOW_MONTHS} whole months.`);
  }
  const covered = monthsCovered(statement);
  if (covered < months) {
    throw new OctaError(
      'statement-too-short',
      `The statement is too short: it covers ${covered} of the ${months} complete calendar months needed.`,
    );
  }
}
