/** Puts a gzip copy beside each of the site's larger text files, for hosts that do not compress. */
import { glob, readFile, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';

for await (const path of glob('build/**/*.{js,css,json,html,svg}')) {
  const bytes = await readFile(path);
  if (bytes.length > 1024) await writeFile(`${path}.gz`, gzipSync(bytes));
}
