/** `npm run bench [-- --json] [-- --soak]`. `docs/performance.md` gives the method. */
import { parseArgs } from 'node:util';
import { serveSite } from '../../src/cli/site-server.ts';
import { ensureBrowser } from '../browser.ts';
import { runNative, runSetup } from './setups.ts';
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
  const plain = await announce('default', () => runSetup(site.url, 'default'));
  const cached = await announce('cached', () => runSetup(site.url, 'cached'));
  const tuned = await announce('tuned', () => runSetup(site.url, 'tuned'));
  const { first, second } = await announce('two visits', () => runVisits(site));
  const { rows, ...native } = await announce('native', runNative);
  return {
    default: plain.times,
    cached: cached.times,
    tuned: tuned.times,
    native,
    clickToProofS: first.clickToProofS,
    longStatementS: tuned.longStatementS,
    rows,
    peakWasmMiB: Math.max(tuned.wasmMiB, first.wasmMiB, second.wasmMiB),
    downloadMB: first.downloadMB,
    repeatDownloadMB: second.downloadMB,
  };
}

/** The details that the result leaves out go to standard error. */
async function announce<T>(name: string, run: () => Promise<T>): Promise<T> {
  console.error(`Measuring ${name}…`);
  const result = await run();
  console.error(result);
  return result;
}
