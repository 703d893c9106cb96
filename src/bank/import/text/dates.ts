/** Dates as banks spell them. A time after the date is ignored, and so is its zone. */
import { dateOf, dayOf, isDate } from '../../../domain/calendar.ts';
import { DATE_ORDERS, type DateOrder } from '../inquiry.ts';
import { fold } from '../../words.ts';

/** What a cell means in each order in which it is a date at all. */
export type Readings = Partial<Record<DateOrder, string>>;

const LOCALES = 'en de fr es pt it nl sv da nb fi pl cs sk hu ro tr ru el'.split(' ');
const TIME = /(?:[T\s,_-]+|\s+(?:at|um|à|kl\.?)\s+)\d{1,2}(?::\d\d|h\d\d)[\w\s:.,+()[\]/-]*$/i;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?\d{4,6}(?:[.[Z+-].*)?)?$/;
const COMPACT_YEAR_LAST = /^(\d\d)(\d\d)(20\d\d)$/;
const NUMERIC =
  /^(\d{1,4}) ?[-./年년] ?(\d{1,2}) ?[-./月월] ?(\d{1,4})[.日일]?(?:Z|[+-]\d\d:\d\d| \d\d\.\d\d(?:\.\d\d)?)?$/;
const FILLERS = new Set(['de', 'of', 'st', 'nd', 'rd', 'th', 'er', 'r', 'г']);

let names: { months: Map<string, number>; weekdays: Set<string> } | undefined;

export function readingsOf(cell: string): Readings | undefined {
  if (cell.length < 6 || cell.length > 64) return undefined;
  const text = cell
    .normalize('NFKC')
    .replace(/[‐-―]/g, '-')
    .replace(/^'/, '')
    .replace(TIME, '')
    .trim();
  const compact = COMPACT.exec(text);
  const yearFirst = compact && toDate(compact[1]!, compact[2]!, compact[3]!);
  if (yearFirst) return inEveryOrder(yearFirst);
  const numeric = NUMERIC.exec(text) ?? COMPACT_YEAR_LAST.exec(text);
  if (!numeric) return inEveryOrder(withMonthName(text));

  const [a, b, c] = numeric.slice(1) as [string, string, string];
  if (a.length === 4) return inEveryOrder(toDate(a, b, c));
  const readings = { dmy: toDate(c, b, a), mdy: toDate(c, a, b), ymd: toDate(a, b, c) };
  return DATE_ORDERS.some((order) => readings[order]) ? readings : undefined;
}

/** A two-digit year is from 1970 to 2069. */
export function toDate(year: string, month: string, day: string): string | undefined {
  const century = year.length === 2 ? (year < '70' ? '20' : '19') : '';
  const date = `${century}${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return date < '2200' && isDate(date) ? date : undefined;
}

export function addDays(date: string, days: number): string {
  return dateOf(Math.max(0, dayOf(date) + days));
}

/**
 * The first day that an opening balance speaks for. Banks date it either on that day or on the one
 * before, so only the 1st of a month is taken at its word.
 */
export function firstDayAfterBalance(date: string): string {
  return date.endsWith('-01') ? date : addDays(date, 1);
}

function inEveryOrder(date: string | undefined): Readings | undefined {
  return date === undefined ? undefined : { dmy: date, mdy: date, ymd: date };
}

function withMonthName(text: string): string | undefined {
  const tokens = fold(text).match(/\d+|\p{L}+/gu) ?? [];
  const numbers = tokens.filter((token) => /^\d/.test(token));
  if (numbers.length !== 2) return undefined;
  const { months, weekdays } = (names ??= calendarNames());
  const others = tokens.filter((token) => !numbers.includes(token) && !FILLERS.has(token));
  if (others.length === 2 && weekdays.has(others[0]!)) others.shift();
  const month = others.length === 1 ? months.get(others[0]!) : undefined;
  if (month === undefined) return undefined;
  const [day, year] = numbers[0]!.length === 4 ? numbers.reverse() : numbers;
  return toDate(year!, String(month), day!);
}

function calendarNames(): NonNullable<typeof names> {
  const months = new Map([
    ['sep', 9],
    ['sept', 9],
    ['mrz', 3],
    ['maerz', 3],
    ['jan', 1],
    ['fev', 2],
  ]);
  const weekdays = new Set<string>();
  for (const locale of LOCALES) {
    for (const width of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(locale, {
        weekday: width,
        day: 'numeric',
        month: width,
        timeZone: 'UTC',
      });
      for (let month = 1; month <= 12; month++) {
        for (const { type, value } of format.formatToParts(Date.UTC(2021, month - 1, month))) {
          const name = fold(value);
          if (type === 'weekday') weekdays.add(name);
          if (type === 'month' && !months.has(name)) months.set(name, month);
        }
      }
    }
  }
  return { months, weekdays };
}
