import { describe, expect, test } from 'vitest';
import { DEMO_CUSTOMERS, demoStatement } from '../../../mock-bank/index.ts';
import { TODAY } from '../../../tests/support/loans.ts';
import { policyWith, signedFor, statementOf } from '../../../tests/support/statements.ts';
import { formatMoney } from '../../domain/money.ts';
import { measure } from '../../domain/measures.ts';
import { SANDBOX_INDEX } from '../../sandbox/accounts.ts';
import { assess, measuresOf, verdictWords } from './assessment.ts';

const euros = (minor) => formatMoney(minor, 'EUR');
const statement = signedFor(
  SANDBOX_INDEX.publicKey,
  statementOf({
    from: '2026-09-01',
    to: '2026-11-30',
    rows: [
      ['2026-09-03', 30_000, 'salary'],
      ['2026-09-01', -9_000, 'debt-payment'],
      ['2026-10-01', 19_000, 'salary'],
      ['2026-11-01', 5_000, 'salary'],
    ],
  }),
);

function missOf(requirements) {
  const policy = policyWith({ months: 3, ...requirements });
  const { qualifies, verdicts, measures } = assess(statement, policy, { today: TODAY });
  expect(qualifies).toBe(false);
  return verdictWords(verdicts[0], policy, measures);
}

describe('a miss says by how much', () => {
  test('regular income counts the weakest month that is needed, not the weakest of all', () => {
    expect(missOf({ regularIncome: { atLeast: '20000', inMonths: 2 } })).toContain(
      `in 1 of 3 months, which is 1 month too few. Up to ${euros(1_000n)} more`,
    );
  });

  test.each([
    [{ averageIncome: { atLeast: '18001' } }, `${euros(18_000n)}, which is ${euros(1n)} short`],
    [{ overdraftDays: { atMost: 1 } }, 'on 2 days, which is 1 too many'],
    [{ debtRatio: { atMostBps: 1000 } }, `${euros(9_000n)}, which is ${euros(3_600n)} too much`],
  ])('%j', (requirements, words) => {
    expect(missOf(requirements)).toContain(words);
  });
});

test.each([
  [{ months: 4 }, /too short/],
  [{ months: 3, currency: 'USD' }, /in EUR/],
  [{ months: 3, maxAgeDays: 20 }, /too old/],
  [{ months: 3, banks: [SANDBOX_INDEX.publicKey] }, /does not trust/],
])('a statement that is unusable under %j never qualifies', (changes, cause) => {
  const { qualifies, obstacle } = assess(statement, policyWith(changes), { today: TODAY });
  expect(qualifies).toBe(false);
  expect(obstacle).toMatch(cause);
});

test('a signing key counts with an offer of a Market, and not with an older one', () => {
  const certificate = { bank: SANDBOX_INDEX.publicKey, through: '2027-06-30', signature: '' };
  const policy = policyWith({ months: 3, banks: [certificate.bank] });
  const under = (market?) =>
    assess({ ...statement, certificate }, policy, { today: TODAY, offer: { policy, market } });
  expect(under('ours').qualifies).toBe(true);
  expect(under().obstacle).toContain('too old');
});

test('the shortcut for many offers gives the plain measures', () => {
  for (const { id } of DEMO_CUSTOMERS) {
    const history = demoStatement(id, TODAY);
    for (const months of [12, 1, 6, 1]) {
      expect(measuresOf(history, months)).toEqual(measure(history, months));
    }
  }
});
