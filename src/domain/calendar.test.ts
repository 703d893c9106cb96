import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dateOf,
  dayAt,
  dayOf,
  daysIn,
  firstDayOf,
  isDate,
  lastDayOf,
  monthOf,
} from './calendar.ts';
import { anchorOf, dayOfSlot, lastSlotOfDay, MS_PER_SLOT, timeMsOfSlot } from './slots.ts';

test('every day has one date, and lies in its month', () => {
  const holds = (day) => {
    expect(dayOf(dateOf(day))).toBe(day);
    expect(firstDayOf(monthOf(day))).toBeLessThanOrEqual(day);
    expect(lastDayOf(monthOf(day))).toBeGreaterThanOrEqual(day);
  };
  fc.assert(fc.property(fc.nat(dayOf('9999-12-31')), holds), { seed: 1 });
});

test('February follows the Gregorian rule', () => {
  const february = (year) => daysIn(monthOf(dayOf(`${year}-02-01`)));
  expect([2000, 2026, 2028, 2100].map(february)).toEqual([29, 28, 29, 28]);
});

test.each(['2026-02-29', '2026-04-31', '2026-13-01', '1969-12-31', '2026-1-1', '21/12/2026', ''])(
  '"%s" is no date',
  (text) => expect(isDate(text)).toBe(false),
);

test('a booking date is taken as written, whatever its time zone', () => {
  expect(dateOf(dayOf('2026-11-30T23:30:00-08:00'))).toBe('2026-11-30');
});

test("an anchor gives each slot its day, whenever the chain's genesis was", () => {
  const clock = { slot: 123_456, timeMs: Date.parse('2026-12-21T23:58:30Z') };
  const anchor = anchorOf(clock);
  expect(dayOfSlot(clock.slot, anchor)).toBe(dayAt(clock.timeMs));
  expect(lastSlotOfDay(dayAt(clock.timeMs), anchor)).toBe(clock.slot);
  expect(dateOf(dayOfSlot(clock.slot + 1, anchor))).toBe('2026-12-22');
  expect(timeMsOfSlot(clock.slot + 2, clock)).toBe(clock.timeMs + 2 * MS_PER_SLOT);
});
