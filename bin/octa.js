#!/usr/bin/env node
// Runs on any Node that loads modules, so that an old one gets a sentence and not a syntax error.
import { existsSync } from 'node:fs';

const NEEDED = '22.19.5';
/** A checkout has it, and the package does not. */
const SOURCE = new URL('../src/cli/main.ts', import.meta.url);

if (process.versions.node.localeCompare(NEEDED, 'en', { numeric: true }) < 0) {
  console.error(`error: octa needs Node ${NEEDED} or newer, and this is ${process.versions.node}.`);
  process.exitCode = 1;
} else {
  import(existsSync(SOURCE) ? SOURCE.href : '../dist/cli.js');
}
