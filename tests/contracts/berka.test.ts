/** 94 real account-years from the PKDD'99 data set, with measures from a separate script. */
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkCredit, checkRequirements, computeFigures, outcomeOf } from '../support/circuits.ts';
import { signedFor } from '../support/statements.ts';
import { keyOf } from '../support/test-ledger.ts';
import { oneUnitStricter, tightestPolicy } from '../support/thresholds.ts';

const CASES_FILE = '../shared/data/berka/cases.jsonl';
const isPresent = existsSync(CASES_FILE);
if (!isPresent) console.warn(`Skipping the Berka cases: there is no ${CASES_FILE}.`);

describe.runIf(isPresent)('the Berka accounts', () => {
  let cases, folder, paths;

  beforeAll(() => {
    cases = readFileSync(CASES_FILE, 'utf8').trim().split('\n').map(JSON.parse);
    folder = mkdtempSync(join(tmpdir(), 'octa-berka-'));
    paths = cases.map((_, i) => join(folder, `${i}.json`));
    cases.forEach(({ statement }, i) => writeFileSync(paths[i], JSON.stringify(statement)));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([3, 6, 12])('octa measure prints the expected values over %i months', async (n) => {
    const args = ['src/cli/main.ts', 'measure', ...paths, '--months', String(n)];
    const { stdout } = await promisify(execFile)(process.execPath, args);
    const printed = stdout.trim().split('\n').map(JSON.parse);
    expect(printed).toHaveLength(94);
    expect(printed).toEqual(cases.map(({ expected }) => expected[n]));
  });

  test('on a sample, the circuit holds at each threshold and fails one unit past it', async () => {
    const withMost = (name, months) =>
      cases
        .map(({ statement, expected }) => ({ statement, measures: expected[months] }))
        .filter(({ measures }) => Number(measures.averageIncome) > 0)
        .reduce((a, b) => (Number(b.measures[name]) > Number(a.measures[name]) ? b : a));
    const sample = [
      withMost('averageIncome', 3),
      withMost('debtPayments', 6),
      withMost('averageBalance', 12),
      withMost('overdraftDays', 12),
    ];
    const missed = new Set();

    for (const { statement, measures } of sample) {
      const policy = tightestPolicy(measures, { currency: statement.currency });
      const signed = signedFor(keyOf().address, statement);
      expect(await outcomeOf(checkCredit(signed, policy))).toBe('holds');

      const figures = computeFigures(statement);
      for (const [requirement, stricter] of oneUnitStricter(policy)) {
        expect(await outcomeOf(checkRequirements(statement, figures, stricter))).toBe(requirement);
        missed.add(requirement);
      }
    }
    expect(missed.size).toBe(5);
  });
});
