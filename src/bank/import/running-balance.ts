/** What running balances say of the rows' order and of the opening balance. */
import type { Inquiry } from './inquiry.ts';
import { byDate, total, type Entry, type Micros, type Section } from './section.ts';
import { showAmount } from './text/amounts.ts';

export interface Chain {
  /** In the order of booking. */
  entries: Entry[];
  opening?: Micros;
  /** The rows whose balance does not follow from the one before. */
  breaks: { entry: Entry; expected: Micros }[];
}

/** The rows in the order of booking, with the opening balance or the fault that their balances give. */
export function withBalances(
  rows: Entry[],
  inquiry: Inquiry,
): Pick<Section, 'entries' | 'opening' | 'fault'> {
  const { entries, opening, breaks } = chainOf(rows);
  if (breaks[0]) {
    const { entry, expected } = breaks[0];
    const show = (amount: Micros): string => showAmount(amount, entry.currency);
    const fault = `The balances do not add up: the one at line ${entry.line} is ${show(entry.balance!)}, and the row before leads to ${show(expected)}, a difference of ${show(entry.balance! - expected)}.`;
    return { entries, opening, fault };
  }
  const early = entries.find((entry, i) => byDate(entries[i - 1] ?? entry, entry) > 0);
  if (early && opening !== undefined) {
    inquiry.note(
      `The running balance does not follow the dates (line ${early.line}). Daily balances are worked out by date, and may differ from the file's.`,
    );
  }
  return { entries, opening };
}

/** Reads the rows downwards or upwards: as the balances say, or else as the dates do. */
export function chainOf(rows: Entry[]): Chain {
  const [likely, other] = isNewestFirst(rows)
    ? [rows.toReversed(), rows]
    : [rows, rows.toReversed()];
  const first = follow(likely);
  if (first.breaks.length === 0) return first;
  const second = follow(other);
  if (second.breaks.length === 0) return second;
  return followByDay(likely) ?? (second.breaks.length < first.breaks.length ? second : first);
}

export function isNewestFirst(rows: Entry[]): boolean {
  return rows.reduce((trend, row, i) => trend + byDate(rows[i - 1] ?? row, row), 0) > 0;
}

function follow(entries: Entry[]): Chain {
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

/** For rows that are in no order within a day: each day must end on one of its balances. */
function followByDay(rows: Entry[]): Chain | undefined {
  const entries = rows.toSorted(byDate);
  const days = [...Map.groupBy(entries, ({ date }) => date).values()];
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
