/**
 * Everything that leans on o1js's internals in a browser. Each change checks that what it needs is
 * there and otherwise leaves plain o1js; `tuning.test.ts` fails when an upgrade makes one moot.
 */
import { hex } from '@scure/base';
import { initializeBindings, setNumberOfWorkers } from 'o1js';
import {
  BASIS_SIZES,
  basisName,
  COORDINATE_BYTES,
  CURVES,
  POINT_BYTES,
  SRS_SIZES,
  srsName,
  type Curve,
  type PointLists,
} from './points.ts';

/** Each thread has its own stack in WASM memory, and more than this many gain little. */
const MAX_THREADS = 16;
const STACK_FRAMES = 4;
/** How every WASM module starts. */
export const WASM_IN_BASE64 = 'AGFzbQEAAAA';

export const WRAP_KEY_NAMES = {
  create: 'caml_pasta_fq_plonk_index_create',
  digest: 'caml_pasta_fq_plonk_gate_vector_digest',
};

interface Owned {
  __destroy_into_raw(): number;
}

/** What is used here of `globalThis.kimchi_wasm`, for one curve. */
interface CurveBindings {
  newPoint: () => Owned;
  Commitment: new (points: Uint32Array) => Owned;
  computeSrs: (size: number) => object;
  setSrs: (points: Uint32Array) => object;
  setBasis: (srs: object, size: number, commitments: Uint32Array) => void;
}

export function kimchiNames(curve: Curve): Record<keyof CurveBindings, string> {
  return {
    newPoint: curve === 'fp' ? 'caml_vesta_affine_one' : 'caml_pallas_affine_one',
    Commitment: curve === 'fp' ? 'WasmFpPolyComm' : 'WasmFqPolyComm',
    computeSrs: `caml_${curve}_srs_create_parallel`,
    setSrs: `caml_${curve}_srs_set`,
    setBasis: `caml_${curve}_srs_set_lagrange_basis`,
  };
}

/** For each SRS that is in WASM, how to give it more bases. */
const basisSetters: ((lists: PointLists) => void)[] = [];
const loadedLists: PointLists = {};

/** Starts o1js's bindings, tuned. Resolves to whether the points and the keys could be seen to. */
export async function tune(points: Promise<PointLists>): Promise<boolean> {
  useEveryCore();
  lightenThreads();
  // o1js takes a stack trace for every witness, and asks for 100,000 frames.
  Object.assign(Error, { stackTraceLimit: STACK_FRAMES });
  const [lists] = await Promise.all([points, initializeBindings()]);
  addPoints(lists);
  return CURVES.every(preloadPoints) && shareWrapKeys();
}

/** A basis may come at any time before the first circuit of its size. */
export function addPoints(lists: PointLists): void {
  Object.assign(loadedLists, lists);
  for (const setBases of basisSetters) setBases(lists);
}

/**
 * o1js leaves one core out of its pool, and that core spins on `Atomics.pause` while the pool works.
 * In a worker it may sleep instead, and the pool can have every core.
 */
function useEveryCore(): void {
  const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
  Object.assign(Atomics, { pause: () => Atomics.wait(neverSignalled, 0, 0, 1) });
  setNumberOfWorkers(Math.min(navigator.hardwareConcurrency, MAX_THREADS));
}

/**
 * o1js starts its threads from the text of its own functions, and that holds the whole WASM in
 * base64. Each thread would parse and decode those 7 MB, though it is sent the compiled module.
 * Only the first thread's text passes here: the others are made from that.
 */
function lightenThreads(): void {
  const Original = Blob;
  globalThis.Blob = class extends Original {
    constructor([text, ...rest]: BlobPart[] = [], options?: BlobPropertyBag) {
      const from = typeof text === 'string' ? text.indexOf(`"${WASM_IN_BASE64}`) + 1 : 0;
      if (typeof text === 'string' && from > 0) {
        text = text.slice(0, from) + text.slice(text.indexOf('"', from));
        globalThis.Blob = Original;
      }
      super(text === undefined ? [] : [text, ...rest], options);
    }
  };
}

