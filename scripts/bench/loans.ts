/** Times the instant loan in MINA and in a token, in turns with version 1's request. */
import { chromium, type Browser, type Page } from '@playwright/test';
import type { ProvingJob } from '../../src/chain/actions.ts';
import { launchOptions } from '../browser.ts';
import { assertProved, instantJob, requestJob } from './jobs.ts';
import { median, secondsOf } from './timing.ts';
import { memoryMiBOf, openBlankPage, prepareIn, proveIn, startWorker } from './worker.ts';

export interface LoanRun {
  /** Of the whole transaction, with all of its proofs. */
  warmProofS: number;
  /** The median over the rounds of that time, divided by the mean of the requests on either side. */
  timesRequest: number;
  /** The prover's own, after its last round. */
  wasmMiB: number;
}

const ROUNDS = 3;

/** One worker proves the requests. Another proves the loans: MINA first, so its memory holds no token. */
export async function runLoans(
  url: string,
): Promise<Record<'instantLoan' | 'tokenPayout', LoanRun>> {
  const browsers: Browser[] = [];
  const proofs: [ProvingJob, string][] = [];
  const time = (page: Page, job: ProvingJob): Promise<number> =>
    secondsOf(async () => proofs.push([job, await proveIn(page, job)]));

  async function open(): Promise<Page> {
    browsers.push(await chromium.launch(launchOptions()));
    const page = await browsers.at(-1)!.newPage();
    await openBlankPage(page, url);
    if (!(await startWorker(page, url, 'tuned')).isPatched) throw new Error('It has no kernels.');
    return page;
  }

  try {
    const [requests, loans, request] = [await open(), await open(), requestJob(600)];
    await time(requests, request);
    let beforeS = await time(requests, request);

    const measure = async (currency: 'MINA' | 'token'): Promise<LoanRun> => {
      const job = instantJob(currency);
      await prepareIn(loans, job);
      const [timesS, ratios]: [number[], number[]] = [[], []];
      for (let round = 1; round <= ROUNDS; round++) {
        const [loanS, afterS] = [await time(loans, job), await time(requests, request)];
        console.error(`  in ${currency}, round ${round} of ${ROUNDS}:`, { beforeS, loanS, afterS });
        timesS.push(loanS);
        ratios.push((2 * loanS) / (beforeS + afterS));
        beforeS = afterS;
      }
      const wasmMiB = await memoryMiBOf(loans);
      return { warmProofS: median(timesS), timesRequest: median(ratios), wasmMiB };
    };
    const runs = { instantLoan: await measure('MINA'), tokenPayout: await measure('token') };
    for (const proof of proofs) await assertProved(...proof);
    return runs;
  } finally {
    for (const browser of browsers) await browser.close();
  }
}
