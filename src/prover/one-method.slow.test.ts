import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pinnedKey } from '../contracts/layout/pinned-keys.ts';
import { keysPath, memoryCache } from './cache-entries.ts';
import { CIRCUITS, compileCircuit, loadCircuit } from './circuits.ts';
import { canCompileOneMethod } from './one-method.ts';
import { pointsPath, srsToJson } from './points.ts';
import { skipAnalysis } from './tuning.ts';

const keysOf = (circuit, domain) =>
  JSON.parse(readFileSync(`static/cache/${keysPath(circuit, domain)}`, 'utf8'));
const readSrs = ({ kind, persistentId }) =>
  kind === 'srs'
    ? srsToJson(Uint8Array.from(readFileSync(`static/cache/${pointsPath(persistentId)}`)))
    : undefined;

test.each(CIRCUITS.filter((circuit) => circuit !== 'TransactionDataProofs'))(
  'a method of %s, compiled alone, reaches the pinned key and keeps its prover',
  async (circuit) => {
    const contract = await loadCircuit(circuit, 'testnet');
    skipAnalysis(contract);
    const entries = keysOf(circuit, 'testnet');
    const provers = Array(contract._methods.length).fill(undefined);
    // Between the first and the last, every method has been filler. Of the token, we prove one.
    const approval = contract._methods.findIndex(({ methodName }) => methodName === 'approveBase');
    for (const i of new Set(approval < 0 ? [0, provers.length - 1] : [approval])) {
      const method = contract._methods[i].methodName;
      const body = contract.prototype[method];
      const cache = memoryCache(entries, readSrs, { only: method });
      const { hash } = await compileCircuit(contract, 'testnet', cache, { method, entries });
      expect([hash.toString(), cache.misses]).toEqual([pinnedKey(circuit, 'testnet').hash, 0]);
      expect(contract.prototype[method]).toBe(body);
      provers[i] = contract._provers[i];
    }
    expect(contract._provers).toEqual(provers);
  },
);

test('without the keys of every method, the whole contract is compiled', async () => {
  const contract = await loadCircuit('Loan', 'testnet');
  const entries = keysOf('Loan', 'testnet');
  expect(canCompileOneMethod(contract, entries)).toBe(true);
  const allButOne = Object.fromEntries(Object.entries(entries).slice(1));
  expect(canCompileOneMethod(contract, allButOne)).toBe(false);
});
