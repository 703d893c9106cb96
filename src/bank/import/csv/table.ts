/** Text to rows of cells, with whichever separator makes the most rows look like entries. */
import Papa from 'papaparse';
import { malformed } from '../inquiry.ts';
import { assertLines, MAX_CELLS, MAX_COLUMNS, pastLimit } from '../limits.ts';
import { spell } from '../text/amounts.ts';
import { readingsOf } from '../text/dates.ts';
import { withMendedQuotes } from './quotes.ts';

export interface Row {
  line: number;
  cells: string[];
}

export const MAX_TITLE_ROWS = 100;
const SEPARATORS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 32_768;

/** Empty rows are left out. */
export function rowsOf(source: string): Row[] {
  assertLines(source);
  const scores = SEPARATORS.map((separator) =>
    scoreOf(source.slice(0, SAMPLE_CHARACTERS), separator),
  );
  const delimiter = SEPARATORS[scores.indexOf(Math.max(...scores))]!;
  const text = withMendedQuotes(source, delimiter);

  const rows: Row[] = [];
  let line = 1;
  let cellCount = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // The fast mode would split the whole text before the first limit could be checked.
    fastMode: false,
    step({ data, errors }) {
      const breaks = data.reduce(
        (count, cell) => count + (cell.includes('\n') ? cell.split('\n').length - 1 : 0),
        0,
      );
      // What could not be mended must not swallow another cell, or another line.
      const swallows = (cell: string): boolean => breaks > 0 || cell.includes(`${delimiter}"`);
      if (errors.some(({ code }) => code === 'MissingQuotes' || data.some(swallows))) {
        throw malformed(line, 'a quotation mark opens a cell and none closes it');
      }
      if (data.length > MAX_COLUMNS) throw pastLimit(`${MAX_COLUMNS} columns`);
      if ((cellCount += data.length) > MAX_CELLS) throw pastLimit(`${MAX_CELLS} cells`);
      const cells = data.map(unwrap);
      if (cells.some(Boolean)) rows.push({ line, cells });
      line += 1 + breaks;
    },
  });
  return rows;
}

export function looksLikeEntry(cells: string[]): boolean {
  const date = cells.findIndex((cell) => readingsOf(cell));
  return date >= 0 && cells.some((cell, i) => i !== date && spell(cell) && !readingsOf(cell));
}

/** Rows that look like entries count most; among equals, the separator that the rows have most of. */
function scoreOf(sample: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(withMendedQuotes(sample, delimiter), {
    delimiter,
    newline: '\n',
    preview: 200,
  });
  const rows = data.map((cells) => cells.slice(0, MAX_COLUMNS).map(unwrap));
  const cells = rows.reduce((count, row) => count + row.length - 1, 0);
  return rows.filter(looksLikeEntry).length * 200 * MAX_COLUMNS + cells;
}

/** `="0123"` is how a bank stops a spreadsheet from dropping zeros. */
function unwrap(cell: string): string {
  const text = (cell.includes('\0') ? cell.replaceAll('\0', '') : cell).trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}
