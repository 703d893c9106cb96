/** Bounds on what an import reads. Past any of them it stops at once. */
import { OctaError } from '../../domain/errors.ts';
import { MAX_JSON_BYTES } from '../../domain/json-text.ts';
import { MAX_TRANSACTIONS } from '../../domain/limits.ts';

/** All the files of one import together, and again all that they unpack to. */
export const MAX_IMPORT_BYTES = MAX_JSON_BYTES;
export const MAX_ARCHIVE_FILES = 5_000;
export const MAX_MARKUP_DEPTH = 64;
/** Elements held at once. An entry's own are dropped as soon as it has been read. */
export const MAX_MARKUP_ELEMENTS = 1_000_000;
/** For tables and MT940. */
export const MAX_LINES = 2_000_000;
const MAX_LINE_LENGTH = 65_536;
export const MAX_COLUMNS = 256;
export const MAX_CELLS = 10_000_000;

export function pastLimit(what: string): OctaError {
  return new OctaError('file-too-large', `The file is past a limit: it has more than ${what}.`);
}

export function assertSize(bytes: number): void {
  if (bytes > MAX_IMPORT_BYTES) throw pastLimit(`${MAX_IMPORT_BYTES >> 20} MiB`);
}

export function assertEntryCount(count: number): void {
  if (count > MAX_TRANSACTIONS) throw pastLimit(`${MAX_TRANSACTIONS} entries`);
}

export function assertLines(text: string): void {
  for (let start = 0, count = 1; start < text.length; count++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (end - start > MAX_LINE_LENGTH) throw pastLimit(`${MAX_LINE_LENGTH} characters in a line`);
    if (count > MAX_LINES) throw pastLimit(`${MAX_LINES} lines`);
    start = end;
  }
}
