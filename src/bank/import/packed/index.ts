/** Opens ZIP archives and workbooks. Their libraries are loaded only for a file that needs them. */
import { assertSize } from '../limits.ts';
import type { ExportFile, Source } from '../source.ts';

function isZip({ bytes }: ExportFile): boolean {
  const [p, k, kind] = bytes;
  return p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);
}

export async function unpack(files: ExportFile[]): Promise<Source[]> {
  assertSize(files.reduce((size, { bytes }) => size + bytes.length, 0));
  if (!files.some(isZip)) return files;
  const { Unpacker } = await import('./zip.ts');
  const unpacker = new Unpacker();

  const open = async (file: ExportFile, archive?: ExportFile): Promise<Source[]> => {
    if (!isZip(file)) return [{ ...file, archive }];
    const inside = await unpacker.filesIn(file);
    if (inside.some(({ name }) => /^xl\/workbook\d*\.xml$/i.test(name))) {
      const { sheetsOf } = await import('./workbook.ts');
      const sheets = await sheetsOf(file.name, inside);
      return sheets.map((sheet) => ({ ...sheet, archive: archive ?? file }));
    }
    // An archive within an archive, or another kind of document, is named as such when it is read.
    const isDocument = inside.some(({ name }) => /^(mimetype|\[Content_Types\]\.xml)$/.test(name));
    if (archive || isDocument) return [{ ...file, archive }];
    const sources: Source[] = [];
    for (const one of inside) sources.push(...(await open(one, file)));
    return sources;
  };
  const sources: Source[] = [];
  for (const file of files) sources.push(...(await open(file)));
  return sources;
}
