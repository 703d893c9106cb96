import { InvalidArgumentError } from 'commander';
import { dayOf, isDate, type Day } from '../domain/calendar.ts';

export function day(text: string): Day {
  if (isDate(text)) return dayOf(text);
  throw new InvalidArgumentError('It must be a date that exists, written as 2026-12-31.');
}
