/** Finds the package's own files in Node, from a checkout and from an installed bundle alike. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export function packagePath(...parts: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve('octa/package.json')), ...parts);
}
