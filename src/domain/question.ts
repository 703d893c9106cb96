/**
 * A lender's further question. The contract proves an answer against the question alone, so the
 * question must repeat the offer's requirements, or an empty second account could answer it.
 */
import { OctaError } from './errors.ts';
import { REQUIREMENTS, type Policy } from './policy.ts';

/** The question with the stricter of each requirement, over the question's own window. */
export function questionUnder(offer: Policy, question: Policy): Policy {
  if (question.currency !== offer.currency) {
    throw new OctaError(
      'wrong-currency',
      `A question must be about an account in the offer's currency, ${offer.currency}.`,
    );
  }
  const { months } = question;
  const merged = { ...question, maxAgeDays: Math.min(offer.maxAgeDays, question.maxAgeDays) };
  const both = [offer, question];

  for (const name of ['regularIncome', 'averageIncome', 'averageBalance'] as const) {
    const amounts = both.flatMap((policy) => policy[name]?.atLeast ?? []);
    const [atLeast] = amounts.sort((a, b) => Number(BigInt(b) - BigInt(a)));
    if (atLeast !== undefined) merged[name] = { atLeast };
  }
  if (merged.regularIncome) {
    // The same share of the question's months.
    const countsUp = both.map(({ regularIncome: income, months: of }) =>
      income ? Math.ceil(((income.inMonths ?? of) * months) / of) : 0,
    );
    merged.regularIncome.inMonths = Math.max(...countsUp);
  }
  const days = both.flatMap(({ overdraftDays, months: of }) =>
    overdraftDays ? Math.floor((overdraftDays.atMost * months) / of) : [],
  );
  if (days.length > 0) merged.overdraftDays = { atMost: Math.min(366, ...days) };
  const ratios = both.flatMap(({ debtRatio }) => debtRatio?.atMostBps ?? []);
  if (ratios.length > 0) merged.debtRatio = { atMostBps: Math.min(...ratios) };
  return merged;
}

/** Whether whoever answered the question met the offer's requirements too, on the same statement. */
export function carriesRequirements(offer: Policy, question: Policy): boolean {
  if (question.currency !== offer.currency) return false;
  const [merged, own] = [questionUnder(offer, question), questionUnder(question, question)];
  return REQUIREMENTS.every((name) => JSON.stringify(merged[name]) === JSON.stringify(own[name]));
}
