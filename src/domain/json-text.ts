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
  return parseJsonText(text);
}

export function parseJsonText(text: string): unknown {
  if (text.trim() === '') throw new OctaError('not-json', 'The file is empty.');
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may be private, and often names no place.
    const before = text.slice(0, faultIn(text));
    const line = before.length - before.replaceAll('\n', '').length + 1;
    const column = before.length - before.lastIndexOf('\n');
    throw new OctaError('not-json', `The file is not valid JSON (line ${line} column ${column}).`);
  }
}

/** Where the text stops being the start of any JSON. Each token is known by its first character. */
function faultIn(text: string): number {
  const token =
    /[ \t\n\r]*("[ !#-[\]-\uffff]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uffff]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[{}[\],:])?/y;
  const value = '"{[-0123456789tfn';
  const closers: string[] = [];
  for (let [allowed, isKey] = [value, false]; ;) {
    const found = token.exec(text)![1] ?? '';
    const first = found[0];
    if (!first || !allowed.includes(first))
      return Math.min(token.lastIndex - found.length, text.trimEnd().length);
    if (first === '{' || first === '[') closers.push(first === '{' ? '}' : ']');
    else if (first === '}' || first === ']') closers.pop();
    const closer = closers.at(-1) ?? '';
    if (isKey && first === '"') allowed = ':';
    else if ('{[,:'.includes(first)) {
      allowed =
        (closer === '}' && first !== ':' ? '"' : value) + ('{['.includes(first) ? closer : '');
    } else allowed = closer && `,${closer}`;
    isKey = closer === '}' && (first === '{' || first === ',');
  }
}

/** JSON starts with an ASCII character, so a zero byte beside it gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
