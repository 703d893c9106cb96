/**
 * Has a profile's proofs made by the same engine on Node's native back end, in a fraction of the
 * time. They are real, and the node checks them. With BROWSER_PROOFS set, the page makes its own.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { headersFor } from '../../../src/hosting/headers.ts';

/** Where the relay posts its jobs. The test answers, so they reach no server. */
export const PROVE_PATH = '/native-prover';

let prover;

/** Runs in the page, in the place of the prover's worker. */
function relay(path) {
  const tagBigInts = (_, value) => (typeof value === 'bigint' ? { bigint: `${value}` } : value);
  self.Comlink.expose({
    holdLock: () => new Promise(() => {}),
    start() {},
    compile() {},
    memoryMiB: () => 0,
    async prove(job) {
      const body = JSON.stringify(job, tagBigInts);
      const { proved, error } = await (await fetch(path, { method: 'POST', body })).json();
      if (error) throw new Error(error);
      return proved;
    },
  });
}

/** One process serves every test, so that each proving key is built once. */
async function prove(job) {
  prover ??= fork('tests/e2e/support/native-prover-process.ts', {
    env: { ...process.env, O1JS_BACKEND: 'native' },
    execArgv: [],
  });
  prover.send(job);
  const [reply] = await once(prover, 'message');
  return reply;
}

/** Takes a browser context, or a page. */
export async function proveNatively(profile) {
  if (process.env.BROWSER_PROOFS) return;
  const comlink = readFileSync('node_modules/comlink/dist/umd/comlink.js', 'utf8');
  await profile.route(/prover\.worker/, (route) =>
    route.fulfill({
      headers: headersFor(new URL(route.request().url()).pathname),
      contentType: 'text/javascript',
      body: `${comlink}\n(${relay})('${PROVE_PATH}');`,
    }),
  );
  await profile.route(`**${PROVE_PATH}`, async (route) =>
    route.fulfill({ json: await prove(route.request().postData()) }),
  );
}
