/** A bank's export files in, one unsigned statement out. Runs in Node and in a browser. */
import * as z from 'zod/mini';
import { OctaError } from '../../domain/errors.ts';
import * as schema from '../../domain/schema.ts';
import type { Statement } from '../../domain/statement.ts';
import { assemble } from './assemble.ts';
import type { FiledSection } from './balances.ts';
import { readTable } from './csv/index.ts';
import { rowsOf } from './csv/table.ts';
import { readCamt } from './formats/camt.ts';
import { JsonDocument } from './formats/json-document.ts';
import { readProviderJson } from './formats/json.ts';
import { readMt940 } from './formats/mt940.ts';
import { readOfx } from './formats/ofx.ts';
import { readOwnJson } from './formats/own-json.ts';
import { qifRows } from './formats/qif.ts';
import { Inquiry, quote, type ImportOptions, type Note } from './inquiry.ts';
import { assertSize } from './limits.ts';
import { unpack } from './packed/index.ts';
import type { Section } from './section.ts';
import type { ExportFile, Source } from './source.ts';
import { decode, EXPORT_INSTEAD } from './text/decode.ts';

export interface Imported {
  statement: Statement;
  notes: Note[];
}

const notEmpty = z.optional(schema.textWhere((text) => text.trim() !== '', 'must not be empty'));
const optionsSchema = z.object({
  account: notEmpty,
  owner: notEmpty,
  currency: z.optional(schema.currency),
  openingBalance: z.optional(schema.minorUnits),
  from: z.optional(schema.date),
  to: z.optional(schema.date),
});

/** Throws `OpenQuestions` where the files leave something open that an option settles. */
export async function importFiles(files: ExportFile[], options?: ImportOptions): Promise<Imported> {
  return importStatement(await unpack(files), options);
}

/** The same, for files that need no unpacking. */
export function importStatement(sources: Source[], options: ImportOptions = {}): Imported {
  schema.parseWith(optionsSchema, options, 'import option');
  assertSize(sources.reduce((size, one) => size + ('bytes' in one ? one.bytes.length : 0), 0));
  const inquiry = new Inquiry(options);
  const sections: FiledSection[] = [];
  let firstRefusal: unknown;
  let isAllTables = true;

  for (const [index, source] of sources.entries()) {
    const file = sources.length === 1 ? undefined : `file ${index + 1} (${source.name})`;
    try {
      const read = readSource(source, inquiry);
      if (!('sections' in read)) {
        if (file) throw new OctaError('import-mixed', 'A JSON statement is imported on its own.');
        return { statement: read, notes: inquiry.notes };
      }
      isAllTables &&= read.isTable;
      const given = source.archive ?? source;
      for (const section of read.sections) sections.push({ ...section, file, given });
    } catch (error) {
      if (!(error instanceof OctaError)) throw error;
      if (file) error.message = `In ${file}: ${error.message}`;
      if (!source.archive || !/^import-(empty|unknown-format)$/.test(error.code)) throw error;
      inquiry.note(`Left out ${quote(source.name)}, which holds no entries that can be read.`);
      firstRefusal ??= error;
    }
  }
  if (sections.length === 0) {
    throw firstRefusal ?? new OctaError('import-empty', 'The file holds no booked entries.');
  }
  assertAllPages(sections);
  return { statement: assemble(sections, inquiry, isAllTables), notes: inquiry.notes };
}

/** By content, since a file's name says little: MT940 comes as .sta, .txt, .940 and .swi. */
function readSource(
  source: Source,
  inquiry: Inquiry,
): { sections: Section[]; isTable: boolean } | Statement {
  if ('rows' in source) return { sections: readTable(source.rows, inquiry), isTable: true };
  const text = decode(source.bytes, inquiry);
  const head = text.slice(0, 65_536).trimStart();
  if (head === '') throw new OctaError('import-empty', 'The file is empty.');
  if (
    /^[^<]{0,1000}(<[?!][^<]*)*<OFX[\s>]/i.test(head) &&
    /^(<|OFXHEADER)|^OFXHEADER/im.test(head)
  ) {
    return { sections: readOfx(text, inquiry), isTable: false };
  }
  if (/^<(!doctype html|html|table|meta|style)|urn:schemas-microsoft-com:office/i.test(head)) {
    throw new OctaError(
      'import-unknown-format',
      `This is a web page or an old spreadsheet. ${EXPORT_INSTEAD}`,
    );
  }
  if (head.startsWith('<')) return { sections: readCamt(text, inquiry), isTable: false };
  if (/(^|@@) ?:(60[FM]?:[CD]|61:\d{6})/m.test(head)) {
    return { sections: readMt940(text, inquiry), isTable: false };
  }
  if (/^(\{|\[\s*[[{\]])|"transactions": ?\[/.test(head)) {
    const document = new JsonDocument(text);
    const sections = readProviderJson(document, inquiry);
    return sections ? { sections, isTable: false } : readOwnJson(document.value, inquiry);
  }
  const rows = /^!(Type|Account|Option|Clear)/i.test(head) ? qifRows(text) : rowsOf(text);
  return { sections: readTable(rows, inquiry), isTable: true };
}

/** A part is never signed as the whole. */
function assertAllPages(sections: FiledSection[]): void {
  const shares = new Map(
    sections.flatMap(({ file, shareOfAnswer: share }) =>
      share === undefined ? [] : [[file, share]],
    ),
  );
  if (shares.size > 0 && [...shares.values()].reduce((a, b) => a + b) < 1 - 1e-9) {
    throw new OctaError(
      'import-incomplete',
      'This is only a part of a longer list of transactions. Give every page of it, each as a file.',
    );
  }
}
