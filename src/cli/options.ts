/** Parsers for option values that several commands take. */
import { InvalidArgumentError } from 'commander';
import { isHttpUrl } from '../chain/transport.ts';
import { dayOf, isDate, type Day } from '../domain/calendar.ts';
import { isAddress } from '../domain/keys.ts';
import { MINA_DECIMALS } from '../domain/money.ts';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** Port 0 takes any free one. */
export const port = wholeNumber(0, 65_535);

/** `what` finishes the sentence "It must be …". */
export function matching(pattern: RegExp, what: string): (text: string) => string {
  return (text) => {
    if (pattern.test(text)) return text;
    throw new InvalidArgumentError(`It must be ${what}.`);
  };
}

export function httpUrl(text: string): string {
  if (isHttpUrl(text)) return text;
  throw new InvalidArgumentError('It must start with http:// or https://, and hold no password.');
}

export function fee(text: string): bigint {
  const [, whole, fraction = ''] = /^(\d{1,2})(?:\.(\d{1,9}))?$/.exec(text) ?? [];
  if (whole) return BigInt(whole + fraction.padEnd(MINA_DECIMALS, '0'));
  throw new InvalidArgumentError('It must be an amount of MINA below 100, such as 0.1.');
}

export function day(text: string): Day {
  if (isDate(text)) return dayOf(text);
  throw new InvalidArgumentError('It must be a date that exists, written as 2026-12-31.');
}

export function address(text: string): string {
  if (isAddress(text)) return text;
  throw new InvalidArgumentError('It must be a Mina address.');
}
