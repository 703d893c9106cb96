/** The tests: in Node, then in a browser. `npm test` has installed and built by the time this runs. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureBrowser } from './browser.ts';

async function passes(command: string): Promise<boolean> {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
  return status === 0;
}

// One test proves at a time. The others run beside it, in the time that proving leaves idle.
const inNode = Promise.all([
  passes('vitest run --project proof'),
  passes('vitest run --project quick --project slow --no-file-parallelism'),
]);
try {
  ensureBrowser();
} finally {
  await inNode;
}
const allPass = (await inNode).every(Boolean) && (await passes('playwright test'));
process.exitCode = allPass ? 0 : 1;
