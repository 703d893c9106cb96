/** Times the production build's prover worker in each set-up, and Node's native back end. */
import { globSync, readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import type * as Comlink from 'comlink';
import type { ProvingJob } from '../../src/chain/actions.ts';
import type { ProverWorker, WorkerSettings } from '../../src/workers/prover.worker.ts';
import { launchOptions } from '../browser.ts';
import { assertProved, requestJob, SMALL_JOB } from './jobs.ts';

export interface SetupTimes {
  firstProofS: number;
  warmProofS: number;
  smallProofS: number;
}

interface SetupRun {
  times: SetupTimes;
  /** How the first proof's time divides. */
  loadS: number;
  compileS: number;
  longStatementS?: number;
  wasmMiB: number;
}

/** The page's globals while it is measured. */
declare const window: { Comlink: typeof Comlink; prover: Comlink.Remote<ProverWorker> };

const USUAL_JOB = requestJob(600);

/** Each call has a browser and a profile of its own. Proofs are verified after the timing. */
export async function runSetup(url: string, setup: WorkerSettings['setup']): Promise<SetupRun> {
  const browser = await chromium.launch(launchOptions());
  const proofs: string[] = [];
  try {
    const page = await browser.newPage();
    // Any document of the site will do, and this one starts no app of its own.
    await page.goto(`${url}config.json`);
    await page.evaluate(readFileSync('node_modules/comlink/dist/umd/comlink.js', 'utf8'));
    const [script] = globSync('**/prover.worker-*.js', { cwd: 'build' });
    const prove = (job: ProvingJob): Promise<number> =>
      secondsOf(async () => proofs.push(await page.evaluate((it) => window.prover.prove(it), job)));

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
    const firstProofS = loadS + compileS + (await prove(USUAL_JOB));
    const warmProofS = await meanOfTwo(() => prove(USUAL_JOB));
    const longJob = setup === 'tuned' ? requestJob(10_000) : undefined;
    const longStatementS = longJob && (await meanOfTwo(() => prove(longJob)));
    // The first one builds the method's key.
    await prove(SMALL_JOB);
    const smallProofS = await prove(SMALL_JOB);
    const wasmMiB = await page.evaluate(() => window.prover.memoryMiB());
    const times = { firstProofS, warmProofS, smallProofS };
    return { times, loadS, compileS, longStatementS, wasmMiB };
  } finally {
    await browser.close();
    for (const proof of proofs) await assertProved(proof);
  }
}

export async function runNative(): Promise<{ warmProofS: number; rows: number }> {
  const { nodeProver } = await import('../../src/workers/prover/node-prover.ts');
  const { Loan } = await import('../../src/contracts/loan/loan.ts');
  const proofs: string[] = [];
  const prove = async (): Promise<unknown> => proofs.push(await nodeProver().prove(USUAL_JOB));
  await prove();
  const warmProofS = await meanOfTwo(() => secondsOf(prove));
  for (const proof of proofs) await assertProved(proof);
  return { warmProofS, rows: (await Loan.analyzeMethods()).requestLoan!.rows };
}

async function meanOfTwo(measure: () => Promise<number>): Promise<number> {
  return ((await measure()) + (await measure())) / 2;
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const startedMs = performance.now();
  await work();
  return (performance.now() - startedMs) / 1000;
}
