import { expect, test } from 'vitest';
import { DAY, MINA, recordAt } from '../../../tests/support/loans.ts';
import { borrowingPlace, lendingPlace } from './tours.ts';

const [first, second] = [{ address: 'one' }, { address: 'two' }];
const loan = (changes?) => [{ offer: second, record: recordAt('active', 'wallet', changes) }];

test.each([
  ['no statement', { hasStatement: false }, { step: 0 }],
  ['a statement', {}, { step: 1, offer: first }],
  ['no offer to take', { offers: [] }, { step: 1, offer: undefined }],
  ['an offer of their own choice', { viewing: 'two' }, { step: 2, offer: second }],
  ['an offer that they miss', { viewing: 'three' }, { step: 1, offer: first }],
  ['a loan', { dealings: loan(), hasStatement: false }, { step: 3, offer: second }],
  ['a payment', { dealings: loan({ principalNano: 300n * MINA }) }, { step: 4 }],
])('the tour finds a borrower with %s', (_, changes, place) => {
  const borrower = { hasStatement: true, dealings: [], offers: [first, second], ...changes };
  expect(borrowingPlace(borrower)).toEqual(place);
});

test.each([
  ['a rejection', 'closed', 'open', 1],
  ['a question', 'more-asked', 'open', 1],
  ['an offer that lapsed', 'offered', 'open', 1],
  ['a request to an offer that was closed', 'requested', 'closed', 0],
  ['a loan from an offer that was closed', 'active', 'closed', 4],
])('the tour finds a lender after %s', (_, stage, status, step) => {
  const offer = { address: 'one', status };
  const dealing = { offer, record: recordAt(stage, 'wallet') };
  expect(lendingPlace([offer], [dealing], 2 * DAY).step).toBe(step);
});
