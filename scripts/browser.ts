/** The Chromium that tests and the benchmark drive: found on this machine, or else installed. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
const APT =
  'apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-liberation';

export function launchOptions(): LaunchOptions {
  return { executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] };
}

export function ensureBrowser(): void {
  const mayUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  for (const command of [...(mayUseApt ? [APT] : []), 'playwright install chromium']) {
    if (findBrowser()) return;
    console.error('Installing Chromium…');
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    spawnSync(command, { shell: true, env, stdio: ['ignore', 2, 2] });
  }
  if (!findBrowser()) throw new Error('No Chromium could be installed: set CHROMIUM to its path.');
}

function findBrowser(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [process.env.CHROMIUM, ...onPath, chromium.executablePath(), MAC_CHROME].find(
    (path) => path && existsSync(path),
  );
}
