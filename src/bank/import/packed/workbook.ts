/** An XLSX workbook's sheets, as tables. */
import readWorkbook from 'read-excel-file/universal';
import { OctaError } from '../../../domain/errors.ts';
import type { Row } from '../csv/table.ts';
import { quote } from '../inquiry.ts';
import { MAX_CELLS, MAX_COLUMNS, MAX_LINES, pastLimit } from '../limits.ts';
import type { ExportFile } from '../source.ts';
import { stored } from './zip.ts';

/** Where a row or a cell says that it stands. */
const PLACE = /<(?:\w+:)?(?:row|c)\s(?:[^<]*?\s)?r\s*=\s*["']([^"'<]*)/g;

/** `parts` are the workbook's unpacked files. The library reads only what was checked here. */
export async function sheetsOf(
  name: string,
  parts: ExportFile[],
): Promise<{ name: string; rows: Row[] }[]> {
  const xml = parts.filter((part) => /\.(xml|rels)$/i.test(part.name));
  assertCompact(xml);
  const sheets = await stored(xml)
    .then(({ buffer }) => readWorkbook(buffer, { parseNumber: numberText }))
    .catch((cause: unknown) => {
      const message = `The workbook ${quote(name)} cannot be read. Export the statement as CSV.`;
      throw new OctaError('import-malformed', message, { cause });
    });
  return sheets.map(({ sheet, data }) => ({
    name: `${name}, sheet ${sheet}`,
    rows: data
      .map((cells, i) => ({ line: i + 1, cells: cells.map(textOf) }))
      .filter(({ cells }) => cells.some(Boolean)),
  }));
}

/** A sheet is filled in up to its farthest cell, so a few bytes could ask for any amount of memory. */
function assertCompact(parts: ExportFile[]): void {
  let cells = 0;
  for (const { bytes } of parts) {
    let [rows, columns] = [0, 1];
    for (const [, place] of new TextDecoder().decode(bytes).matchAll(PLACE)) {
      const [, letters = '', row] = /^([A-Z]*)(.*)$/s.exec(place!)!;
      const column = [...letters].reduce((n, letter) => n * 26 + parseInt(letter, 36) - 9, 0);
      [rows, columns] = [
        Math.max(rows, /^\d+$/.test(row!) ? Number(row) : Infinity),
        Math.max(columns, column),
      ];
    }
    if (columns > MAX_COLUMNS) throw pastLimit(`${MAX_COLUMNS} columns`);
    if (rows > MAX_LINES) throw pastLimit(`${MAX_LINES} lines`);
    if ((cells += rows * columns) > MAX_CELLS) throw pastLimit(`${MAX_CELLS} cells`);
  }
}

/** To the 15 digits that a spreadsheet keeps, and never with three decimals, which look like thousands. */
function numberText(written: string): string {
  const text = /^\d+$/.test(written) ? written : String(Number(Number(written).toPrecision(15)));
  return /\.\d{3}$/.test(text) ? `${text}0` : text;
}

function textOf(cell: unknown): string {
  return cell instanceof Date ? (cell.toJSON()?.slice(0, 10) ?? '') : String(cell ?? '').trim();
}