/**
 * Before it compiles a contract, o1js runs every method once more, only to learn whether any has
 * optional gates or checks proofs. None of ours does, and if one did, the key would not be the pinned one.
 */
export function skipAnalysis(contract: object): void {
  const { _methods: methods = [] } = contract as { _methods?: { methodName: string }[] };
  const plain = methods.map(({ methodName }) => [methodName, { gates: [], proofs: [] }]);
  Object.assign(contract, { _methodMetadata: Object.fromEntries(plain) });
}

/** WASM memory never shrinks, so this is also its peak. */
export function wasmMemoryMiB(): number {
  const byteLength = kimchi().get_memory_byte_length as (() => number) | undefined;
  return ((byteLength?.() ?? 0) >>> 0) / 2 ** 20;
}

function kimchi(): Record<string, unknown> {
  return (globalThis as { kimchi_wasm?: Record<string, unknown> }).kimchi_wasm ?? {};
}

/** An accessor, because o1js assigns some of its bindings anew once its pool has started. */
function wrapBinding<F>(name: string, wrap: (binding: F) => F): void {
  let wrapped = wrap(kimchi()[name] as F);
  Object.defineProperty(kimchi(), name, {
    get: () => wrapped,
    set: (binding) => (wrapped = wrap(binding)),
  });
}

/**
 * A contract's methods all have one wrap key, of about 100 MiB, but each compile would build its own.
 * Wrap circuits have no lookup tables, so their gates say which key it is.
 */
function shareWrapKeys(): boolean {
  type Create = (gates: object, publicInputs: number, ...rest: unknown[]) => object;
  if (Object.values(WRAP_KEY_NAMES).some((name) => !(name in kimchi()))) return false;
  const digestOf = kimchi()[WRAP_KEY_NAMES.digest] as (inputs: number, gates: object) => Uint8Array;
  const keys = new Map<string, object>();
  wrapBinding<Create>(WRAP_KEY_NAMES.create, (create) => (gates, publicInputs, ...rest) => {
    const digest = hex.encode(digestOf(publicInputs, gates));
    if (!keys.has(digest)) keys.set(digest, create(gates, publicInputs, ...rest));
    return keys.get(digest)!;
  });
  return true;
}

/**
 * Hands the points straight to WASM whenever o1js would compute them. Its `Cache` takes an SRS only
 * as JSON and only while compiling, and it is never asked for a Lagrange basis.
 */
function preloadPoints(curve: Curve): boolean {
  const names = kimchiNames(curve);
  const found = Object.entries(names).map(([role, name]) => [role, kimchi()[name]]);
  if (found.some(([, binding]) => typeof binding !== 'function')) return false;
  const wasm: CurveBindings = Object.fromEntries(found);

  wrapBinding<CurveBindings['computeSrs']>(names.computeSrs, (computeSrs) => (size) => {
    const points = loadedLists[srsName(curve)];
    if (points === undefined || size !== SRS_SIZES[curve]) return computeSrs(size);
    const srs = wasm.setSrs(toWasm(points, wasm.newPoint));
    const setBases = (lists: PointLists): void => {
      for (const basisSize of BASIS_SIZES[curve]) {
        const basis = lists[basisName(curve, basisSize)];
        if (basis === undefined) continue;
        const commitments = toWasm(basis, wasm.newPoint).map((point) =>
          new wasm.Commitment(Uint32Array.of(point)).__destroy_into_raw(),
        );
        wasm.setBasis(srs, basisSize, commitments);
      }
    };
    setBases(loadedLists);
    basisSetters.push(setBases);
    return srs;
  });
  return true;
}

function toWasm(bytes: Uint8Array, newPoint: () => Owned): Uint32Array {
  return Uint32Array.from({ length: bytes.length / POINT_BYTES }, (_, i) => {
    const point = bytes.subarray(i * POINT_BYTES, (i + 1) * POINT_BYTES);
    const [x, y] = [point.subarray(0, COORDINATE_BYTES), point.subarray(COORDINATE_BYTES)];
    return Object.assign(newPoint(), { x, y }).__destroy_into_raw();
  });
}
