/** `npm run bench [-- --json] [-- --soak]`. `docs/performance.md` gives the method. */
import { parseArgs } from 'node:util';
import { serveSite } from '../../src/cli/site-server.ts';
import { ensureBrowser } from '../browser.ts';
import { runNative, runSetups, type SetupRun } from './setups.ts';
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
  const setups = await announce('three set-ups', () => runSetups(site.url));
  const { first, second } = await announce('two visits', () => runVisits(site));
  const native = await announce('native', runNative);
  return {
    default: timesOf(setups.default),
    cached: timesOf(setups.cached),
    tuned: timesOf(setups.tuned),
    native: { warmProofS: mean(native.warmProofsS) },
    clickToProofS: first.clickToProofS,
    longStatementS: mean(setups.tuned.longStatementsS),
    rows: native.rows,
    peakWasmMiB: Math.max(setups.tuned.wasmMiB, first.wasmMiB, second.wasmMiB),
    downloadMB: first.downloadMB,
    repeatDownloadMB: second.downloadMB,
  };
}

function timesOf({ firstProofS, warmProofsS, smallProofS }: SetupRun): object {
  return { firstProofS, warmProofS: mean(warmProofsS), smallProofS };
}

function mean(values: number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

/** The details that the result leaves out go to standard error. */
async function announce<T>(name: string, run: () => Promise<T>): Promise<T> {
  console.error(`Measuring ${name}…`);
  const result = await run();
  console.error(result);
  return result;
}
