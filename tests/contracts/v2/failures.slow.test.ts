/** Every assertion in version 2, provoked on variables and past all of the app's checks. */
import { afterEach, describe, expect, test, vi } from 'vitest';
import { FAILURES } from '../../../src/contracts/v2/failures.ts';
import { ALL_FAILURES } from './on-variables.ts';
import { HONEST_CALLS, REFUSALS } from './refusals.ts';

afterEach(() => vi.restoreAllMocks());

test('every failure has a case that provokes it', () => {
  const untested = Object.keys(FAILURES).filter((name) => !Object.keys(REFUSALS[name] ?? {})[0]);
  expect(untested).toEqual([]);
});

test('no message contains another, so each case can pass for one failure alone', () => {
  const messages = Object.values(ALL_FAILURES);
  for (const message of messages) {
    expect(messages.filter((other) => other.includes(message))).toEqual([message]);
  }
});

describe('the circuits accept', () => {
  test.each(Object.entries(HONEST_CALLS))('%s', async (_, run) => {
    expect(await run()).toBe('holds');
  });
});

describe.each(Object.entries(REFUSALS))('%s', (name, cases) => {
  test.each(Object.entries(cases))('%s', async (_, run) => {
    expect(await run()).toBe(name);
  });
});
