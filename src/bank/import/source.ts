/** What an import reads. */
import type { Row } from './csv/table.ts';

export interface ExportFile {
  name: string;
  bytes: Uint8Array;
}

/** A file as it was given, one from an archive, or a workbook's sheet. */
export type Source = (ExportFile | { name: string; rows: Row[] }) & {
  /** The file that it came out of. What lies beside a statement there need not be one. */
  archive?: ExportFile;
};
