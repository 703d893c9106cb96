/** Reads a file from disk, with errors that name it. */
import { readFile } from 'node:fs/promises';
import { messageOf, OctaError } from '../domain/errors.ts';
import { parseJsonBytes } from '../domain/json-text.ts';

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You may not read this file.',
};

/** Reads a JSON file through `parse`. Any error names the file. */
export async function readJsonFile<T>(path: string, parse: (input: unknown) => T): Promise<T> {
  return readFileAs(path, (bytes) => parse(parseJsonBytes(bytes)));
}

export async function readFileAs<T>(path: string, read: (bytes: Uint8Array) => T): Promise<T> {
  try {
    return await read(await readFile(path));
  } catch (error) {
    const { code = 'bad-file' } = error as { code?: string };
    throw new OctaError(code, `${path}: ${FILE_PROBLEMS[code] ?? messageOf(error)}`);
  }
}
