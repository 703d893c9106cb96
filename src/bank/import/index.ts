/** A bank's export files in, one unsigned statement out. Runs in Node and in a browser. */
import * as z from 'zod/mini';
import { OctaError } from '../../domain/errors.ts';
import { currencyDecimals } from '../../domain/money.ts';
import * as schema from '../../domain/schema.ts';
import { parseStatement, type Statement } from '../../domain/statement.ts';
import { classifier } from '../classify/classify.ts';
import { accountKey, chooseAccount } from './accounts.ts';
import { joinSections, type FiledSection } from './balances.ts';
import { readTable } from './csv/index.ts';
import { readCamt } from './formats/camt.ts';
import { readJson } from './formats/json.ts';
import { readMt940 } from './formats/mt940.ts';
import { readOfx } from './formats/ofx.ts';
import { Inquiry, malformed, OpenQuestions, type ImportOptions, type Note } from './inquiry.ts';
import { assertEntryCount, assertSize } from './limits.ts';
import { periodOf } from './period.ts';
import { total, type Micros } from './section.ts';
import { microsPerMinor, showAmount } from './text/amounts.ts';
import { decode } from './text/decode.ts';

export interface ExportFile {
  name: string;
  bytes: Uint8Array;
}

export interface Imported {
  statement: Statement;
  notes: Note[];
}

const READERS = { camt: readCamt, ofx: readOfx, mt940: readMt940, table: readTable };
const PREVIEW_ROWS = 5;

const optionsSchema = z.object({
  account: z.optional(schema.textWhere((text) => text.trim() !== '', 'must not be empty')),
  currency: z.optional(schema.currency),
  openingBalance: z.optional(schema.minorUnits),
  from: z.optional(schema.date),
  to: z.optional(schema.date),
});

/** Throws `OpenQuestions` where the files leave something open that an option settles. */
export function importStatement(files: ExportFile[], options: ImportOptions = {}): Imported {
  schema.parseWith(optionsSchema, options, 'import option');
  assertSize(files.reduce((size, { bytes }) => size + bytes.length, 0));
  const inquiry = new Inquiry(options);
  const sections: FiledSection[] = [];
  let isAllTables = true;

  for (const [index, { name, bytes }] of files.entries()) {
    const file = files.length === 1 ? undefined : `file ${index + 1} (${name})`;
    try {
      const text = decode(bytes, inquiry);
      const format = formatOf(text);
      if (format === 'json') {
        if (file) throw new OctaError('import-mixed', 'A JSON statement is imported on its own.');
        return { statement: readJson(text, inquiry), notes: inquiry.notes };
      }
      isAllTables &&= format === 'table';
      for (const section of READERS[format](text, inquiry)) sections.push({ ...section, file });
    } catch (error) {
      if (file && error instanceof OctaError) error.message = `In ${file}: ${error.message}`;
      throw error;
    }
  }
  if (sections.length === 0)
    throw new OctaError('import-empty', 'The file holds no booked entries.');
  return { statement: assemble(sections, inquiry, isAllTables), notes: inquiry.notes };
}

/** By content, since a file's name says little: MT940 comes as .sta, .txt, .940 and .swi. */
function formatOf(text: string): keyof typeof READERS | 'json' {
  const head = text.slice(0, 65_536).trimStart();
  if (head === '') throw new OctaError('import-empty', 'The file is empty.');
  if (/^[^<]{0,1000}(<[?!][^<]*)*<OFX[\s>]/i.test(head) && /^(<|OFXHEADER)|^OFXHEADER/im.test(head))
    return 'ofx';
  if (/^<(!doctype )?html/i.test(head)) {
    throw new OctaError(
      'import-unknown-format',
      'This is a web page. Export the statement as CSV, camt.053, MT940 or OFX.',
    );
  }
  if (head.startsWith('<')) return 'camt';
  if (/(^|@@) ?:(60[FM]?:[CD]|61:\d{6})/m.test(head)) return 'mt940';
  return /^(\{|\[\s*[[{\]])|"transactions": ?\[/.test(head) ? 'json' : 'table';
}

function assemble(all: FiledSection[], inquiry: Inquiry, mayRename: boolean): Statement {
  const { id, currency, sections } = chooseAccount(all, inquiry, mayRename);
  const { entries, opening } = joinSections(sections, currency, inquiry);
  assertEntryCount(entries.length);
  const { from, to, issued } = periodOf(sections, entries, inquiry);
  if (currency === undefined || opening === undefined || inquiry.questions.length > 0) {
    const rows = entries
      .slice(0, PREVIEW_ROWS)
      .map(({ date, description, amount }) => [date, description, showAmount(amount, currency)]);
    throw new OpenQuestions(inquiry.questions, { currency, rows });
  }

  const unit = microsPerMinor(currency);
  const minor = (amount: Micros, line: number): string => {
    if (amount % unit === 0n) return String(amount / unit);
    throw malformed(
      line,
      `${showAmount(amount, currency)} has more than the currency's ${currencyDecimals(currency)} decimals`,
    );
  };
  const ownAccounts = new Set(all.map(({ account }) => accountKey(account)).filter(Boolean));
  const classify = classifier(inquiry.options.rules);
  const transactions = entries.map((entry, index) => ({
    id: String(index + 1),
    timestamp: entry.date,
    amount: minor(entry.amount, entry.line),
    type: classify({ ...entry, isOwnAccount: ownAccounts.has(accountKey(entry.otherAccount)) }),
    description: entry.description,
  }));
  return parseStatement({
    version: 1,
    id,
    currency,
    from,
    to,
    timestamp: `${issued}T00:00:00Z`,
    openingBalance: minor(opening, sections[0]!.line),
    balance: minor(opening + total(entries), sections[0]!.line),
    transactions,
  });
}
