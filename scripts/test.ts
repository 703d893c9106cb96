/** Every test, in order of cost. `npm test` has installed and built by the time this runs. */
import { spawnSync } from 'node:child_process';
import { ensureBrowser } from './browser.ts';

ensureBrowser();
for (const command of ['vitest run', 'playwright test']) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
