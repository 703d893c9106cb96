/** Every assertion in the circuits, provoked on variables and past all of the app's checks. */
import { afterEach, describe, expect, test, vi } from 'vitest';
import { FAILURES } from '../../src/contracts/failures.ts';
import { outcomeOf } from '../support/circuits.ts';
import { CREDIT_REFUSALS, honestFigures, honestPortableProof } from './credit-refusals.ts';
import { HONEST_CALLS, LOAN_REFUSALS } from './loan-refusals.ts';

const REFUSALS = { ...CREDIT_REFUSALS, ...LOAN_REFUSALS };

afterEach(() => vi.restoreAllMocks());

test('every failure has a case that provokes it', () => {
  const untested = Object.keys(FAILURES).filter((name) => !Object.keys(REFUSALS[name] ?? {})[0]);
  expect(untested).toEqual([]);
  expect(Object.keys(FAILURES)).toEqual(expect.arrayContaining(Object.keys(REFUSALS)));
});

test('no message contains another, so each case can pass for one failure alone', () => {
  const messages = Object.values(FAILURES);
  for (const message of messages) {
    expect(messages.filter((other) => other.includes(message))).toEqual([message]);
  }
});

describe('the circuits accept', () => {
  const honest = {
    ...HONEST_CALLS,
    'figures at every threshold': honestFigures,
    'a portable proof': honestPortableProof,
  };
  test.each(Object.entries(honest))('%s', async (_, run) => {
    expect(await outcomeOf(run())).toBe('holds');
  });
});

describe.each(Object.entries(REFUSALS))('%s', (name, cases) => {
  test.each(Object.entries(cases))('%s', async (_, run) => {
    expect(await outcomeOf(run())).toBe(name);
  });
});
