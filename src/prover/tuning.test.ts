/** These fail when an o1js upgrade makes a part of `tuning.ts` moot, or moves what it leans on. */
import { readFileSync } from 'node:fs';
import { FeatureFlags } from 'o1js';
import { expect, test } from 'vitest';
import { loadCircuit } from './circuits.ts';
import { WASM_SHA256 } from './kernels/kimchi.ts';
import { BASIS_SIZES, CURVES } from './points.ts';
import { sha256Hex } from './sha256.ts';
import { kimchiNames, skipAnalysis, WASM_IN_BASE64, WRAP_KEY_NAMES } from './tuning.ts';

/** What Pickles adds to each method's own rows, at most. */
const PICKLES_ROWS = 600;
const web = (path) => readFileSync(`node_modules/o1js/dist/web/${path}`, 'utf8');

test('o1js still spins while its pool works, and still leaves a core out', () => {
  expect(web('bindings/js/web/worker-rpc.js')).toMatch(/Atomics\.pause[^]*while \(state === 0/);
  expect(web('bindings/js/web/web-backend.js')).toContain(
    '(navigator.hardwareConcurrency ?? 1) - 1',
  );
});

test('the bindings that take the points and make the keys are still there, and still global', () => {
  const exported = web('web_bindings/kimchi_wasm.d.ts');
  for (const name of [...CURVES.map(kimchiNames), WRAP_KEY_NAMES].flatMap(Object.values)) {
    expect(exported).toMatch(new RegExp(`export (function|class) ${name}\\b`));
  }
  expect(exported).toContain('function get_memory_byte_length');
  expect(web('index.js')).toContain('globalThis.kimchi_wasm=');
});

test('the bundle still holds the WASM in base64, and it is the one that the kernels are for', async () => {
  const [, rest, ...others] = web('index.js').split(`"${WASM_IN_BASE64}`);
  const wasm = Buffer.from(WASM_IN_BASE64 + rest.slice(0, rest.indexOf('"')), 'base64');
  expect([await sha256Hex(wasm), others.length]).toEqual([WASM_SHA256, 0]);
});

test('analysis finds nothing that skipping it would miss, and the bases fit the methods', async () => {
  const sizes = new Set();
  for (const circuit of ['Loan', 'LoanIndex']) {
    const contract = await loadCircuit(circuit, 'testnet');
    for (const { gates, proofs, rows } of Object.values(await contract.analyzeMethods())) {
      expect(FeatureFlags.fromGates(gates)).toEqual(FeatureFlags.fromGates([]));
      expect(proofs).toEqual([]);
      sizes.add(2 ** Math.ceil(Math.log2(rows + PICKLES_ROWS)));
    }
    skipAnalysis(contract);
    expect(Object.values(await contract.analyzeMethods())[0]).toEqual({ gates: [], proofs: [] });
  }
  expect(sizes).toEqual(new Set(BASIS_SIZES.fp));
});
