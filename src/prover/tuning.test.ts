/** These fail when an o1js upgrade makes a part of `tuning.ts` moot, or moves what it leans on. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PINNED_KEYS } from '../contracts/layout/pinned-keys.ts';
import { keysPath } from './cache-entries.ts';
import { WASM_SHA256 } from './kernels/kimchi.ts';
import { CURVES } from './points.ts';
import { sha256Hex } from './sha256.ts';
import { kimchiNames, WASM_IN_BASE64, WRAP_KEY_NAMES } from './tuning.ts';

/** Of a step's verification key. */
const OPTIONAL_PARTS = `range_check0_comm range_check1_comm foreign_field_add_comm
  foreign_field_mul_comm xor_comm rot_comm lookup_index`.split(/\s+/);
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

// The keys come from a compile that skips nothing, and `npm run check-keys` holds them to it.
test.each(PINNED_KEYS)(
  'analysis of $circuit for $domain finds nothing that skipping it would miss',
  ({ circuit, domain }) => {
    const entries = JSON.parse(readFileSync(`static/cache/${keysPath(circuit, domain)}`, 'utf8'));
    const steps = Object.entries(entries).filter(([id]) => id.startsWith('step'));
    expect(steps).not.toEqual([]);
    for (const [id, entry] of steps) {
      expect(JSON.parse(atob(entry)), id).toMatchObject({
        prev_challenges: 0,
        ...Object.fromEntries(OPTIONAL_PARTS.map((part) => [part, null])),
      });
    }
  },
);
