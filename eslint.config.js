import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each layer, and the layers that it may import. Imports point one way only. */
const LAYERS = {
  domain: [],
  contracts: ['domain'],
  hosting: ['domain'],
  chain: ['contracts', 'domain'],
  portable: ['chain', 'contracts', 'domain'],
  sandbox: ['chain', 'contracts', 'domain'],
  wallet: ['sandbox', 'chain', 'contracts', 'domain'],
  workers: ['sandbox', 'portable', 'chain', 'contracts', 'domain'],
  lib: ['workers', 'wallet', 'sandbox', 'portable', 'chain', 'contracts', 'domain'],
  routes: ['lib', 'workers', 'wallet', 'sandbox', 'portable', 'chain', 'contracts', 'domain'],
  cli: ['hosting', 'workers', 'wallet', 'sandbox', 'portable', 'chain', 'contracts', 'domain'],
};

/** These run on the page's own thread, which never loads o1js. */
const WITHOUT_O1JS = ['domain', 'portable', 'wallet', 'lib', 'routes'];

const directionRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((name) => ![layer, ...allowed].includes(name));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `${layer} may not import this.` },
  ];
  if (WITHOUT_O1JS.includes(layer)) {
    patterns.push({ regex: '^o1js$', message: 'Only workers and Node load o1js.' });
  }
  return {
    files: [`src/${layer}/**`],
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
