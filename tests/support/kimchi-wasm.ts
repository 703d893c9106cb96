/** o1js's browser WASM alone, on one thread, with the functions that the patch replaces exported. */
import { WasmModule } from '../../src/prover/kernels/build/wasm-module.ts';
import { FIELDS, REPLACED } from '../../src/prover/kernels/kimchi.ts';

export function loadKimchi(bytes) {
  const edited = new WasmModule(bytes);
  for (const [name, numbers] of Object.entries(REPLACED)) {
    for (const field of FIELDS) edited.export(`${field}_${name}`, numbers[field]);
  }
  const memory = new WebAssembly.Memory({ initial: 20, maximum: 65_536, shared: true });
  const refuse = (name) => () => {
    throw new Error(`The WASM called ${name}.`);
  };
  const wbg = Object.fromEntries(edited.imports.map((name) => [name, refuse(name)]));
  const module = new WebAssembly.Module(Buffer.concat(edited.toPieces()));
  const { exports } = new WebAssembly.Instance(module, {
    wbg: { ...wbg, memory, __wbindgen_init_externref_table() {} },
  });
  exports.__wbindgen_start();

  const bytesAt = (at, length) => Buffer.from(memory.buffer, at, length);
  const reserve = (length) => exports.__wbindgen_malloc(Math.max(8, length), 8) >>> 0;
  /** A copy in new memory. */
  function put(...parts) {
    const joined = Buffer.concat(parts);
    const at = reserve(joined.length);
    bytesAt(at, joined.length).set(joined);
    return at;
  }
  return {
    exports,
    reserve,
    put,
    bytesAt,
    blank: (length) => put(Buffer.alloc(length)),
    wordAt: (at) => bytesAt(at, 4).readUInt32LE(),
    elementsAt: (at, count) =>
      Array.from({ length: count }, (_, i) =>
        BigInt(
          `0x${Buffer.from(bytesAt(at + 32 * i, 32))
            .reverse()
            .toString('hex')}`,
        ),
      ),
  };
}

export const elements = (...values) =>
  Buffer.concat(values.map((x) => Buffer.from(x.toString(16).padStart(64, '0'), 'hex').reverse()));

export const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** `length` bytes, with each part at its offset. */
export function struct(length, parts) {
  const bytes = Buffer.alloc(length);
  for (const [offset, part] of Object.entries(parts)) bytes.set(part, Number(offset));
  return bytes;
}

export const mod = (x, p) => ((x % p) + p) % p;

export const power = (x, e, p) =>
  e === 0n ? 1n : ((e & 1n ? x : 1n) * power((x * x) % p, e >> 1n, p)) % p;
