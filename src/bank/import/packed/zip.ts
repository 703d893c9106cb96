/** ZIP archives, unpacked within one allowance for the whole import. */
import {
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { OctaError } from '../../../domain/errors.ts';
import { quote } from '../inquiry.ts';
import { MAX_ARCHIVE_FILES, MAX_IMPORT_BYTES, pastLimit } from '../limits.ts';
import type { ExportFile } from '../source.ts';

const IN_THIS_THREAD = { useWebWorkers: false };
/** What a Mac or Windows adds to a folder. */
const CLUTTER = /(^|\/)(__MACOSX\/|\.DS_Store$|\._|Thumbs\.db$|desktop\.ini$)/i;

export class Unpacker {
  #bytes = 0;
  #files = 0;

  async filesIn({ name, bytes }: ExportFile): Promise<ExportFile[]> {
    try {
      const files: ExportFile[] = [];
      for (const entry of await this.#listed(bytes)) {
        files.push({ name: entry.filename, bytes: await contentOf(entry) });
      }
      return files;
    } catch (cause) {
      if (cause instanceof OctaError) throw cause;
      const message = `${quote(name)} is a damaged ZIP archive or workbook. Download it again.`;
      throw new OctaError('import-malformed', message, { cause });
    }
  }

  /** The sizes that an archive states are held against the limit before anything is unpacked. */
  async #listed(bytes: Uint8Array): Promise<FileEntry[]> {
    const entries: FileEntry[] = [];
    const reader = new ZipReader(new Uint8ArrayReader(bytes), IN_THIS_THREAD);
    for await (const entry of reader.getEntriesGenerator()) {
      if (++this.#files > MAX_ARCHIVE_FILES) throw pastLimit(`${MAX_ARCHIVE_FILES} files inside`);
      if (entry.directory || CLUTTER.test(entry.filename)) continue;
      if (entry.encrypted) {
        const message = 'This ZIP archive has a password. Unpack it, and import the files in it.';
        throw new OctaError('import-unknown-format', message);
      }
      if ((this.#bytes += entry.uncompressedSize) > MAX_IMPORT_BYTES) {
        throw pastLimit(`${MAX_IMPORT_BYTES >> 20} MiB once unpacked`);
      }
      entries.push(entry);
    }
    return entries.sort((a, b) => a.filename.localeCompare(b.filename, 'en', { numeric: true }));
  }
}

/** An archive of these files, not compressed. */
export async function stored(files: ExportFile[]): Promise<Uint8Array<ArrayBuffer>> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { ...IN_THIS_THREAD, level: 0 });
  for (const { name, bytes } of files) await writer.add(name, new Uint8ArrayReader(bytes));
  return writer.close();
}

/** A file that is longer than it says stops at its stated size. */
async function contentOf(entry: FileEntry): Promise<Uint8Array> {
  const bytes = new Uint8Array(entry.uncompressedSize);
  let length = 0;
  const sink = new WritableStream<Uint8Array>({
    write(chunk) {
      bytes.set(chunk, length);
      length += chunk.length;
    },
  });
  await entry.getData(sink, { checkSignature: true });
  return bytes.subarray(0, length);
}
