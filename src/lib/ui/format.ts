/** Dates, rates and rounded amounts in the user's locale. Exact money is in domain/money.ts. */
import { dayOf, MS_PER_DAY, type Day } from '../../domain/calendar.ts';
import { toDecimal } from '../../domain/money.ts';

const dayFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const timeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const percentFormat = new Intl.NumberFormat(undefined, {
  style: 'percent',
  maximumFractionDigits: 2,
});

/** A calendar day, or a `YYYY-MM-DD` date: the same in every time zone. */
export function formatDay(day: Day | string): string {
  return dayFormat.format((typeof day === 'string' ? dayOf(day) : day) * MS_PER_DAY);
}

/** The date of a moment, in the user's time zone. */
export function formatDate(timeMs: number): string {
  return dateFormat.format(timeMs);
}

export function formatDateTime(timeMs: number): string {
  return timeFormat.format(timeMs);
}

export function formatPercent(bps: number): string {
  return percentFormat.format(toDecimal(BigInt(bps), 4));
}

/** `1 day`, `3 days`. */
export function plural(count: number | bigint, noun: string): string {
  return `${count.toLocaleString()} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** In the largest unit that fits twice, to the nearest whole: `90 seconds`, `5 hours`, `12 days`. */
export function formatDuration(durationMs: number): string {
  const units = { day: MS_PER_DAY, hour: 3_600_000, minute: 60_000 };
  const [unit, ms] = Object.entries(units).find(([, ms]) => durationMs >= 2 * ms) ?? [
    'second',
    1000,
  ];
  return plural(Math.max(1, Math.round(durationMs / ms)), unit);
}

/** `a, b and c`. The pages are in English, so their lists are too. */
export function formatList(items: string[], type: Intl.ListFormatType = 'conjunction'): string {
  return new Intl.ListFormat('en-GB', { type }).format(items);
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
