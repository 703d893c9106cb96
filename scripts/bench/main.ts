/** `npm run bench -- [--json] [--soak] [part…]`. `docs/performance.md` gives the method. */
import { parseArgs } from 'node:util';
import { serveSite } from '../../src/cli/site-server.ts';
import { ensureBrowser } from '../browser.ts';
import { runFirstLoan } from './first-loan.ts';
import { runLoans } from './loans.ts';
import { countRows, runSetups, type SetupRun } from './setups.ts';
import { median } from './timing.ts';
import { runSoak, runVisits, type Site } from './visits.ts';

type Figures = { peakWasmMiB?: number } & Record<string, unknown>;

/** Each gives some members of the result. The details that it leaves out go to standard error. */
const PARTS: Record<string, (site: Site) => Promise<Figures>> = {
  async setups({ url }) {
    const setups = await runSetups(url);
    console.error(setups);
    return {
      default: timesOf(setups.default),
      cached: timesOf(setups.cached),
      stock: timesOf(setups.stock),
      tuned: timesOf(setups.tuned),
      native: { warmProofS: median(setups.nativeWarmProofsS) },
      longStatementS: median(setups.longStatementsS),
      rows: await countRows(),
      peakWasmMiB: setups.tuned.wasmMiB,
    };
  },
  'first-loan': async ({ url }) => ({ ...(await runFirstLoan(url)) }),
  loans: ({ url }) => runLoans(url),
  async visits(site) {
    const { first, second } = await runVisits(site);
    console.error({ first, second });
    return {
      clickToProofS: median([first.clickToProofS, second.clickToProofS]),
      peakWasmMiB: Math.max(first.wasmMiB, second.wasmMiB),
      downloadMB: first.downloadMB,
      repeatDownloadMB: second.downloadMB,
    };
  },
};

process.env.O1JS_BACKEND = 'native';
const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' }, soak: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(1);
}

ensureBrowser();
const site = await serveSite(0);
try {
  const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
  const result = values.soak ? await runSoak(site) : await runParts(site, names);
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toPrecision(4)) : value;
  console.log(JSON.stringify(result, rounded, values.json ? undefined : 2));
} finally {
  site.server.close();
}

async function runParts(site: Site, names: string[]): Promise<Figures> {
  const parts: Figures[] = [];
  for (const name of names) {
    console.error(`Measuring the ${name}…`);
    parts.push(await PARTS[name]!(site));
  }
  const peaks = parts.flatMap(({ peakWasmMiB }) => peakWasmMiB ?? []);
  return Object.assign({}, ...parts, peaks.length > 0 && { peakWasmMiB: Math.max(...peaks) });
}

function timesOf({ firstProofsS, warmProofsS, smallProofS }: SetupRun): object {
  return { firstProofS: median(firstProofsS), warmProofS: median(warmProofsS), smallProofS };
}
