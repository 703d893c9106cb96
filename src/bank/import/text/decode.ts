/** Bytes to text: by the byte-order mark, as UTF-8, by the file's declaration, or by its letters. */
import { OctaError } from '../../../domain/errors.ts';
import { quote, type Inquiry } from '../inquiry.ts';
import { count, likeliestCodePage, strictly, WESTERN } from './code-pages.ts';

const SAMPLE_BYTES = 1 << 18;

export const EXPORT_INSTEAD = 'Export the statement as CSV, XLSX, camt.053, MT940 or OFX instead.';

const OTHER_FILES: [start: string, what: string][] = [
  ['%PDF', 'a PDF'],
  ['PK\x03\x04', 'a spreadsheet or document that is not XLSX, or an archive within an archive'],
  ['\xd0\xcf\x11\xe0', 'an old spreadsheet (XLS), or one with a password'],
  ['\x1f\x8b', 'a compressed file'],
];

/** The text has `\n` for every kind of line end. */
export function decode(bytes: Uint8Array, inquiry: Inquiry): string {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  const other = OTHER_FILES.find(([start]) => head.startsWith(start));
  if (other) {
    throw new OctaError('import-unknown-format', `This is ${other[1]}. ${EXPORT_INSTEAD}`);
  }
  const text = decodeText(bytes, head, inquiry);
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

function decodeText(bytes: Uint8Array, head: string, inquiry: Inquiry): string {
  if (/^(\xff\xfe|[^\0]\0[^\0]\0)/.test(head)) return new TextDecoder('utf-16le').decode(bytes);
  if (/^(\xfe\xff|\0[^\0]\0[^\0])/.test(head)) return new TextDecoder('utf-16be').decode(bytes);
  const { encoding } = inquiry.options;
  if (encoding !== undefined) {
    const text = strictly(encoding, bytes);
    if (text !== undefined) return text;
    throw new OctaError('bad-encoding', `The file cannot be read as ${quote(encoding)}.`);
  }

  // Many files declare a Western code page and hold UTF-8, which is never valid by chance.
  const declared = declaredEncoding(head);
  const isDoubted = /^(windows-1252|iso-8859-1|(us-)?ascii|utf.*)$/i.test(declared);
  for (const label of isDoubted ? ['utf-8'] : [declared, 'utf-8']) {
    const text = strictly(label, bytes);
    if (text !== undefined) return text;
  }

  const mixed = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES));
  const isMostlyUtf8 = count(mixed, /[\xa0-\u017f\u20ac]/g) >= Math.max(1, count(mixed, /\ufffd/g));
  if (isMostlyUtf8 || head.startsWith('\xef\xbb\xbf')) {
    inquiry.note(`The file is UTF-8 with stray bytes, which were read as ${WESTERN}.`);
    return withStrayBytes(bytes);
  }
  const guess = likeliestCodePage(bytes.subarray(0, SAMPLE_BYTES));
  if (guess !== declared.toLowerCase()) {
    inquiry.note(
      `The file is not UTF-8, and its encoding was taken to be ${guess}. Check the letters in descriptions.`,
      '--encoding',
    );
  }
  return new TextDecoder(guess).decode(bytes);
}

function declaredEncoding(head: string): string {
  const codePage = /^CHARSET:\s*(125\d)/m.exec(head)?.[1];
  if (codePage) return `windows-${codePage}`;
  const label = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(head)?.[1] ?? 'utf-8';
  return { cp932: 'shift_jis', cp949: 'euc-kr' }[label.toLowerCase()] ?? label;
}

function withStrayBytes(bytes: Uint8Array): string {
  const characters = new TextDecoder(WESTERN).decode(bytes);
  return characters.replace(
    /[^\0-\x7f]+/g,
    (run, at: number) => strictly('utf-8', bytes.subarray(at, at + run.length)) ?? run,
  );
}
