import { expect, test } from 'vitest';
import { DAY, recordAt } from '../../tests/support/loans.ts';
import { countHistory, hasHistory } from './credit-history.ts';

const at = (stage, changes?) => ({ record: recordAt(stage, 'wallet', changes) });
const NONE = { defaulted: 0, late: 0, 'repaid-late': 0, active: 0, offered: 0, repaid: 0 };

test('a repaid loan counts once, and still counts under a new request', () => {
  const closed = at('closed', { ending: 'repaid-late', loansRepaidLate: 1, loansRepaidOnTime: 2 });
  const again = at('requested', { loansRepaidLate: 1 });
  expect(countHistory([closed, again], 0)).toEqual({ ...NONE, repaid: 2, 'repaid-late': 2 });
});

test('the clock turns loans late and defaulted, and lets offers lapse', () => {
  const dealings = [at('active'), at('offered')];
  expect(countHistory(dealings, DAY)).toEqual({ ...NONE, active: 1, offered: 1 });
  expect(countHistory(dealings, 30 * DAY + 1)).toEqual({ ...NONE, late: 1 });
  expect(countHistory(dealings, 60 * DAY + 1)).toEqual({ ...NONE, defaulted: 1 });
});

test('a request that led to no loan is no history', () => {
  for (const stage of ['requested', 'more-asked', 'closed']) {
    expect(hasHistory(at(stage), 0)).toBe(false);
  }
});
