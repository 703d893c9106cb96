import { expect, test } from 'vitest';
import { PLANS, scheduleProblem } from './repayment-plans.ts';

test.each(PLANS)('the plan $name makes a schedule', ({ text }) => {
  expect(scheduleProblem(Number(text.term), Number(text.instalments))).toBeUndefined();
});

test.each([
  [365, 12, 'Make the term 360 or 372 days, or the instalments 1, 5 or 73.'],
  [2, 5, 'Make the term 5 days, or the instalments 1 or 2.'],
  [3_650, 120, 'Make the term 3600 days, or'],
])('%i days in %i instalments are refused with only what would work', (days, count, advice) => {
  expect(scheduleProblem(days, count)).toContain(advice);
});
