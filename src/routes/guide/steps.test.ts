import { expect, test } from 'vitest';
import { DAY, recordAt } from '../../../tests/support/loans.ts';
import { placeOf } from './steps.ts';

test.each([
  ['a rejection', 'closed', 'open', 1],
  ['a question', 'more-asked', 'open', 1],
  ['an offer that lapsed', 'offered', 'open', 1],
  ['a request to an offer that was closed', 'requested', 'closed', 0],
  ['a loan from an offer that was closed', 'active', 'closed', 4],
])('the guide finds its way after %s', (_, stage, status, step) => {
  const offer = { address: 'one', status };
  const dealing = { offer, record: recordAt(stage, 'wallet') };
  expect(placeOf([offer], [dealing], 2 * DAY).step).toBe(step);
});
