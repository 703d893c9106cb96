/** The building blocks of a demo account: each habit gives one month's entries. */
import { firstDayOf, lastDayOf, type Day, type Month } from '../src/domain/calendar.ts';
import type { TransactionType } from '../src/domain/transaction.ts';
import type { Random } from './random.ts';

export interface DemoEntry {
  day: Day;
  cents: number;
  type: TransactionType;
  description: string;
}

export type Habit = (month: Month, random: Random) => DemoEntry[];
/** A fixed amount, or a range to draw from. Money out is negative. */
export type Euros = number | [number, number];
type Schedule = (month: Month, random: Random) => Day[];

export function habit(
  when: Schedule,
  type: TransactionType,
  euros: Euros,
  ...texts: string[]
): Habit {
  return (month, random) =>
    when(month, random).map((day) => ({
      day,
      cents: drawCents(euros, random),
      type,
      description: random.pick(texts),
    }));
}

export function drawCents(euros: Euros, random: Random): number {
  const cents = [euros].flat().map((bound) => Math.round(bound * 100));
  return random.between(Math.min(...cents), Math.max(...cents));
}

/** Once a month, on a date up to the 28th. */
export function on(date: number): Schedule {
  return (month) => [firstDayOf(month) + date - 1];
}

/** As `on`, but brought forward to Friday where the date is at a weekend. */
export function onWorkday(date: number): Schedule {
  return (month) => {
    const day = firstDayOf(month) + date - 1;
    return [day - Math.max(0, weekdayOf(day) - FRIDAY)];
  };
}

export const daily: Schedule = (month) =>
  Array.from({ length: lastDayOf(month) - firstDayOf(month) + 1 }, (_, i) => firstDayOf(month) + i);

export const onFridays: Schedule = (month, random) =>
  daily(month, random).filter((day) => weekdayOf(day) === FRIDAY);

/** From `least` to `most` times a month, on any days. */
export function sometimes(least: number, most = least): Schedule {
  return (month, random) =>
    Array.from({ length: random.between(least, most) }, () =>
      random.between(firstDayOf(month), lastDayOf(month)),
    );
}

/** Only in some months of the year, where January is 1. */
export function inMonths(months: number[], when: Schedule): Schedule {
  return (month, random) => (months.includes((month % 12) + 1) ? when(month, random) : []);
}

const FRIDAY = 4;

/** Monday is 0. */
function weekdayOf(day: Day): number {
  return (day + 3) % 7;
}
