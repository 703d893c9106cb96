/** What a Market asks of an offer's terms. Every method of the offer relies on it. */
import { Bool, Field, Provable } from 'o1js';
import {
  MAX_LOAN_NANO,
  MAX_RATE_BPS,
  MAX_TERM_DAYS,
  MAX_INSTALMENTS,
  MAX_OPEN_LOANS,
} from '../../domain/limits.ts';
import { ANNUITY_ONE, RATE_DIVISOR } from '../../domain/schedule.ts';
import { assertAtMost, quotientDown } from '../gadgets.ts';
import type { Terms } from '../v1/state.ts';
import { FAILURES } from './failures.ts';
import { isInstant, type Plan } from './state.ts';

/**
 * Proves: the numbers pass `assertValidTerms`, and the period and annuity follow from them.
 * Assumes nothing of the policy: one that is malformed can only keep borrowers out.
 */
export function assertValidPlan(terms: Terms, plan: Plan): void {
  const [one, least, most] = [Field(1), terms.minLoanNano.value, terms.maxLoanNano.value];
  assertAtMost(terms.rateBps.value, Field(MAX_RATE_BPS), FAILURES.badRate);
  assertAscending([one, terms.termDays.value, Field(MAX_TERM_DAYS)], FAILURES.badTerm);
  assertAscending([one, least, most, Field(MAX_LOAN_NANO)], FAILURES.badAmounts);

  const count = plan.instalments.value;
  assertAtMost(count, Field(MAX_INSTALMENTS), FAILURES.badInstalments);
  count.mul(plan.periodDays.value).assertEquals(terms.termDays.value, FAILURES.badInstalments);
  annuityDown(terms, plan).assertEquals(plan.annuity, FAILURES.wrongAnnuity);

  const [instant, first] = [isInstant(plan), plan.firstLoanNano.value];
  assertAscending([least, first, most], FAILURES.badFirstLoan, instant);
  instant.or(first.equals(0)).assertTrue(FAILURES.badFirstLoan);
  assertAtMost(plan.maxOpenLoans.value, Field(MAX_OPEN_LOANS), FAILURES.badCap);
}

/** Proves: if `isRequired`, no value is above the next. */
function assertAscending(values: Field[], failure: string, isRequired?: Bool): void {
  values.slice(1).forEach((high, i) => assertAtMost(values[i]!, high, failure, isRequired));
}

/**
 * Proves: the result is that of the plain `annuityDown`, so above zero and below 2^79.
 * Assumes: the rate, the term and the number of instalments are within their bounds.
 */
function annuityDown(terms: Terms, plan: Plan): Field {
  const growth = terms.rateBps.value.mul(plan.periodDays.value).add(RATE_DIVISOR).seal();
  let [annuity, result] = [Field(0), Field(0)];
  for (let count = 1; count <= MAX_INSTALMENTS; count++) {
    const grown = annuity.add(ANNUITY_ONE).mul(RATE_DIVISOR);
    annuity = quotientDown(grown, growth, FAILURES.wrongQuotient);
    result = Provable.if(plan.instalments.value.equals(count), annuity, result);
  }
  return result;
}
