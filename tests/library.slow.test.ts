/** The examples and the library's manual, run with proofs off. */
import { execFile } from 'node:child_process';
import { globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { outputOf, withoutProofs } from './support/without-proofs.ts';
import { Pool } from '../examples/pool/pool.ts';
import { Treasury } from '../examples/treasury/treasury.ts';
import { EXPECTED_OUTPUT } from './support/example-output.ts';

const manual = readFileSync('docs/library.md', 'utf8');

beforeAll(() => withoutProofs(Pool, Treasury));

test.each(Object.entries(EXPECTED_OUTPUT))('the %s example runs', async (name, expected) => {
  expect(await outputOf(() => import(`../examples/${name}/main.ts`))).toEqual(expected);
});

test('the examples reach OCTA through its entry point alone', () => {
  const imports = globSync('examples/**/*.ts').flatMap((path) =>
    [...readFileSync(path, 'utf8').matchAll(/from '(.+)'/g)].map(([, from]) =>
      from.startsWith('.') ? resolve(path, '..', from).startsWith(resolve('examples')) : from,
    ),
  );
  expect(new Set(imports)).toEqual(new Set(['o1js', 'octa', true]));
});

test("the manual's examples, run in order, print what their comments say", async () => {
  const script = [...manual.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code).join('\n');
  const promised = [...script.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, text]) => text);
  // Inside the package, where the name "octa" resolves.
  const folder = mkdtempSync(resolve('tests/.manual-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(`${folder}/script.ts`, script);

  expect(promised).not.toEqual([]);
  expect(await outputOf(() => import(`${folder}/script.ts`))).toEqual(promised);
});

test("importing the library does not load the token's package", async () => {
  const script = `
    import { registerHooks } from 'node:module';
    registerHooks({ resolve: (name, context, next) => (console.log(name), next(name, context)) });
    await import('octa');`;
  const flags = ['-C', 'octa-source', '--input-type=module', '-e', script];
  const names = (await promisify(execFile)(process.execPath, flags)).stdout.split('\n');
  expect(names).toContain('o1js');
  expect(names).not.toContain('mina-fungible-token');
});

test('the manual names every export', async () => {
  const names = Object.keys(await import('octa'));
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
});
