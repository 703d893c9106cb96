import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const FOLDERS = '{src,mock-bank,tests,examples}';
const alias = { octa: new URL('src/index.ts', import.meta.url).pathname };

function project(
  name: string,
  timeoutMs: number,
  test: TestProjectInlineConfiguration['test'],
): TestProjectInlineConfiguration {
  const usual = {
    include: [`${FOLDERS}/**/*.${name}.test.ts`],
    env: { O1JS_BACKEND: 'native' },
    testTimeout: timeoutMs,
    hookTimeout: timeoutMs,
    maxWorkers: 2,
  };
  return { resolve: { alias }, test: { name, ...usual, ...test } };
}

export default defineConfig({
  test: {
    // o1js keeps its circuit state in globals.
    pool: 'forks',
    projects: [
      project('quick', 120_000, {
        include: [`${FOLDERS}/**/*.test.ts`],
        exclude: ['**/*.{slow,proof}.test.ts'],
      }),
      project('slow', 900_000, {}),
      // A proof takes every core.
      project('proof', 900_000, { maxWorkers: 1, sequence: { groupOrder: 1 } }),
    ],
  },
});
