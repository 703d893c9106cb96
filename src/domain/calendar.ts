/** Calendar dates as whole numbers, free of time zones. */

/** Days since 1970-01-01. */
export type Day = number;
/** Months since January of year 0. */
export type Month = number;

export const MS_PER_DAY = 86_400_000;

/** Whether the text is `YYYY-MM-DD` and such a day exists, from 1970 on. */
export function isDate(text: string): boolean {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text)) return false;
  const day = dayOf(text);
  return day >= 0 && dateOf(day) === text;
}

/** The day of a date. A time after the date is ignored, and so is its zone. */
export function dayOf(date: string): Day {
  return Date.parse(date.slice(0, 10)) / MS_PER_DAY;
}

export function dateOf(day: Day): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

/** The day, in UTC, of a moment. */
export function dayAt(timeMs: number): Day {
  return Math.floor(timeMs / MS_PER_DAY);
}

export function monthOf(day: Day): Month {
  const date = new Date(day * MS_PER_DAY);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

export function firstDayOf(month: Month): Day {
  return Date.UTC(Math.floor(month / 12), month % 12, 1) / MS_PER_DAY;
}

export function lastDayOf(month: Month): Day {
  return firstDayOf(month + 1) - 1;
}

export function daysIn(month: Month): number {
  return firstDayOf(month + 1) - firstDayOf(month);
}
