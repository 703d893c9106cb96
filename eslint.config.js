import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const CORE = ['contracts', 'domain'];
const SERVICES = ['mock-bank', 'bank', 'prover', 'wallet', 'sandbox', 'portable', 'chain', ...CORE];

/** Each layer, and the layers that it may import. Imports point one way only. */
const LAYERS = {
  domain: [],
  contracts: ['domain'],
  hosting: ['domain'],
  bank: CORE,
  chain: CORE,
  portable: ['chain', ...CORE],
  prover: ['portable', 'chain', ...CORE],
  sandbox: ['chain', ...CORE],
  wallet: ['sandbox', 'chain', ...CORE],
  'mock-bank': ['bank', 'sandbox', ...CORE],
  workers: SERVICES,
  lib: ['workers', ...SERVICES],
  routes: ['lib', 'workers', ...SERVICES],
  cli: ['hosting', ...SERVICES],
};

/** These run on the page's own thread, which never loads o1js. */
const WITHOUT_O1JS = ['domain', 'bank', 'mock-bank', 'portable', 'wallet', 'lib', 'routes'];

const directionRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((name) => ![layer, ...allowed].includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})/`,
      message: `${layer} may not import this.`,
    },
  ];
  if (WITHOUT_O1JS.includes(layer)) {
    patterns.push({ regex: '^o1js$', message: 'Only workers and Node load o1js.' });
  }
  return {
    files: [layer === 'mock-bank' ? 'mock-bank/**' : `src/${layer}/**`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default ts.config(
  { ignores: ['.svelte-kit', 'build', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['{src,mock-bank,scripts,examples}/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  directionRules,
);
