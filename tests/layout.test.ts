/** ESLint holds imports to one direction between layers. This does the same between files. */
import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const IMPORT = /(?:from |import\()'(\.\.?\/[^']+|\$lib\/[^']+)'/g;

it('has no files that import each other, directly or through others', () => {
  const files = globSync('{src,mock-bank}/**/*.{ts,svelte}');
  const importsOf = new Map(
    files.map((file) => [
      file,
      [...readFileSync(file, 'utf8').matchAll(IMPORT)].map(([, path]) =>
        path.startsWith('$lib') ? path.replace('$lib', 'src/lib') : join(dirname(file), path),
      ),
    ]),
  );
  const cycles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const next of importsOf.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect(importsOf.get('src/domain/ledger.ts')).toContain('src/domain/statement.ts');
  expect(cycles).toEqual([]);
});
