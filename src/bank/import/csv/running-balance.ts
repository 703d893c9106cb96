/** What a column of running balances says of the rows' order and of the opening balance. */
import { byDate, groupBy, total, type Entry, type Micros } from '../section.ts';

export interface TableEntry extends Entry {
  /** After this entry. Some banks give it only once a day. */
  balance?: Micros;
}

export interface Chain {
  /** In the order of booking. */
  entries: TableEntry[];
  opening?: Micros;
  /** The rows whose balance does not follow from the one before. */
  breaks: { entry: TableEntry; expected: Micros }[];
}

/** Reads the rows downwards or upwards: as the balances say, or else as the dates do. */
export function chainOf(rows: TableEntry[]): Chain {
  const [likely, other] = isNewestFirst(rows)
    ? [rows.toReversed(), rows]
    : [rows, rows.toReversed()];
  const first = follow(likely);
  if (first.breaks.length === 0) return first;
  const second = follow(other);
  if (second.breaks.length === 0) return second;
  return followByDay(likely) ?? (second.breaks.length < first.breaks.length ? second : first);
}

export function isNewestFirst(rows: TableEntry[]): boolean {
  return rows.reduce((trend, row, i) => trend + byDate(rows[i - 1] ?? row, row), 0) > 0;
}

function follow(entries: TableEntry[]): Chain {
  const chain: Chain = { entries, breaks: [] };
  let moved = 0n;
  let offset: Micros | undefined;
  for (const entry of entries) {
    moved += entry.amount;
    if (entry.balance === undefined) continue;
    if (offset !== undefined && offset + moved !== entry.balance) {
      chain.breaks.push({ entry, expected: offset + moved });
    }
    offset = entry.balance - moved;
    chain.opening ??= offset;
  }
  return chain;
}

/** For tables whose rows are in no order within a day: each day must end on one of its balances. */
function followByDay(rows: TableEntry[]): Chain | undefined {
  const entries = rows.toSorted(byDate);
  const days = [...groupBy(entries, ({ date }) => date).values()];
  if (days.length < 2) return undefined;
  let moved = 0n;
  let openings: Set<Micros> | undefined;
  for (const day of days) {
    moved += total(day);
    const possible = day.flatMap(({ balance }) => (balance === undefined ? [] : [balance - moved]));
    if (possible.length > 0)
      openings = new Set(possible.filter((opening) => openings?.has(opening) ?? true));
  }
  return openings?.size === 1 ? { entries, opening: [...openings][0], breaks: [] } : undefined;
}
