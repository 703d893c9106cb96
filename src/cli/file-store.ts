/** A client's store in one JSON file, for one process at a time. */
import { existsSync, renameSync, writeFileSync } from 'node:fs';
import * as z from 'zod/mini';
import { readJsonFile } from '../bank/read-file.ts';
import { memoryStore, type KeyValueStore } from '../chain/storage.ts';
import * as schema from '../domain/schema.ts';

const fileSchema = z.object({
  format: z.literal('octa-store'),
  version: schema.versionOne,
  entries: z.record(z.string(), z.unknown()),
});

/** The file is made at the first change. */
export async function fileStore(path: string): Promise<KeyValueStore> {
  const memory = memoryStore();
  if (existsSync(path)) {
    const file = await readJsonFile(path, (input) => schema.parseWith(fileSchema, input, 'log'));
    for (const [key, value] of Object.entries(file.entries)) await memory.set(key, value);
  }
  const save = async (): Promise<void> => {
    const entries = Object.fromEntries(await memory.entries());
    const text = JSON.stringify({ format: 'octa-store', version: 1, entries }, null, 2);
    // A crash leaves the old file or the new one, and never half of either.
    writeFileSync(`${path}.new`, `${text}\n`, { flush: true });
    renameSync(`${path}.new`, path);
  };
  return {
    ...memory,
    set: (key, value) => memory.set(key, value).then(save),
    delete: (key) => memory.delete(key).then(save),
  };
}
