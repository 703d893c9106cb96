/** What every reader makes of its format, before accounts, balances and types are settled. */

/** Millionths of a currency unit, since a file may name its currency late or never. */
export type Micros = bigint;

export interface Entry {
  line: number;
  /** The booking date. */
  date: string;
  amount: Micros;
  /** Where the entry names one of its own. */
  currency?: string;
  description: string;
  /** The bank's codes, such as `purpose:SALA` or `ofx:INT`. */
  codes: string[];
  isReversal?: boolean;
  /** The other side's account, or the section's own where the two have the same owner. */
  otherAccount?: string;
}

/** One account's entries over one period: a statement, a page of one, or a table. */
export interface Section {
  line: number;
  account?: string;
  /** The account is known by a label such as "Current" or a masked number, which others share. */
  hasSharedName?: boolean;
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

export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
