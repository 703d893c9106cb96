/** Tells a table's entries from its other rows. A row that may be an entry is never dropped unsaid. */
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import { assertEntryCount, MAX_COLUMNS } from '../limits.ts';
import { spell } from '../text/amounts.ts';
import { readingsOf } from '../text/dates.ts';
import { fold } from '../text/words.ts';
import { isHeader } from './columns-by-names.ts';
import type { Layout } from './columns.ts';
import { balanceLabelOf } from './facts.ts';
import { hasNoMoney, isBlank, type Columns } from './layout.ts';
import type { DateCells } from './spellings.ts';
import { looksLikeEntry, type Row } from './table.ts';
import { NOT_BOOKED, PENDING, TOTAL_LABELS } from './vocabulary.ts';

export interface SortedRows {
  entries: Row[];
  /** Titles, footers and balance lines, which may state the account, the period or a balance. */
  others: Row[];
}

export function sortRows(
  rows: Row[],
  { columns, header, start }: Layout,
  dates: DateCells,
  inquiry: Inquiry,
): SortedRows {
  const entries: Row[] = [];
  const others = rows.slice(0, start).filter((row) => row !== header);
  const pending: number[] = [];
  const withoutAmount: number[] = [];
  const moneyColumns = [columns.amount, columns.debit, columns.credit].filter(
    (i) => i !== undefined,
  );
  let previous: Row | undefined;

  for (const row of rows.slice(start)) {
    const { line, cells } = row;
    const date = cells[columns.date] ?? '';
    const isDated = dates.readingsOf(date) !== undefined;
    const money = moneyColumns.map((i) => cells[i] ?? '').filter((cell) => !hasNoMoney(cell));
    const hasAmount = money.some(spell);
    const above = previous;
    previous = undefined;

    if (isBalanceLine(cells, columns, isDated)) others.push(row);
    else if ((isDated || hasAmount) && isPending(cells, columns, isDated)) pending.push(line);
    else if (isDated && money.length > 0) {
      if (header) assertAligned(row, header, columns);
      assertEntryCount(entries.push((previous = row)));
    } else if (isDated) {
      if (cells.filter(Boolean).length > 1) withoutAmount.push(line);
    } else if (hasAmount) {
      if (isBlank(date) && cells.some((cell) => dates.readingsOf(cell))) pending.push(line);
      else if (!/\d/.test(date) && cells.some((cell) => TOTAL_LABELS.test(fold(cell))))
        others.push(row);
      else if (isBlank(date)) throw malformed(line, 'this row has an amount and no date');
      else throw malformed(line, `${quote(date)} is not a date with a day, a month and a year`);
    } else if (isHeader(cells)) {
      if (header && fold(cells.join()) !== fold(header.cells.join()) && entries.length > 0) {
        throw malformed(
          line,
          'a second table with other columns starts here; save each table as a file of its own',
        );
      }
      if (entries.length > 0) {
        inquiry.note(
          `The header comes again at line ${line}. The rows below it were taken to be of the same account.`,
        );
      }
    } else if (above && date === '' && continues(cells, columns)) {
      for (const i of columns.text) above.cells[i] = `${above.cells[i] ?? ''} ${cells[i] ?? ''}`;
      previous = above;
    } else if (isDamagedEntry(cells, date, money)) {
      throw malformed(
        line,
        'this row looks like an entry, but its date and amount cannot be read; is its separator that of the other rows?',
      );
    } else others.push(row);
  }
  inquiry.leftOut(pending, 'as pending or not booked');
  inquiry.leftOut(withoutAmount, 'without an amount');
  return { entries, others };
}

function isBalanceLine(cells: string[], columns: Columns, isDated: boolean): boolean {
  const labels = isDated ? columns.text.map((i) => cells[i] ?? '').filter(Boolean) : cells;
  // A payment can have "Balance" for its reference, but then it has other text as well.
  return isDated ? labels.length > 0 && labels.every(balanceLabelOf) : labels.some(balanceLabelOf);
}

function isPending(cells: string[], columns: Columns, isDated: boolean): boolean {
  const status = columns.status === undefined ? '' : (cells[columns.status] ?? '');
  if (status.length < 30 && NOT_BOOKED.test(fold(status))) return true;
  if (!isDated && NOT_BOOKED.test(fold(cells[columns.date] ?? ''))) return true;
  return cells.some(
    (cell, i) =>
      /^\p{L}[\p{L} ]{3,17}$/u.test(cell) && !columns.text.includes(i) && PENDING.test(fold(cell)),
  );
}

function isDamagedEntry(cells: string[], date: string, money: string[]): boolean {
  if (/^\d/.test(date) && money.some((cell) => /\d/.test(cell))) return true;
  const inner = cells[0]!.split(/[;,\t|]/, MAX_COLUMNS);
  return inner.length > 2 && readingsOf(inner[0]!) !== undefined && looksLikeEntry(inner);
}

/** The rest of the description of the row above. */
function continues(cells: string[], columns: Columns): boolean {
  return columns.text.some((i) => cells[i]) && !cells.some((cell) => /^total/i.test(cell));
}

/** An unquoted separator, as in `-12,50` between commas, shifts cells. In closing text it is harmless. */
function assertAligned({ line, cells }: Row, header: Row, columns: Columns): void {
  const width = header.cells.length;
  if (!cells.slice(width).some(Boolean)) return;
  const amount = columns.amount ?? Math.max(columns.debit ?? 0, columns.credit ?? 0);
  const isSplitNumber = cells.some(
    (cell, i) =>
      i > 0 &&
      i <= amount + 2 &&
      /^\d{1,3}(\.\d+)?$/.test(cell) &&
      /^\D{0,2}\d+$/.test(cells[i - 1]!),
  );
  if (Math.max(amount, columns.balance ?? 0) < width - 1 && !isSplitNumber) return;
  if (!isSplitNumber && !cells.slice(width).some(spell)) return;
  throw malformed(
    line,
    `this row has ${cells.length} cells and the header ${width}; a cell that holds the separator must be in quotes`,
  );
}
