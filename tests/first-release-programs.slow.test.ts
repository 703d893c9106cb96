/** The first release's example programs, byte for byte, against today's library with proofs off. */
import { beforeAll, expect, test } from 'vitest';
import { outputOf, withoutProofs } from './support/without-proofs.ts';
import { Pool } from './fixtures/release-1/examples/pool/pool.ts';
import { Treasury } from './fixtures/release-1/examples/treasury/treasury.ts';

const PRINTED_THEN = {
  pool: ['The pool has lent 80000000000 nanomina.'],
  treasury: [
    'The treasury holds 510000000000 nanomina.',
    'It has paid 501095890411 nanomina, and the loan is repaid.',
  ],
};

beforeAll(() => withoutProofs(Pool, Treasury));

test.each(Object.entries(PRINTED_THEN))('its %s prints what it did', async (name, expected) => {
  const run = () => import(`./fixtures/release-1/examples/${name}/main.ts`);
  expect(await outputOf(run)).toEqual(expected);
});

test("its manual's script prints what it did", async () => {
  const run = () => import('./fixtures/release-1/examples/manual.ts');
  expect(await outputOf(run)).toEqual(['50000 true', 'repaid']);
});

test('every name that it exported is still there', async () => {
  const { default: names } = await import('./fixtures/release-1/exports.json');
  expect(Object.keys(await import('octa'))).toEqual(expect.arrayContaining(names));
});
