/**
 * npm's `prepare` hook. It builds the package for `npm pack` and for an install from a git URL, and
 * does nothing for an install in a checkout.
 */
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const { npm_command: command = '', INIT_CWD: startedIn = '.' } = process.env;
const isOwnInstall =
  !['pack', 'publish'].includes(command) && realpathSync(startedIn) === process.cwd();

if (!isOwnInstall) {
  const args = ['scripts/launch.js', 'scripts/build-package.ts'];
  process.exitCode = spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] }).status ?? 1;
}
