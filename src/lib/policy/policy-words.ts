/** A policy in plain words. */
import { formatMoney } from '../../domain/money.ts';
import { REQUIREMENTS, type Policy, type Requirement } from '../../domain/policy.ts';
import { formatList, formatPercent, plural } from '../ui/format.ts';

/** A bound, without the zeros after a round amount. */
export function formatBound(minor: bigint | string, currency: string): string {
  return formatMoney(BigInt(minor), currency).replace(/(?<=\d)[.,]00(?!\d)/, '');
}

/** Finishes the sentence "The account shows …". Undefined if the policy has no such requirement. */
export function requirementWords(policy: Policy, requirement: Requirement): string | undefined {
  const { regularIncome, averageIncome, averageBalance, overdraftDays, debtRatio } = policy;
  const atLeast = (bound: { atLeast: string }): string =>
    `at least ${formatBound(bound.atLeast, policy.currency)}`;

  switch (requirement) {
    case 'regularIncome': {
      const { inMonths = policy.months } = regularIncome ?? {};
      const when =
        inMonths === policy.months ? 'every month' : `in ${inMonths} of ${policy.months} months`;
      return regularIncome && `income of ${atLeast(regularIncome)} ${when}`;
    }
    case 'averageIncome':
      return averageIncome && `average income of ${atLeast(averageIncome)} a month`;
    case 'averageBalance':
      return averageBalance && `an average balance of ${atLeast(averageBalance)}`;
    case 'overdraftDays':
      if (overdraftDays?.atMost === 0) return 'no day overdrawn';
      return overdraftDays && `at most ${plural(overdraftDays.atMost, 'day')} overdrawn`;
    case 'debtRatio':
      return (
        debtRatio && `debt payments of at most ${formatPercent(debtRatio.atMostBps)} of income`
      );
  }
}

export function allRequirementWords(policy: Policy): string[] {
  return REQUIREMENTS.flatMap((requirement) => requirementWords(policy, requirement) ?? []);
}

export function windowWords({ months }: Policy): string {
  return months === 1 ? 'the last complete month' : `the last ${months} complete months`;
}

export function policySentence(policy: Policy, bankName: (key: string) => string): string {
  const banks = formatList(policy.banks.map(bankName), 'disjunction');
  const shows = formatList(allRequirementWords(policy)) || 'only that it exists';
  const age = `That period must have ended at most ${plural(policy.maxAgeDays, 'day')} ago.`;
  return `Over ${windowWords(policy)}, an account in ${policy.currency} at ${banks} must show ${shows}. ${age}`;
}
