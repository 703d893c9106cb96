/** Puts the kernels into o1js's WASM as it loads. On any doubt, o1js gets its own WASM. */
import { concatBytes } from '@noble/hashes/utils.js';
import { base64 } from '@scure/base';
import { sha256Hex } from '../sha256.ts';
import type { FieldName } from './kimchi.ts';

export interface Patch {
  /** The SHA-256 of the WASM that it is for, and of what it makes of that. */
  input: string;
  output: string;
  /** The output in order: ranges of the input, and new bytes in base64. */
  parts: ([from: number, to: number] | string)[];
}

/** The one function that the patch adds for JavaScript to call: `invertWords`. */
export function inversionExport(field: FieldName): string {
  return `octa_invert_${field}`;
}

/** Nothing, unless this is the very WASM that the patch is for and this engine can run the result. */
export async function applyPatch(
  stock: Uint8Array<ArrayBuffer>,
  { input, output, parts }: Patch,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  if ((await sha256Hex(stock)) !== input) return undefined;
  const patched = concatBytes(
    ...parts.map((part) => (Array.isArray(part) ? stock.subarray(...part) : base64.decode(part))),
  ) as Uint8Array<ArrayBuffer>;
  // An engine without SIMD finds it invalid.
  const isSound = (await sha256Hex(patched)) === output && WebAssembly.validate(patched);
  return isSound ? patched : undefined;
}

/**
 * Call this before o1js's bindings start. o1js compiles its WASM once, by `WebAssembly.instantiate`,
 * and posts the compiled module to its threads, so its own files need not change.
 * `onPatched` runs only if the patch is used, and before o1js goes on.
 */
export function patchAtLoad(
  loading: Promise<Patch | undefined>,
  onPatched: (exports: WebAssembly.Exports) => void,
): void {
  const { instantiate } = WebAssembly;
  async function instantiatePatched(
    stock: BufferSource,
    imports?: WebAssembly.Imports,
  ): Promise<WebAssembly.WebAssemblyInstantiatedSource> {
    WebAssembly.instantiate = instantiate;
    const patched = await loading
      .then((patch) => patch && applyPatch(new Uint8Array(stock as ArrayBuffer), patch))
      .then((bytes) => bytes && instantiate(bytes, imports))
      .catch(() => undefined);
    if (patched) onPatched(patched.instance.exports);
    return patched ?? instantiate(stock, imports);
  }
  Object.assign(WebAssembly, { instantiate: instantiatePatched });
}
