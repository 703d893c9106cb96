import { expect, test } from 'vitest';
import { DAY, MINA, recordAt, statementFor, termsOf } from '../../../tests/support/loans.ts';
import { DEMO_BANK } from '../../chain/network.ts';
import { reachOf } from './reach.ts';

const statement = statementFor(DEMO_BANK);
const offerAt = (address, maxOpenLoans = 1, market = 'ours') => ({
  ...termsOf('lender', { instant: { firstLoanNano: 100n * MINA, maxOpenLoans } }),
  address,
  market,
  balanceNano: 300n * MINA,
});
const loanFrom = (offer, changes?) => ({
  offer,
  subject: statement.subject.publicKey,
  record: recordAt('active', 'wallet', changes),
});
const reach = (offer, dealings, slot = 0) => reachOf(offer, { statement, dealings, slot });

test('an earned limit counts with its own offer, as far as that can pay', () => {
  const repaid = { stage: 'closed', principalNano: 0n, earnedLimitNano: 400n * MINA };
  const dealings = [loanFrom(offerAt('a'), repaid)];
  expect(reach(offerAt('a'), dealings)).toEqual({ limitNano: 400n * MINA, mostNano: 300n * MINA });
  expect(reach(offerAt('b'), dealings)).toEqual({ limitNano: 100n * MINA, mostNano: 100n * MINA });
});

test('open and overdue loans stand in the way, if they are in the same credit file', () => {
  const loans = [loanFrom(offerAt('a'))];
  expect(reach(offerAt('a', 8), loans).obstacle).toContain('a loan from this offer');
  expect(reach(offerAt('b'), loans).obstacle).toContain('allows 1 open loan');
  expect(reach(offerAt('b', 2), loans).obstacle).toBeUndefined();
  expect(reach(offerAt('b', 2), loans, 31 * DAY).obstacle).toContain('overdue');
  expect(reach(offerAt('b', 1, 'another'), loans).obstacle).toBeUndefined();
});
