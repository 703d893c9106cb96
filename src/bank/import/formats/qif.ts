/** Quicken's QIF, as a table: it spells dates and amounts in as many ways as tables do. */
import { OctaError } from '../../../domain/errors.ts';
import type { Row } from '../csv/table.ts';
import { malformed } from '../inquiry.ts';
import { assertEntryCount, assertLines } from '../limits.ts';

const HEADER = ['Date', 'Payee', 'Memo', 'Amount', 'Account'];
const LISTS_OF_ENTRIES = /^!Type:\s*(Bank|Cash|CCard|Oth ?[AL])/i;

export function qifRows(text: string): Row[] {
  assertLines(text);
  const rows: Row[] = [{ line: 1, cells: HEADER }];
  let [list, account, start] = ['', '', 0];
  let fields: Record<string, string> = {};

  const endRecord = (): void => {
    if (/^!Account/i.test(list)) account = fields.N ?? account;
    else if (start > 0 && LISTS_OF_ENTRIES.test(list)) {
      const { D: date, P: payee = '', M: memo = '', T: amount = fields.U } = fields;
      if (!date || !amount) throw malformed(start, 'this entry lacks a date or an amount');
      assertEntryCount(
        rows.push({ line: start, cells: [dateOf(date), payee, memo, amount, account] }),
      );
    }
    [fields, start] = [{}, 0];
  };
  for (const [index, untrimmed] of text.split('\n').entries()) {
    const line = untrimmed.trim();
    if (/^!Type:\s*Invst/i.test(line)) {
      throw new OctaError('import-unknown-format', 'This QIF file is of an investment account.');
    }
    if (/^[!^]/.test(line)) endRecord();
    else if (line !== '') {
      start ||= index + 1;
      fields[line[0]!] ??= line.slice(1).trim();
    }
    if (/^!(Type|Account)/i.test(line)) list = line;
  }
  endRecord();
  return rows;
}

/** Quicken writes 5 January 2006 as `1/ 5' 6`. */
function dateOf(text: string): string {
  return text
    .replace(/' ?(\d)$/, '/0$1')
    .replace("'", '/')
    .replaceAll('/ ', '/');
}
