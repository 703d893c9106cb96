/** The worker that ships, with the kernels and without, given the same randomness. */
import { assertProved, requestJob } from '../../scripts/bench/jobs.ts';
import { openBlankPage, proveIn, startWorker } from '../../scripts/bench/worker.ts';
import { test } from './support/downloads.ts';
import { expect } from './support/test.ts';

process.env.O1JS_BACKEND = 'native';

/**
 * Runs first in the worker, and in each thread that it starts. Any of them may draw randomness, so
 * they share one count of the draws, and each draw is a function of that count.
 */
function seed(draws) {
  self.addEventListener('message', (event) => {
    if (!event.data?.draws) return;
    draws = event.data.draws;
    event.stopImmediatePropagation();
  });
  crypto.getRandomValues = (view) => {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    let state = BigInt(Atomics.add(draws, 0, 1) + 1) << 32n;
    for (let i = 0; i < bytes.length; i++) {
      state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
      bytes[i] = Number(state >> 56n);
    }
    return view;
  };
  self.Blob = class extends Blob {
    constructor(parts, options) {
      super([`(${seed})();`, ...parts], options);
    }
  };
  self.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.postMessage({ draws });
    }
  };
}

const SEEDED = `(${seed})(new Int32Array(new SharedArrayBuffer(4)));`;
/** This is how an engine without SIMD answers for the patched WASM. */
const WITHOUT_SIMD = 'WebAssembly.validate = () => false;';

async function startWith(prelude, context, url) {
  const page = await context.newPage();
  await page.route(/prover\.worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: prelude + (await response.text()) });
  });
  await page.route(/favicon/, (route) => route.fulfill());
  await openBlankPage(page, url);
  return { page, ...(await startWorker(page, url, 'tuned')) };
}

test("without SIMD o1js's own WASM proves, and the kernels give the same bytes @proves", async ({
  context,
  watchedSite: { url, downloads },
}) => {
  const job = requestJob(600);
  const fallback = await startWith(SEEDED + WITHOUT_SIMD, context, url);
  const expected = await proveIn(fallback.page, job);
  await fallback.page.close();
  await assertProved(job, expected);

  const patched = await startWith(SEEDED, context, url);
  expect([fallback.isPatched, patched.isPatched]).toEqual([false, true]);
  expect(await proveIn(patched.page, job)).toBe(expected);

  const verifying = patched.page.evaluate(() => window.prover.verifyAnswer({}));
  await expect(verifying).rejects.toThrow('never verifies');

  // The request is version 1's, whose user fetches nothing of version 2.
  expect(downloads()).toEqual({
    code: ['Loan', 'LoanIndex'],
    keys: ['keys/Loan-testnet.json'],
    hasTokenBasis: false,
  });
});
