/** Tells the rows that are not booked, by a status, a mark on the description or a heading. */
import { fold, remembering } from '../../words.ts';
import type { Inquiry } from '../inquiry.ts';
import { chainOf } from '../running-balance.ts';
import { spell } from '../text/amounts.ts';
import type { Columns } from './layout.ts';
import type { RowEntry } from './reader.ts';
import type { Row } from './table.ts';
import { BOOKED_HEADINGS, NOT_BOOKED, PENDING, YES } from './vocabulary.ts';

/** `(Pending) SHOP`, `Pending: SHOP` and `SHOP - pending`, but not `PATENT PENDING LTD`. */
const MARK_EDGES = /[()[\]*:]|\s[-–]\s/;

/** `hasBalances` says that booked rows have a running balance, so that a row without one stands out. */
export function pendingTest(
  columns: Columns,
  hasBalances: boolean,
): (cells: string[], isDated: boolean) => boolean {
  const isPending = remembering((text) => PENDING.test(fold(text)));
  const isNotBooked = remembering((text) => text.length < 30 && NOT_BOOKED.test(fold(text)));
  const isShort = (cell: string): boolean => /^\p{L}[\p{L} .]{3,30}$/u.test(cell);
  const cellAt = (cells: string[], i: number | undefined): string => cells[i ?? -1] ?? '';

  return (cells, isDated) => {
    if (isNotBooked(cellAt(cells, columns.status))) return true;
    if (columns.pending !== undefined && YES.test(fold(cellAt(cells, columns.pending))))
      return true;
    if (!isDated && isNotBooked(cellAt(cells, columns.date))) return true;
    const isUntouched = !spell(cellAt(cells, columns.balance));
    return cells.some((cell, i) => {
      if (!columns.text.includes(i)) return isShort(cell) && (isPending(cell) || cell === 'Memo');
      if (!isUntouched) return false;
      const [marks, words] = [cell.split(MARK_EDGES), cell.split(' ')];
      if ([...marks, words[0]!].some((mark) => isShort(mark.trim()) && isPending(mark)))
        return true;
      // Where every other row moved the balance, less is enough.
      return (
        hasBalances &&
        (words.some(isPending) || isNotBooked(marks[0]!) || /^[([]\D+[)\]]/.test(cell))
      );
    });
  };
}

/** The rows below a heading such as "Pending transactions", up to the heading of the booked ones. */
export function rowsUnderPendingHeading(rows: Row[], start: number): Set<Row> {
  const found = new Set<Row>();
  let heading: number | undefined;
  const endAt = (end: number): void => {
    for (const row of rows.slice(heading ?? end, end)) found.add(row);
    heading = undefined;
  };
  for (const [i, { cells }] of rows.entries()) {
    if (cells.some((cell, at) => at > 0 && cell !== '') || cells[0]!.length > 40) continue;
    const text = fold(cells[0]!);
    if (PENDING.test(text)) heading ??= i;
    else if (BOOKED_HEADINGS.test(text)) endAt(i);
  }
  // A title above the table does not make all of it pending.
  if ((heading ?? 0) > start) endAt(rows.length);
  return found;
}

/** A status can mislead: a row that later balances build on was booked. */
export function withoutPending(
  entries: RowEntry[],
  doubted: Set<Row>,
  inquiry: Inquiry,
): RowEntry[] {
  if (doubted.size === 0) return entries;
  const booked = entries.filter(({ row }) => !doubted.has(row));
  if (chainOf(entries).breaks.length < chainOf(booked).breaks.length) return entries;
  const lines = entries.filter(({ row }) => doubted.has(row)).map(({ line }) => line);
  inquiry.leftOut(lines, 'as pending or not booked');
  return booked;
}
