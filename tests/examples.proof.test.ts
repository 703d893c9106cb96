/** Each example as a user runs it, with real proofs that the sandbox checks. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { EXPECTED_OUTPUT } from './support/example-output.ts';

test.each(Object.entries(EXPECTED_OUTPUT))('the %s example runs', async (name, expected) => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--conditions=octa-source',
    `examples/${name}/main.ts`,
  ]);
  expect(stdout.trim().split('\n')).toEqual(expected);
});
