import { expect, test } from 'vitest';
import { DAY, recordAt } from '../../../tests/support/loans.ts';
import { tokenAsset } from '../../domain/asset.ts';
import { SANDBOX_TOKEN } from '../../sandbox/accounts.ts';
import { calendarFile } from './calendar-file.ts';
import { dueDatesOf } from './due-dates.ts';

const asset = tokenAsset(SANDBOX_TOKEN.address, [SANDBOX_TOKEN]);
const offer = { address: 'offer', rateBps: 0, termDays: 90, instalments: 3, asset };
const clock = { slot: 10 * DAY, timeMs: Date.UTC(2027, 0, 11) };

test('each payment that is left is an entry, with its date, amount and currency', () => {
  const loan = { offeredNano: 300_750_000n, principalNano: 200_500_000n, paidNano: 100_250_000n };
  const dealing = { offer, subject: 'ada', record: recordAt('active', 'wallet', loan) };
  const lines = calendarFile(dueDatesOf(dealing, clock, 'link'), 0).split('\r\n');
  expect(lines.filter((line) => /^(UID|DTSTART|SUMMARY)/.test(line))).toEqual([
    'UID:offer-0-ada-2',
    'DTSTART:20270302T000000Z',
    'SUMMARY:Loan payment 2 of 3: 100.25 USD is due',
    'UID:offer-0-ada',
    'DTSTART:20270401T000000Z',
    'SUMMARY:Loan payment 3 of 3: 100.25 USD is due',
  ]);
});
