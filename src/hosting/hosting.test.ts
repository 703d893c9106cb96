import { expect, test } from 'vitest';
import { basePath } from './base-path.ts';
import { HEADER_RULES, headersFor } from './headers.ts';
import { hostFiles } from './host-files.ts';

const PATHS = [
  '/',
  '/borrow',
  '/cache/a.bin',
  '/_app/immutable/a.js',
  '/_app/immutable/workers/b/c.js',
];

/** `_headers`: a path with a splat, then indented lines. */
function fromHeadersFile(text, path) {
  const rules = text
    .trim()
    .split('\n\n')
    .map((rule) => rule.split('\n  '));
  const lines = rules.flatMap(([pattern, ...rest]) =>
    path.startsWith(pattern.replace(/\*$/, '')) ? rest : [],
  );
  return Object.fromEntries(lines.map((line) => line.split(/: (.*)/)));
}

function fromVercelFile(text, path) {
  const rules = JSON.parse(text).headers.filter(({ source }) =>
    new RegExp(`^${source}$`).test(path),
  );
  return Object.fromEntries(
    rules.flatMap(({ headers }) => headers.map(({ key, value }) => [key, value])),
  );
}

test.each(['', '/apps/octa'])("every host's file gives the same headers under %j", (base) => {
  const files = hostFiles(base);
  for (const path of PATHS) {
    expect(headersFor(path)).toMatchObject({
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    expect(fromHeadersFile(files._headers, base + path)).toEqual(headersFor(path));
    expect(fromVercelFile(files['vercel.json'], base + path)).toEqual(headersFor(path));
  }
});

test('no header is in two rules', () => {
  const names = HEADER_RULES.flatMap(({ headers }) => Object.keys(headers));
  expect(names).toEqual([...new Set(names)]);
});

test('only files with a hash in their name are cached for good', () => {
  expect(PATHS.filter((path) => headersFor(path)['Cache-Control'])).toEqual(PATHS.slice(3));
});

test('a worker may import from the site, also by the rule that Firefox applies', () => {
  const policy = headersFor(PATHS.at(-1))['Content-Security-Policy'];
  expect(policy).toMatch(/script-src 'self'/);
  expect(policy).toMatch(/worker-src 'self'/);
});

test('a base path is tidied, or refused by name', () => {
  expect(['', '/', 'octa', '/a/b.c/'].map((text) => basePath(text))).toEqual([
    '',
    '',
    '/octa',
    '/a/b.c',
  ]);
  for (const text of ['https://example.com/octa', '/../octa', '/my site']) {
    expect(() => basePath(text)).toThrow('BASE_PATH must be a path');
  }
});
