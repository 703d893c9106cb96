/** The tests, in Node and in a browser. `npm test` has installed and built by the time this runs. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureBrowser } from './browser.ts';

async function passes(command: string): Promise<boolean> {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
  return status === 0;
}

/** Node's tests first, so that Chromium can be installed meanwhile. */
async function lanePasses(inNode: string, inBrowser: string): Promise<boolean> {
  const passesInNode = await passes(`vitest run ${inNode}`);
  const options = `--project ${inBrowser} --workers 1 --output test-results/${inBrowser}`;
  return (await passes(`playwright test ${options}`)) && passesInNode;
}

// One test proves at a time. The others run beside it, in the time that proving leaves idle.
const lanes = Promise.all([
  lanePasses('--project proof', 'proofs'),
  lanePasses('--project quick --project slow --no-file-parallelism', 'pages'),
]);
try {
  ensureBrowser();
} finally {
  await lanes;
}
process.exitCode = (await lanes).every(Boolean) ? 0 : 1;
