import { expect, test } from 'vitest';
import { DAY, recordAt } from '../../../tests/support/loans.ts';
import { countHistory, hasHistory, historyBefore, withBankDoubt } from './credit-history.ts';

const offer = { address: 'one', status: 'open', policy: { banks: ['bank'] } };
const at = (stage, changes?, under = offer) => ({
  offer: under,
  record: recordAt(stage, 'wallet', { bank: 'bank', ...changes }),
});
const NONE = {
  defaulted: 0,
  late: 0,
  'repaid-late': 0,
  active: 0,
  offered: 0,
  requested: 0,
  repaid: 0,
};

test('a repaid loan counts once, and still counts under a new request', () => {
  const closed = at('closed', { ending: 'repaid-late', loansRepaidLate: 1, loansRepaidOnTime: 2 });
  const again = at('requested', { loansRepaidLate: 1 });
  expect(countHistory([closed, again], 0)).toEqual({
    ...NONE,
    repaid: 2,
    'repaid-late': 2,
    requested: 1,
  });
});

test('the clock turns loans late and defaulted, and lets offers lapse', () => {
  const dealings = [at('active'), at('offered')];
  expect(countHistory(dealings, DAY)).toEqual({ ...NONE, active: 1, offered: 1 });
  expect(countHistory(dealings, 30 * DAY + 1)).toEqual({ ...NONE, late: 1 });
  expect(countHistory(dealings, 60 * DAY + 1)).toEqual({ ...NONE, defaulted: 1 });
});

test('open requests count, but not one that ended or whose offer is closed', () => {
  expect(countHistory([at('requested'), at('more-asked')], 0)).toEqual({ ...NONE, requested: 2 });
  expect(hasHistory(at('closed'), 0)).toBe(false);
  expect(hasHistory(at('requested', {}, { ...offer, status: 'closed' }), 0)).toBe(false);
});

test('a request is not its own precedent, but its earlier loans are', () => {
  const request = at('requested', { loansRepaidLate: 1 });
  const history = [request, at('requested', {}, { ...offer, address: 'two' })];
  const counts = countHistory(historyBefore(request, history), 0);
  expect(counts).toEqual({ ...NONE, 'repaid-late': 1, requested: 1 });
});

test('an entry in doubt shows, and counts for nothing', () => {
  const doubted = { ...at('active', { loansRepaidOnTime: 9 }), doubt: 'Made up.' };
  expect([hasHistory(doubted, 0), countHistory([doubted], 0)]).toEqual([true, NONE]);
});

test('a bank is known under any of its keys, and an unknown one is doubted', () => {
  const underOldKey = at('active', { bank: 'old' });
  expect(withBankDoubt(underOldKey, ['bank', 'old']).doubt).toBeUndefined();
  expect(withBankDoubt(underOldKey, ['bank']).doubt).toBeDefined();
});

test('loans that a later request relabelled are doubted if they may rest on an unknown bank', () => {
  const mixed = { ...offer, policy: { banks: ['bank', 'own'] } };
  const doubtOf = (stage, changes, under = mixed) =>
    withBankDoubt(at(stage, { loansRepaidOnTime: 1, ...changes }, under), ['bank']).doubt;
  expect(doubtOf('requested', {})).toMatch(/unknown bank/);
  expect(doubtOf('requested', {}, offer)).toBeUndefined();
  expect(doubtOf('closed', { ending: 'repaid' })).toBeUndefined();
  expect(doubtOf('active', {})).toBeUndefined();
});

test("a Market's offer cannot relabel loans, so another bank in its policy casts no doubt", () => {
  const made = { ...offer, market: 'market', policy: { banks: ['bank', 'own'] } };
  const again = at('requested', { loansRepaidOnTime: 1 }, made);
  expect(withBankDoubt(again, ['bank']).doubt).toBeUndefined();
  expect(withBankDoubt(again, ['own']).doubt).toMatch(/Anyone can make a bank key/);
});
