/** Which column holds what: as the operator says, by the header's names, or by the cells. */
import { OctaError } from '../../../domain/errors.ts';
import { OpenQuestions, quote, type Inquiry } from '../inquiry.ts';
import { spell } from '../text/amounts.ts';
import { currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { fold } from '../text/words.ts';
import { byCells } from './columns-by-cells.ts';
import { byNames, isHeader } from './columns-by-names.ts';
import { directionOf, ROLES, Sample, type Columns, type Role } from './layout.ts';
import { looksLikeEntry, type Row } from './table.ts';

export interface Layout {
  columns: Columns;
  header?: Row;
  /** The index of the first row below the titles and the header. */
  start: number;
}

const MAX_TITLE_ROWS = 100;

export function layoutOf(rows: Row[], inquiry: Inquiry): Layout {
  const top = rows.slice(0, MAX_TITLE_ROWS);
  // A summary above the table can have names like a header's, but it has fewer of them.
  const widths = top.map((row) => (isHeader(row.cells) ? row.cells.filter(Boolean).length : 0));
  const at = Math.max(...widths) > 0 ? widths.indexOf(Math.max(...widths)) : -1;
  const header = rows[at];
  const start = header ? at + 1 : firstEntry(top);
  const sample = new Sample(rows.slice(Math.max(0, start)));

  const given = inquiry.options.columns;
  if (given !== undefined) return { columns: asGiven(given), header, start: Math.max(0, start) };
  if (header && start === rows.length)
    throw new OctaError('import-empty', 'The table has a header and no entries.');
  if (start < 0) {
    throw new OctaError(
      'import-unknown-format',
      'This is not camt.053, MT940, OFX or JSON, nor a table in which a row has a date and an amount.',
    );
  }

  const columns = header ? byNames(header.cells, sample) : byCells(sample, inquiry);
  if (!columns) {
    const problem = `It is not clear which columns hold the date and the amount. The roles are ${ROLES.join(', ')}, text, and - for any other.`;
    const preview = rows.slice(Math.max(0, start - 1), start + 4).map(({ cells }) => cells);
    throw new OpenQuestions([{ option: 'columns', problem }], { rows: preview });
  }

  const taken = new Set(ROLES.map((role) => columns[role]));
  const free = sample.indices.filter((i) => !taken.has(i));
  columns.direction ??= free.find((i) => sample.share(i, directionOf) > 0.5);
  if (!header) columns.currency ??= free.find((i) => sample.share(i, currencyOf) === 1);
  if (columns.text.length === 0) {
    columns.text = free.filter(
      (i) =>
        sample.share(i, (cell) => /\p{L}/u.test(cell) && !spell(cell) && !readingsOf(cell)) > 0.3,
    );
  }
  columns.text = columns.text.filter(
    (i) => i !== columns.currency && sample.share(i, directionOf) < 1,
  );
  return { columns, header, start };
}

/**
 * Without a header, the table starts at the first row that is shaped like its entries. A title can
 * have a date and an amount too, and an entry may have a date that is not one.
 */
function firstEntry(top: Row[]): number {
  const entries = top.filter(({ cells }) => looksLikeEntry(cells));
  const usual = entries[entries.length >> 1]?.cells;
  if (!usual) return -1;
  const date = usual.findIndex(readingsOf);
  const money = usual.findLastIndex(spell);
  return top.findIndex(({ cells }) =>
    cells.length === usual.length
      ? spell(cells[money]!) || looksLikeEntry(cells)
      : readingsOf(cells[date] ?? '') && looksLikeEntry(cells),
  );
}

function asGiven(list: string): Columns {
  const columns: Partial<Columns> & Pick<Columns, 'text'> = { text: [] };
  for (const [index, name] of list.split(',').map(fold).entries()) {
    if (name === 'text') columns.text.push(index);
    else if (ROLES.includes(name as Role)) columns[name as Role] = index;
    else if (name !== '') {
      throw new OctaError(
        'import-option-malformed',
        `${quote(name)} is not a column's role. The roles are ${ROLES.join(', ')}, text and -.`,
      );
    }
  }
  const { date, amount, debit, credit } = columns;
  if (date === undefined || (amount ?? debit ?? credit) === undefined) {
    throw new OctaError(
      'import-option-malformed',
      'The columns must include a date, and an amount or a debit and a credit.',
    );
  }
  return { ...columns, date };
}
