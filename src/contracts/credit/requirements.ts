/** The five requirements, over the figures of the months in the window. */
import { Bool, Field, Provable } from 'o1js';
import { MAX_WINDOW_MONTHS } from '../../domain/limits.ts';
import { BPS_PER_UNIT } from '../../domain/money.ts';
import { FAILURES } from '../failures.ts';
import { assertAtMost, sumOf } from '../gadgets.ts';
import type { MonthFigures } from './months.ts';
import type { OpenPolicy } from './policy.ts';

/**
 * Proves: every requirement that the policy has holds over its window. Each is an assertion of its
 * own. No average is ever divided out: floor(a / n) >= t exactly when a >= t * n.
 * Assumes: the bounds that `monthFigures` and `openPolicy` prove.
 */
export function assertRequirements(
  months: MonthFigures[],
  policy: OpenPolicy,
  paidMonths: () => boolean[],
): void {
  const inWindow = windowOf(policy.months);
  const total = (figure: keyof MonthFigures): Field =>
    sumOf(months.map((month, i) => month[figure].mul(inWindow[i]!.toField())));
  const holds = (name: keyof OpenPolicy['requires'], low: Field, high: Field): void =>
    assertAtMost(low, high, FAILURES[name], policy.requires[name]);

  const paid = months.map((month, i) => {
    const isPaid = Provable.witness(Bool, () => paidMonths()[i]!);
    isPaid.and(inWindow[i]!.not()).assertFalse(FAILURES.monthOutsideWindow);
    assertAtMost(policy.atLeast.regularIncome, month.income, FAILURES.monthNotPaid, isPaid);
    return isPaid;
  });
  const income = total('income');

  holds('regularIncome', policy.regularInMonths, sumOf(paid));
  holds('averageIncome', policy.atLeast.averageIncome.mul(policy.months), income);
  holds('averageBalance', policy.atLeast.averageBalance.mul(total('days')), total('balanceSum'));
  holds('overdraftDays', total('overdraftDays'), policy.maxOverdraftDays);
  holds('debtRatio', total('debt').neg().mul(BPS_PER_UNIT), policy.maxDebtBps.mul(income));
}

/**
 * Proves: `length` is from 1 to 12, and the flags are true for just the last `length` months.
 * Assumes: nothing.
 */
function windowOf(length: Field): Bool[] {
  const flags: Bool[] = [];
  for (let month = 0; month < MAX_WINDOW_MONTHS; month++) {
    const startsHere = length.equals(MAX_WINDOW_MONTHS - month);
    flags.push(flags.at(-1)?.or(startsHere) ?? startsHere);
  }
  flags.at(-1)!.assertTrue(FAILURES.badWindow);
  return flags;
}
