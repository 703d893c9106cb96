import { describe, expect, test } from 'vitest';
import { termsOf, TODAY } from '../../tests/support/loans.ts';
import { policyOf, policyWith, salariedStatement } from '../../tests/support/statements.ts';
import { assertEligible, assertFresh } from './eligibility.ts';
import { encodeAddress } from './keys.ts';
import { MAX_LOAN_NANO } from './limits.ts';
import { assertAmountOffered, assertValidTerms } from './offer.ts';
import { parsePolicy } from './policy.ts';

const [bank] = policyOf().banks;
const banks = [1n, 2n, 3n, 4n, 5n].map((x) => encodeAddress({ x, isOdd: false }));

describe('a policy', () => {
  test('may have four banks and no requirement', () => {
    const policy = policyWith({ banks: banks.slice(1) });
    expect(parsePolicy(policy)).toEqual(policy);
  });

  test.each([
    ['banks must list', { banks: [] }],
    ['banks must list', { banks }],
    ['banks must list', { banks: [bank, bank] }],
    ['banks[0] must be a Mina address', { banks: [`${bank.slice(0, -1)}1`] }],
    ['months must be', { months: 13 }],
    ['inMonths must not be more', { regularIncome: { atLeast: '1', inMonths: 7 } }],
    ['atMost must be', { overdraftDays: { atMost: -1 } }],
    ['unknown field "averageIncom"', { averageIncom: { atLeast: '1' } }],
  ])('is refused: %s', (text, changes) => {
    expect(() => parsePolicy(policyOf(changes))).toThrow(text);
  });

  test('names every requirement that is missed, and no figure', () => {
    const statement = { ...salariedStatement('2026-12-20'), bank };
    const policy = policyOf({
      averageIncome: { atLeast: '300001' },
      averageBalance: { atLeast: '9000000' },
    });
    expect(() => assertEligible(statement, policy, {})).toThrow(
      /^The statement does not meet the policy on average income and average balance\.$/,
    );
  });

  test('takes a window from its last day to the last day of its age', () => {
    const after = (days) => () => assertFresh(TODAY, policyOf(), TODAY + days);
    expect(after(-1)).toThrow('still to come');
    expect(after(0)).not.toThrow();
    expect(after(45)).not.toThrow();
    expect(after(46)).toThrow('too old');
  });
});

describe('terms', () => {
  test.each([
    ['lender', { lender: 'nobody' }],
    ['rate', { rateBps: 10_001 }],
    ['rate', { rateBps: 0.5 }],
    ['term', { termDays: 0 }],
    ['more than zero', { minLoanNano: 0n }],
    ['more than the largest', { maxLoanNano: 1n }],
    ['largest loan must be at most', { maxLoanNano: MAX_LOAN_NANO + 1n }],
    ['anchor', { anchorSlots: 2 ** 32 }],
    ['policy', { policy: policyOf({ months: 0 }) }],
  ])('are refused: %s', (text, changes) => {
    expect(() => assertValidTerms(termsOf(bank, changes))).toThrow(text);
  });

  test('include both ends of their range of amounts', () => {
    const terms = termsOf(bank, { minLoanNano: 5n, maxLoanNano: 5n });
    expect(() => assertAmountOffered(5n, terms)).not.toThrow();
    expect(() => assertAmountOffered(4n, terms)).toThrow('lends from');
    expect(() => assertAmountOffered(6n, terms)).toThrow('lends from');
  });
});
