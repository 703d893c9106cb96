/** The tests, in order of cost. `npm test` has installed and built by the time this runs. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureBrowser } from './browser.ts';

async function run(command: string): Promise<void> {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
  if (status !== 0) process.exit(status ?? 1);
}

const inNode = run('vitest run');
try {
  ensureBrowser();
} finally {
  await inNode;
}
await run('playwright test');
