/** Times the production build's prover worker in each set-up, and Node's native back end. */
import { globSync, readFileSync } from 'node:fs';
import { chromium, type Browser, type Page } from '@playwright/test';
import type * as Comlink from 'comlink';
import type { ProvingJob } from '../../src/chain/actions.ts';
import type { ProverWorker, WorkerSettings } from '../../src/prover/worker-api.ts';
import { launchOptions } from '../browser.ts';
import { assertProved, requestJob, SMALL_JOB } from './jobs.ts';

type Setup = WorkerSettings['setup'];

export interface SetupRun {
  /** How the first proof's time divides. */
  loadS: number;
  compileS: number;
  firstProofS: number;
  warmProofsS: number[];
  longStatementsS: number[];
  smallProofS: number;
  wasmMiB: number;
}

/** The page's globals while it is measured. */
declare const window: { Comlink: typeof Comlink; prover: Comlink.Remote<ProverWorker> };

const SETUPS: Setup[] = ['default', 'cached', 'tuned'];
const WARM_ROUNDS = 2;
const USUAL_JOB = requestJob(600);
const LONG_JOB = requestJob(10_000);

/**
 * Each set-up has a browser and a profile of its own. They take turns at the warm proofs, so that a
 * machine whose speed drifts is as fair to one as to the next. Proofs are verified after the timing.
 */
export async function runSetups(url: string): Promise<Record<Setup, SetupRun>> {
  const browsers: Browser[] = [];
  const proofs: string[] = [];
  const prove = (page: Page, job: ProvingJob): Promise<number> =>
    secondsOf(async () => proofs.push(await page.evaluate((it) => window.prover.prove(it), job)));
  try {
    const turns: { setup: Setup; page: Page; run: SetupRun }[] = [];
    for (const setup of SETUPS) {
      console.error(`  first proof, ${setup}`);
      browsers.push(await chromium.launch(launchOptions()));
      const page = await browsers.at(-1)!.newPage();
      const { loadS, compileS } = await startProver(page, url, setup);
      const firstProofS = loadS + compileS + (await prove(page, USUAL_JOB));
      const later = { warmProofsS: [], longStatementsS: [], smallProofS: NaN, wasmMiB: NaN };
      turns.push({ setup, page, run: { loadS, compileS, firstProofS, ...later } });
    }
    for (let round = 1; round <= WARM_ROUNDS; round++) {
      console.error(`  warm proofs, round ${round} of ${WARM_ROUNDS}`);
      for (const { setup, page, run } of turns) {
        run.warmProofsS.push(await prove(page, USUAL_JOB));
        if (setup === 'tuned') run.longStatementsS.push(await prove(page, LONG_JOB));
      }
    }
    console.error('  small proofs');
    for (const { page, run } of turns) {
      // The first one builds the method's key.
      await prove(page, SMALL_JOB);
      run.smallProofS = await prove(page, SMALL_JOB);
      run.wasmMiB = await page.evaluate(() => window.prover.memoryMiB());
    }
    for (const proof of proofs) await assertProved(proof);
    const runs = turns.map(({ setup, run }) => [setup, run]);
    return Object.fromEntries(runs);
  } finally {
    for (const browser of browsers) await browser.close();
  }
}

export async function runNative(): Promise<{ warmProofsS: number[]; rows: number }> {
  const { nodeProver } = await import('../../src/prover/node-prover.ts');
  const { Loan } = await import('../../src/contracts/loan/loan.ts');
  const proofs: string[] = [];
  const prove = async (): Promise<unknown> => proofs.push(await nodeProver().prove(USUAL_JOB));
  await prove();
  const warmProofsS: number[] = [];
  while (warmProofsS.length < WARM_ROUNDS) warmProofsS.push(await secondsOf(prove));
  for (const proof of proofs) await assertProved(proof);
  return { warmProofsS, rows: (await Loan.analyzeMethods()).requestLoan!.rows };
}

async function startProver(
  page: Page,
  url: string,
  setup: Setup,
): Promise<{ loadS: number; compileS: number }> {
  // Any document of the site will do, and this one starts no app of its own.
  await page.goto(`${url}config.json`);
  await page.evaluate(readFileSync('node_modules/comlink/dist/umd/comlink.js', 'utf8'));
  const [script] = globSync('**/prover.worker-*.js', { cwd: 'build' });
  const loadS = await secondsOf(() =>
    page.evaluate(
      ({ workerUrl, ...settings }) => {
        window.prover = window.Comlink.wrap(new Worker(workerUrl, { type: 'module' }));
        return window.prover.start(settings);
      },
      { workerUrl: url + script, cacheUrl: `${url}cache/`, setup },
    ),
  );
  const compileS = await secondsOf(() =>
    page.evaluate(() => window.prover.compile('Loan', 'testnet')),
  );
  return { loadS, compileS };
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const startedMs = performance.now();
  await work();
  return (performance.now() - startedMs) / 1000;
}
