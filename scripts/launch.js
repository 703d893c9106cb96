/**
 * `npm start`, `npm test` and the benchmark: installs and builds whatever is out of date, then runs
 * the given npm scripts. This file alone must run on Node 20; installing brings the Node for the rest.
 */
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

const INSTALL_INPUTS = ['package-lock.json'];
const BUILD_INPUTS = [
  ...INSTALL_INPUTS,
  'svelte.config.js',
  'vite.config.ts',
  'src',
  'mock-bank',
  'scripts',
  'static',
];
/** Made by the build itself. */
const NOT_INPUTS = /\.bin$|demo-bank|\.test\.ts$/;

process.chdir(join(import.meta.dirname, '..'));
process.env.PATH = `${resolve('node_modules/.bin')}${delimiter}${process.env.PATH}`;

await refresh(
  'Installing packages',
  'node_modules',
  INSTALL_INPUTS,
  'npm ci --include=dev --loglevel=error',
);
// The demo statements are signed up to the day of the build.
const variant = `${new Date().toISOString().slice(0, 10)} ${process.env.BASE_PATH}`;
await refresh('Building the site', 'build', BUILD_INPUTS, 'npm run -s build', variant);
await run('node', process.argv.slice(2), { stdio: 'inherit' });

/**
 * Runs `command` unless `output` was made from these very inputs.
 * @param {string} title
 * @param {string} output
 * @param {string[]} inputs
 * @param {string} command
 */
async function refresh(title, output, inputs, command, variant = '') {
  const stamp = join('.stamps', output);
  const isMadeFrom = existsSync(stamp) ? readFileSync(stamp, 'utf8') : undefined;
  if (existsSync(output) && isMadeFrom === digestOf(inputs) + variant) return;
  console.error(`${title}…`);
  mkdirSync('.stamps', { recursive: true });
  writeFileSync(stamp, '');
  // Standard output is kept for results.
  await run(command, [], { stdio: ['ignore', 2, 2], shell: true });
  writeFileSync(stamp, digestOf(inputs) + variant);
}

/**
 * Ends this process too if the command fails, and passes an interruption on to it.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} options
 */
async function run(command, args, options) {
  const child = spawn(command, args, options);
  const stop = () => child.kill();
  process.on('SIGTERM', stop).on('SIGINT', stop);
  const code = await new Promise((done) => child.on('exit', done));
  process.off('SIGTERM', stop).off('SIGINT', stop);
  if (code !== 0) process.exit(code ?? 1);
}

/** @param {string[]} inputs */
function digestOf(inputs) {
  const hash = createHash('sha256');
  for (const path of inputs.flatMap(filesUnder)) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (NOT_INPUTS.test(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}
