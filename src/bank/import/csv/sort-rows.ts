/** Tells a table's entries from its other rows. A row that may be an entry is never dropped unsaid. */
import { fold, remembering, withoutNumbers } from '../../words.ts';
import { ALSO_PAYMENTS, TOTAL_LABELS } from '../summaries/labels.ts';
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import { assertEntryCount, MAX_COLUMNS } from '../limits.ts';
import { spell } from '../text/amounts.ts';
import { readingsOf } from '../text/dates.ts';
import { isHeader } from './columns-by-names.ts';
import type { Layout } from './columns.ts';
import { aligned } from './extra-cells.ts';
import { balanceLabelOf } from './facts.ts';
import { hasNoMoney, isBlank, type Columns } from './layout.ts';
import { pendingTest, rowsUnderPendingHeading } from './pending.ts';
import type { DateCells } from './spellings.ts';
import { looksLikeEntry, type Row } from './table.ts';

export interface SortedRows {
  entries: Row[];
  /** Titles, footers and balance lines, which may state the account, the period or a balance. */
  others: Row[];
  /** The entries that call themselves pending, and have a running balance all the same. */
  doubted: Set<Row>;
  /** Rows with an amount and no date, each with its fault unless it is the total of the entries. */
  undated: Map<Row, Error>;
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
  const doubted = new Set<Row>();
  const undated = new Map<Row, Error>();
  const hasBalance = ({ cells }: Row): boolean => !hasNoMoney(cells[columns.balance ?? -1] ?? '');
  const isPending = pendingTest(
    columns,
    rows.slice(start).filter(hasBalance).length >= 0.6 * (rows.length - start),
  );
  const underHeading = rowsUnderPendingHeading(rows, start);
  const isBalanceLine = balanceLineTest(columns);
  let previous: Row | undefined;

  for (const written of rows.slice(start)) {
    const row = header ? aligned(written, header.cells.length, columns) : written;
    const { line, cells } = row;
    const date = cells[columns.date] ?? '';
    const isDated = dates(date) !== undefined;
    const money = moneyColumns.map((i) => cells[i] ?? '').filter((cell) => !hasNoMoney(cell));
    const hasAmount = money.some(spell);
    const above = previous;
    previous = undefined;

    const isWaiting =
      (isDated || hasAmount) && (underHeading.has(written) || isPending(cells, isDated));
    if (isBalanceLine(cells, isDated, hasAmount)) others.push(row);
    else if (isWaiting && !(isDated && hasAmount && hasBalance(row))) pending.push(line);
    else if (isDated && money.length > 0) {
      if (isWaiting) doubted.add(row);
      assertEntryCount(entries.push((previous = row)));
    } else if (isDated) {
      if (cells.filter(Boolean).length > 1) withoutAmount.push(line);
    } else if (hasAmount) {
      if (isBlank(date) && cells.some((cell) => dates(cell))) pending.push(line);
      else if (!/\d/.test(date) && cells.some((cell) => TOTAL_LABELS.test(fold(cell))))
        others.push(row);
      else if (/\d/.test(date) || entries.length < 2) throw withoutDate(line, date);
      else undated.set(row, withoutDate(line, date));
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
  return { entries, others, doubted, undated };
}

function withoutDate(line: number, text: string): Error {
  if (isBlank(text)) return malformed(line, 'this row has an amount and no date');
  return malformed(line, `${quote(text)} is not a date with a day, a month and a year`);
}

/** Other rows with a date and an amount are told from entries later, by their sums. */
function balanceLineTest(
  columns: Columns,
): (cells: string[], isDated: boolean, hasAmount: boolean) => boolean {
  const kindOf = remembering(balanceLabelOf);
  return (cells, isDated, hasAmount) => {
    if (!isDated) return cells.some(balanceLabelOf);
    // A payment can have "Balance" for its reference, but then it has other text as well.
    const texts = columns.text
      .map((i) => cells[i] ?? '')
      .filter((text) => /\p{L}{4}|\p{L} \p{L}/u.test(text));
    const kinds = texts.map((text) => kindOf(withoutNumbers(text)));
    if (kinds.length === 0 || !kinds.every(Boolean)) return false;
    return !hasAmount || (kinds[0] !== 'snapshot' && !ALSO_PAYMENTS.test(fold(texts[0]!)));
  };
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
