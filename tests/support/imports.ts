/** Shorthands for the importers' tests. */
import type { Statement } from '../../src/domain/statement.ts';
import { classOf, type EntryClass } from '../../src/domain/transaction.ts';
import { importStatement } from '../../src/bank/import/index.ts';
import type { ImportOptions } from '../../src/bank/import/inquiry.ts';

export interface Reading extends Statement {
  /** Each transaction as `date amount type`. */
  rows: string[];
  notes: string;
}

export function read(content: string | Uint8Array | string[], options?: ImportOptions): Reading {
  const files = (Array.isArray(content) ? content : [content]).map((file, index) => ({
    name: `export-${index + 1}`,
    bytes: typeof file === 'string' ? new TextEncoder().encode(file) : file,
  }));
  const { statement, notes } = importStatement(files, options);
  return {
    ...statement,
    rows: statement.transactions.map(
      ({ timestamp, amount, type }) => `${timestamp} ${amount} ${type}`,
    ),
    notes: notes.map(({ text }) => text).join('\n'),
  };
}

/** Text as the bytes of a single-byte code page. */
export function inCodePage(text: string, encoding: string): Uint8Array {
  const table = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, i) => i));
  return Uint8Array.from(text, (character) => table.indexOf(character));
}

/** Command-line flags, such as `--opening-balance 0`, as the importer's options. */
export function optionsOf(args: string[] = []): ImportOptions {
  const name = (flag: string) =>
    flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(args.flatMap((arg, i) => (i % 2 ? [] : [[name(arg), args[i + 1]]])));
}

/** The sum of a statement's entries of one class, or of all. */
export function sumOf({ transactions }: Statement, wanted?: EntryClass): number {
  return transactions
    .filter(({ type }) => wanted === undefined || classOf(type) === wanted)
    .reduce((sum, { amount }) => sum + Number(amount), 0);
}
