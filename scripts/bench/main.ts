/** `npm run bench [-- --json] [-- --soak]`. `docs/performance.md` gives the method. */
import { parseArgs } from 'node:util';
import { serveSite } from '../../src/cli/site-server.ts';
import { ensureBrowser } from '../browser.ts';
import { countRows, runSetups, type SetupRun } from './setups.ts';
import { runSoak, runVisits, type Site } from './visits.ts';

process.env.O1JS_BACKEND = 'native';
const { values } = parseArgs({ options: { json: { type: 'boolean' }, soak: { type: 'boolean' } } });

ensureBrowser();
const site = await serveSite(0);
try {
  const result = values.soak ? await runSoak(site) : await runAll(site);
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toPrecision(4)) : value;
  console.log(JSON.stringify(result, rounded, values.json ? undefined : 2));
} finally {
  site.server.close();
}

async function runAll(site: Site): Promise<object> {
  const setups = await announce('the set-ups', () => runSetups(site.url));
  const { first, second } = await announce('two visits', () => runVisits(site));
  return {
    default: timesOf(setups.default),
    cached: timesOf(setups.cached),
    stock: timesOf(setups.stock),
    tuned: timesOf(setups.tuned),
    native: { warmProofS: median(setups.nativeWarmProofsS) },
    clickToProofS: median([first.clickToProofS, second.clickToProofS]),
    longStatementS: median(setups.longStatementsS),
    rows: await countRows(),
    peakWasmMiB: Math.max(setups.tuned.wasmMiB, first.wasmMiB, second.wasmMiB),
    downloadMB: first.downloadMB,
    repeatDownloadMB: second.downloadMB,
  };
}

function timesOf({ firstProofS, warmProofsS, smallProofS }: SetupRun): object {
  return { firstProofS, warmProofS: median(warmProofsS), smallProofS };
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

/** The details that the result leaves out go to standard error. */
async function announce<T>(name: string, run: () => Promise<T>): Promise<T> {
  console.error(`Measuring ${name}…`);
  const result = await run();
  console.error(result);
  return result;
}
