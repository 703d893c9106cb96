/** Rows with more cells than the header: text that holds the separator, or a number that does. */
import { PART_MARK } from '../../words.ts';
import { malformed } from '../inquiry.ts';
import { spell } from '../text/amounts.ts';
import { readingsOf } from '../text/dates.ts';
import { hasNoMoney, type Columns } from './layout.ts';
import type { Row } from './table.ts';

/** Joins the extra cells to the one text column that they can belong to, or stops the import. */
export function aligned(row: Row, width: number, columns: Columns): Row {
  const { line, cells } = row;
  const length = cells.findLastIndex(Boolean) + 1;
  if (length <= width) return row;

  const { amount, debit, credit, fee, balance } = columns;
  const money = [amount, debit, credit, fee, balance].filter((i) => i !== undefined);
  const isSound = (some: string[]): boolean =>
    readingsOf(some[columns.date]!) !== undefined &&
    money.every((i) => hasNoMoney(some[i]!) || spell(some[i]!)) &&
    money.some((i) => spell(some[i]!));
  // As in `-12,50` between commas.
  const isSplitNumber = (): boolean =>
    money.some(
      (i) => /^\D{0,2}\d+$/.test(cells[i]!) && /^\d{1,3}(\.\d+)?$/.test(cells[i + 1] ?? ''),
    );
  const joinedAt = (at: number, extra: number): string[] =>
    cells.toSpliced(
      at,
      extra + 1,
      cells
        .slice(at, at + extra + 1)
        .filter(Boolean)
        .join(PART_MARK),
    );

  const last = Math.max(columns.date, ...money);
  if (isSound(cells) && !isSplitNumber()) {
    if (last < width - 1) {
      return columns.text.includes(width - 1)
        ? { line, cells: joinedAt(width - 1, length - width) }
        : row;
    }
    if (!cells.slice(width).some(spell)) return row;
  } else if (!isSound(cells)) {
    for (const at of columns.text.filter((i) => i < last)) {
      for (const extra of new Set([cells.length - width, length - width])) {
        const isText = !spell(cells[at + extra]!);
        if (isText && isSound(joinedAt(at, extra))) return { line, cells: joinedAt(at, extra) };
      }
    }
    // Titles and footers have any number of cells.
    if (!readingsOf(cells[columns.date]!)) return row;
  }
  throw malformed(
    line,
    `this row has ${cells.length} cells and the header ${width}; a cell that holds the separator must be in quotes`,
  );
}
