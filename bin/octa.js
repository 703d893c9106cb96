#!/usr/bin/env node
// Runs on any Node that loads modules, so that an old one gets a sentence and not a syntax error.
const NEEDED = '22.19.5';

if (process.versions.node.localeCompare(NEEDED, 'en', { numeric: true }) < 0) {
  console.error(`error: octa needs Node ${NEEDED} or newer, and this is ${process.versions.node}.`);
  process.exitCode = 1;
} else {
  import('../dist/cli.js');
}
