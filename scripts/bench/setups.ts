/** Times the production build's prover worker in each set-up, and Node's native back end. */
import { chromium, type Browser, type Page } from '@playwright/test';
import type { ProvingJob } from '../../src/chain/actions.ts';
import { launchOptions } from '../browser.ts';
import { assertProved, requestJob, SMALL_JOB } from './jobs.ts';
import { secondsOf } from './timing.ts';
import { memoryMiBOf, openBlankPage, proveIn, startWorker, type Setup } from './worker.ts';

export interface SetupRun {
  firstProofsS: number[];
  warmProofsS: number[];
  smallProofS: number;
  wasmMiB: number;
}

export interface Runs extends Record<Setup, SetupRun> {
  nativeWarmProofsS: number[];
  /** With the `tuned` set-up. */
  longStatementsS: number[];
}

type Prove = (job: ProvingJob) => Promise<string>;

interface Turn {
  setup: Setup;
  page: Page;
  prove: Prove;
  run: SetupRun;
}

const ROUNDS = 7;
/** Plain o1js is there for scale, and its proofs take long. */
const WARM_PROOFS: Record<Setup, number> = { default: 1, cached: 1, stock: ROUNDS, tuned: ROUNDS };
const USUAL_JOB = requestJob(600);
const LONG_JOB = requestJob(10_000);

/**
 * Each set-up has a browser and a profile of its own. They take turns at the warm proofs, so that a
 * machine whose speed drifts is as fair to one as to the next. Proofs are verified after the timing.
 */
export async function runSetups(url: string): Promise<Runs> {
  const { nodeProver } = await import('../../src/prover/node-prover.ts');
  const browsers: Browser[] = [];
  const proofs: [ProvingJob, string][] = [];
  const time = (prove: Prove, job: ProvingJob): Promise<number> =>
    secondsOf(async () => proofs.push([job, await prove(job)]));

  async function start(setup: Setup): Promise<Turn> {
    console.error(`  first proof, ${setup}`);
    browsers.push(await chromium.launch(launchOptions()));
    const page = await browsers.at(-1)!.newPage();
    await openBlankPage(page, url);
    const prove: Prove = (job) => proveIn(page, job);
    const firstS = await time(async (job) => {
      const { isPatched } = await startWorker(page, url, setup);
      if (isPatched !== (setup === 'tuned')) throw new Error(`${setup} has the wrong WASM.`);
      return prove(job);
    }, USUAL_JOB);
    const run = { firstProofsS: [firstS], warmProofsS: [], smallProofS: NaN, wasmMiB: NaN };
    return { setup, page, prove, run };
  }

  try {
    const turns: Turn[] = [];
    const earlierFirstsS: number[] = [];
    for (const setup of Object.keys(WARM_PROOFS) as Setup[]) {
      // A plain first proof lasts minutes, and so evens the drift out. A tuned one is too short.
      if (WARM_PROOFS[setup] === 1) {
        earlierFirstsS.push(...(await start('tuned')).run.firstProofsS);
        await browsers.pop()!.close();
      }
      turns.push(await start(setup));
    }
    turns.at(-1)!.run.firstProofsS.unshift(...earlierFirstsS);
    console.error('  first proof, native');
    await time(nodeProver().prove, USUAL_JOB);

    const [nativeWarmProofsS, longStatementsS]: [number[], number[]] = [[], []];
    for (let round = 1; round <= ROUNDS; round++) {
      console.error(`  warm proofs, round ${round} of ${ROUNDS}`);
      for (const { setup, prove, run } of turns) {
        if (round <= WARM_PROOFS[setup]) run.warmProofsS.push(await time(prove, USUAL_JOB));
        if (setup === 'tuned') longStatementsS.push(await time(prove, LONG_JOB));
      }
      nativeWarmProofsS.push(await time(nodeProver().prove, USUAL_JOB));
    }
    console.error('  small proofs');
    for (const { page, prove, run } of turns) {
      // The first one builds the method's key.
      await time(prove, SMALL_JOB);
      run.smallProofS = await time(prove, SMALL_JOB);
      run.wasmMiB = await memoryMiBOf(page);
    }
    for (const proof of proofs) await assertProved(...proof);
    const runs = Object.fromEntries(turns.map(({ setup, run }) => [setup, run]));
    return { ...(runs as Record<Setup, SetupRun>), nativeWarmProofsS, longStatementsS };
  } finally {
    for (const browser of browsers) await browser.close();
  }
}

export async function countRows(): Promise<number> {
  const { Loan } = await import('../../src/contracts/v1/loan.ts');
  return (await Loan.analyzeMethods()).requestLoan!.rows;
}
