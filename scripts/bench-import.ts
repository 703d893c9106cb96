/** Time and memory of `octa bank import` for each format, each run in a process of its own. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { busyStatement } from '../mock-bank/index.ts';
import { dayAt } from '../src/domain/calendar.ts';
import { toDecimal } from '../src/domain/money.ts';
import { WRITERS } from '../tests/support/export-files.ts';
import { REPORT_USAGE, usageIn } from './usage.ts';

const COUNTS = [100, 10_000, 100_000];
const RUNS = 3;

const folder = mkdtempSync(join(tmpdir(), 'octa-bench-'));
const path = join(folder, 'export');
try {
  for (const format of [...Object.keys(WRITERS), 'json']) {
    for (const rows of COUNTS) {
      writeFileSync(path, exportOf(format, rows));
      const runs = Array.from({ length: RUNS }, () => run(rows));
      const median = (key: keyof Usage): number => {
        const sorted = runs.map((usage) => usage[key]).sort((a, b) => a - b);
        return Number(sorted[RUNS >> 1]!.toFixed(2));
      };
      const fileMiB = Number((statSync(path).size / 2 ** 20).toFixed(1));
      const usage = {
        seconds: median('seconds'),
        cpuSeconds: median('cpuSeconds'),
        peakMiB: median('peakMiB'),
      };
      console.log(JSON.stringify({ format, rows, fileMiB, ...usage }));
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}

interface Usage {
  seconds: number;
  cpuSeconds: number;
  peakMiB: number;
}

function exportOf(format: string, rows: number): string {
  const statement = busyStatement(rows, dayAt(Date.now()));
  const euros = (minor: string): string => toDecimal(BigInt(minor), 2);
  const period = {
    ...statement,
    opening: euros(statement.openingBalance),
    closing: euros(statement.balance),
  };
  const entries = statement.transactions.map(({ id, timestamp, amount, description }) => ({
    date: timestamp,
    amount: euros(amount),
    text: `${description}, reference ${id}`,
  }));
  return WRITERS[format]?.(period, entries) ?? JSON.stringify(statement);
}

function run(rows: number): Usage {
  const start = performance.now();
  const args = ['--import', REPORT_USAGE, 'src/cli/main.ts', 'bank', 'import', path];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 || JSON.parse(stdout).transactions.length !== rows) throw new Error(stderr);
  return { seconds, ...usageIn(stderr) };
}
