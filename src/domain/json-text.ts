/** JSON files as editors and shells save them: UTF-8 or UTF-16, with or without a byte-order mark. */
import { OctaError } from './errors.ts';

export const MAX_JSON_BYTES = 128 * 2 ** 20;

export function parseJsonBytes(bytes: Uint8Array): unknown {
  if (bytes.length > MAX_JSON_BYTES) {
    throw new OctaError('file-too-large', `The file is larger than ${MAX_JSON_BYTES >> 20} MiB.`);
  }
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new OctaError('bad-encoding', 'The file is not UTF-8 or UTF-16 text; save it as UTF-8.');
  }
  if (text.trim() === '') throw new OctaError('not-json', 'The file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text, which may be private.
    const place = /line \d+ column \d+/.exec(String(error))?.[0];
    throw new OctaError('not-json', `The file is not valid JSON${place ? ` (${place})` : ''}.`);
  }
}

/** JSON starts with an ASCII character, so a zero byte beside it gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
