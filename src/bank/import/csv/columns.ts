/** Which column holds what: as the operator says, by the header's names, or by the cells. */
import { OctaError } from '../../../domain/errors.ts';
import { OpenQuestions, quote, type Inquiry, type Question } from '../inquiry.ts';
import { spell } from '../text/amounts.ts';
import { currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { fold } from '../../words.ts';
import { byCells } from './columns-by-cells.ts';
import { byNames, isHeader } from './columns-by-names.ts';
import { directionOf, ROLES, Sample, type Columns, type Role } from './layout.ts';
import { looksLikeEntry, MAX_TITLE_ROWS, type Row } from './table.ts';
import { textColumns } from './text-columns.ts';

export interface Layout {
  columns: Columns;
  header?: Row;
  /** The index of the first row below the titles and the header. */
  start: number;
}

const IBAN = /^[A-Z]{2}\d\d[A-Z\d ]{11,38}$/;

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
      'This is not camt.053, MT940, OFX or JSON, nor QIF, nor a table in which a row has a date and an amount.',
    );
  }

  const readings = header
    ? byNames(header.cells, sample, inquiry.options.currency)
    : byCells(sample, inquiry).map((columns) => withOtherRoles(columns, sample));
  const [columns] = readings;
  if (!columns || readings.length > 1) {
    const preview = rows.slice(Math.max(0, start - 1), start + 4).map(({ cells }) => cells);
    throw new OpenQuestions([questionAbout(readings, sample)], { rows: preview });
  }
  const taken = new Set(ROLES.map((role) => columns[role]));
  columns.direction ??= sample.indices.find(
    (i) => !taken.has(i) && sample.share(i, directionOf) > 0.5,
  );
  if (!header) {
    inquiry.note(
      `The table has no header with known names, and was read as: ${moneyInWords(columns)}.`,
      '--columns',
    );
  }
  return { columns, header, start };
}

/** What the cells alone show of the columns that hold no money. */
function withOtherRoles(columns: Columns, sample: Sample): Columns {
  const free = sample.indices.filter((i) => !ROLES.some((role) => columns[role] === i));
  const isSteady = (i: number): boolean => new Set(sample.filled(i)).size === 1;
  const currencies = free.filter((i) => sample.share(i, currencyOf) === 1);
  const ibans = free.filter((i) => sample.share(i, (cell) => IBAN.test(cell)) === 1);
  // The account's own number is on every row.
  const isOwn = (i: number): boolean =>
    isSteady(i) && sample.filled(i).length === sample.rows.length;
  return {
    ...columns,
    currency: columns.currency ?? currencies.find(isSteady) ?? currencies[0],
    'party-account': ibans.find((i) => !isOwn(i)),
    text: textColumns(
      free.filter((i) => !ibans.includes(i)),
      [],
      sample,
    ),
  };
}

function questionAbout(readings: Columns[], sample: Sample): Question {
  const choices = readings.map((columns) => {
    const roleOf = (i: number): string =>
      ROLES.find((role) => columns[role] === i) ?? (columns.text.includes(i) ? 'text' : '-');
    return { value: sample.indices.map(roleOf).join(), label: moneyInWords(columns) };
  });
  if (choices.length === 0) {
    const problem = `It is not clear which columns hold the date and the amount. The roles are ${ROLES.join(', ')}, text, and - for any other.`;
    return { option: 'columns', problem };
  }
  const what = readings[0]!.debit === undefined ? 'the amount that was booked' : 'money out';
  const problem = `The table does not show which column is ${what}: its columns may be ${choices.map(({ value }) => value).join(' or ')}.`;
  return { option: 'columns', problem, choices };
}

function moneyInWords({ date, amount, debit, credit, balance }: Columns): string {
  const roles = { date, amount, 'money out': debit, 'money in': credit, balance };
  return Object.entries(roles)
    .flatMap(([role, i]) => (i === undefined ? [] : `${role} in column ${i + 1}`))
    .join(', ');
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
  for (const [index, name] of list
    .split(',')
    .map((one) => fold(one).replace(' ', '-'))
    .entries()) {
    if (name === 'text' || name === 'party') columns.text.push(index);
    if (ROLES.includes(name as Role)) columns[name as Role] = index;
    else if (name !== '' && name !== 'text') {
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
