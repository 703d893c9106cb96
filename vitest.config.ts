import { defineConfig } from 'vitest/config';

const SLOW = ['**/*.slow.test.ts'];
const alias = { octa: new URL('src/index.ts', import.meta.url).pathname };
const env = { O1JS_BACKEND: 'native' };

export default defineConfig({
  test: {
    // o1js keeps its circuit state in globals, and a proof takes every core.
    pool: 'forks',
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'quick',
          include: ['{src,mock-bank,tests,examples}/**/*.test.ts'],
          exclude: SLOW,
          env,
          testTimeout: 120_000,
          hookTimeout: 120_000,
          maxWorkers: 2,
          sequence: { groupOrder: 0 },
        },
      },
      {
        resolve: { alias },
        test: {
          name: 'slow',
          include: ['{src,mock-bank,tests,examples}/**/*.slow.test.ts'],
          env,
          testTimeout: 900_000,
          hookTimeout: 900_000,
          maxWorkers: 1,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
