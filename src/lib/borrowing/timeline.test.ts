import { expect, test } from 'vitest';
import { DAY, recordAt } from '../../../tests/support/loans.ts';
import { timelineOf } from './timeline.ts';

const repaid = { stage: 'closed', ending: 'repaid' };

test.each([
  [{}, 1, ['Due']],
  [{ lastPaidSlot: 35 * DAY }, 40, ['Was due', 'Last payment', 'Defaults']],
  [{ lastPaidSlot: 5 * DAY }, 61, ['Last payment', 'Was due', 'Defaulted']],
  [{ ...repaid, lastPaidSlot: 5 * DAY }, 99, ['Repaid']],
  [{ ...repaid, ending: 'repaid-late', lastPaidSlot: 70 * DAY }, 99, ['Was due', 'Repaid']],
])('a loan with %j, on day %i, goes on with %j', (changes, day, labels) => {
  const record = recordAt('active', 'wallet', changes);
  const steps = timelineOf({ offer: { termDays: 30 }, record }, day * DAY);
  expect(steps.map(({ label }) => label)).toEqual(['Requested', 'Approved', 'Paid out', ...labels]);
});

test('an instant loan starts with its payout, and names the last of its instalments', () => {
  const dealing = { offer: { termDays: 90, instant: {} }, record: recordAt('active', 'wallet') };
  expect(timelineOf(dealing, DAY).map(({ label, slot }) => [label, slot / DAY])).toEqual([
    ['Paid out', 0],
    ['Due', 30],
    ['Last one due', 90],
  ]);
});
