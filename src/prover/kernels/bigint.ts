/**
 * o1js computes a proof's witness in JavaScript, on `BigInt`. Its two dearest operations there,
 * inversion and Poseidon, go to the patched WASM instead.
 */
import { Field, Poseidon } from 'o1js';
import { inversionExport } from './apply.ts';
import { ALLOCATOR, ELEMENT, FIELDS, type FieldName } from './kimchi.ts';

/** A field element as o1js's OCaml half holds it. */
type MlField = [0, bigint];
type State = [Field, Field, Field];

interface Globals {
  __snarkyTsBindings: object;
  kimchi_wasm: { caml_pasta_fp_poseidon_block_cipher(state: Uint8Array): Uint8Array };
}

const globals = globalThis as unknown as Globals;
/** More than `invertWords` needs: an element, a pair and an inversion's spare room. */
const INVERSION_BYTES = 512;
/** How many elements Poseidon takes in between two permutations. */
const RATE = 2;

/** Call it before the OCaml half starts, for that reads the bindings only once. */
export function replaceBigIntArithmetic(exports: WebAssembly.Exports): void {
  for (const field of FIELDS) replaceInversion(field, inversionBy(exports, field));
  replacePoseidon();
}

/** The inverse of an integer in [1, p). */
export function inversionBy(exports: WebAssembly.Exports, field: FieldName): (x: bigint) => bigint {
  const invertWords = exports[inversionExport(field)] as (at: number) => void;
  const malloc = exports[ALLOCATOR.malloc] as (bytes: number, alignment: number) => number;
  let words: DataView | undefined;
  return (x) => {
    if (words === undefined) {
      const at = malloc(INVERSION_BYTES, 16) >>> 0;
      words = new DataView((exports.memory as WebAssembly.Memory).buffer, at, ELEMENT);
    }
    write(words, 0, x);
    invertWords(words.byteOffset);
    return read(words, 0);
  };
}

/** 0 has no inverse, and o1js's own functions still say so in their own way. */
function replaceInversion(field: FieldName, invert: (x: bigint) => bigint): void {
  const bindings = globals.__snarkyTsBindings as Record<string, (...args: MlField[]) => unknown>;
  const name = (operation: string): string => `caml_pasta_${field}_${operation}`;
  const [inv, div, mul] = ['inv', 'div', 'mul'].map((operation) => bindings[name(operation)]!);
  bindings[name('inv')] = (x) => (x[1] === 0n ? inv!(x) : [0, [0, invert(x[1])]]);
  bindings[name('div')] = (x, y) => (y[1] === 0n ? div!(x, y) : mul!(x, [0, invert(y[1])]));
}

/** Only for constants: a hash of variables is a part of the circuit, and stays as it is. */
function replacePoseidon(): void {
  const { update } = Poseidon;
  Poseidon.update = (state, input) =>
    [...state, ...input].every((x) => x.isConstant()) ? absorb(state, input) : update(state, input);
  Poseidon.hash = (input) => Poseidon.update(Poseidon.initialState(), input)[0];
}

/** An empty input is permuted once, as a block of zeros. */
function absorb(start: State, input: Field[]): State {
  let state = start.map((x) => x.toBigInt());
  for (let from = 0; from < Math.max(1, input.length); from += RATE) {
    const block = input.slice(from, from + RATE);
    state = permute(state.map((x, i) => (x + (block[i]?.toBigInt() ?? 0n)) % Field.ORDER));
  }
  return state.map((x) => Field(x)) as State;
}

function permute(state: bigint[]): bigint[] {
  const before = new DataView(new ArrayBuffer(ELEMENT * state.length));
  state.forEach((x, i) => write(before, ELEMENT * i, x));
  const bytes = globals.kimchi_wasm.caml_pasta_fp_poseidon_block_cipher(
    new Uint8Array(before.buffer),
  );
  const after = new DataView(bytes.buffer, bytes.byteOffset);
  return state.map((_, i) => read(after, ELEMENT * i));
}

function write(view: DataView, at: number, x: bigint): void {
  for (let byte = 0; byte < ELEMENT; byte += 8, x >>= 64n) view.setBigUint64(at + byte, x, true);
}

function read(view: DataView, at: number): bigint {
  let x = 0n;
  for (let byte = ELEMENT - 8; byte >= 0; byte -= 8) {
    x = (x << 64n) | view.getBigUint64(at + byte, true);
  }
  return x;
}
