/** What every reader makes of its format, before accounts, balances and types are settled. */
import type { Evidence } from '../classify/classify.ts';

/** Millionths of a currency unit, since a file may name its currency late or never. */
export type Micros = bigint;

export interface Entry extends Evidence {
  line: number;
  amount: Micros;
  /** Where the entry names one of its own. */
  currency?: string;
  /** After this entry, where the file gives it. Some banks do only once a day. */
  balance?: Micros;
}

/** One account's entries over one period: a statement, a page of one, or a table. */
export interface Section {
  line: number;
  account?: string;
  /** The account is known by a label such as "Current" or a masked number, which others share. */
  hasSharedName?: boolean;
  /** Whose account it is, by name. */
  owner?: string;
  currency?: string;
  /** The period, where the file states it. */
  from?: string;
  to?: string;
  /** The day on which the file was made. */
  issued?: string;
  /** Before and after all of the entries. */
  opening?: Micros;
  closing?: Micros;
  /** The balance at the end of some day, which need not be the last. */
  snapshot?: { date: string; amount: Micros };
  /** Why the section's balances cannot be relied on, as a sentence. */
  fault?: string;
  /** It only announces entries, which a statement of the same days repeats. */
  isNotification?: boolean;
  /** For one page of a longer answer: how much of the whole it vouches for, from 0 to 1. */
  shareOfAnswer?: number;
  entries: Entry[];
}

export function total(entries: { amount: Micros }[]): Micros {
  return entries.reduce((sum, { amount }) => sum + amount, 0n);
}

/** The earliest and the latest of some dates. */
export function span(dates: (string | undefined)[]): { first?: string; last?: string } {
  let first: string | undefined;
  let last: string | undefined;
  for (const date of dates) {
    if (date === undefined) continue;
    if (first === undefined || date < first) first = date;
    if (last === undefined || date > last) last = date;
  }
  return { first, last };
}

export function byDate(a: { date: string }, b: { date: string }): number {
  return a.date < b.date ? -1 : Number(a.date > b.date);
}
