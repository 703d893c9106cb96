/** Policies that a statement only just meets, and only just misses. */
import { divideUp, sum } from '../../src/domain/integers.ts';
import { policyWith } from './statements.ts';

/** `measures` needs the fields that `octa measure` prints, and a positive income. */
export function tightestPolicy(measures, changes = {}) {
  const incomes = measures.monthlyIncome.map(BigInt);
  const lowest = incomes.reduce((a, b) => (a < b ? a : b));
  const debtBps = divideUp(BigInt(measures.debtPayments) * 10_000n, sum(incomes));
  return policyWith({
    months: incomes.length,
    regularIncome: { atLeast: String(lowest) },
    averageIncome: { atLeast: String(measures.averageIncome) },
    averageBalance: { atLeast: String(measures.averageBalance) },
    overdraftDays: { atMost: measures.overdraftDays },
    debtRatio: { atMostBps: Number(debtBps) },
    ...changes,
  });
}

/** Each requirement in turn made one unit stricter, as `[requirement, policy]`, where it can be. */
export function oneUnitStricter(policy) {
  const raise = ({ atLeast }) => ({ atLeast: String(BigInt(atLeast) + 1n) });
  const { overdraftDays, debtRatio } = policy;
  return Object.entries({
    regularIncome: raise(policy.regularIncome),
    averageIncome: raise(policy.averageIncome),
    averageBalance: raise(policy.averageBalance),
    overdraftDays: overdraftDays.atMost > 0 && { atMost: overdraftDays.atMost - 1 },
    debtRatio: debtRatio.atMostBps > 0 && { atMostBps: debtRatio.atMostBps - 1 },
  })
    .filter(([, bound]) => bound)
    .map(([requirement, bound]) => [requirement, { ...policy, [requirement]: bound }]);
}
