/** From the kernels' two kinds of source, WebAssembly text and AssemblyScript, to functions. */
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import loadWabt from 'wabt';
import * as kimchi from '../kimchi.ts';
import { WasmModule, type WasmFunction } from './wasm-module.ts';

const FOLDER = resolve(import.meta.dirname, '..');
const ASC_FLAGS = '-O3 --runtime stub --noAssert --importMemory --enable simd --use abort=';
/** Table, global, start, element and data: kimchi's module has its own of each. */
const SECTIONS_WITH_STATE = [4, 6, 8, 9, 11];
/** Their functions get `@inline` here, for ESLint and Prettier cannot read it on a function. */
const INLINED = ['field.ts', 'curve.ts'];
const FEATURES = { simd: true, bulk_memory: true };

const wabt = await loadWabt();

export interface Assembly {
  module: WasmModule;
  /** Its own functions, in order, as text in which calls go by number. */
  functions: string[];
}

/** A module with these fields, which may use a memory that it exports. */
export function assembleModule(wat: string): Uint8Array<ArrayBuffer> {
  const module = wabt.parseWat('', `(module (memory (export "memory") 1) ${wat})`, FEATURES);
  try {
    return Uint8Array.from(module.toBinary({}).buffer);
  } finally {
    module.destroy();
  }
}

/** Its calls are taken as they stand, so they may name functions of another module. */
export function assemble(wat: string): WasmFunction {
  return new WasmModule(assembleModule(wat)).functionAt(0);
}

/** The compiler checks the types, with integers' widths and signs, and a warning is an error. */
export async function compileAssembly(): Promise<Assembly> {
  let binary: Uint8Array | undefined;
  const args = ['assembly/index.ts', '--baseDir', FOLDER, '-o', 'out', ...ASC_FLAGS.split(' ')];
  const { stderr } = await asc.main(args, {
    readFile: (name, folder) => readSource(resolve(folder, name)),
    writeFile: (_, content) => void (binary = content as Uint8Array),
  });
  assert(binary && stderr.toString() === '', stderr.toString());

  const module = new WasmModule(binary);
  assert(!SECTIONS_WITH_STATE.some((id) => module.sections.has(id)), 'The kernels have state.');
  const text = wabt.readWasm(binary, FEATURES).toText({});
  // The module's own closing bracket goes, and each of its fields starts on a line of its own.
  const fields = text
    .trimEnd()
    .slice(0, -1)
    .split(/\n {2}(?=\()/);
  const functions = fields.filter((field) => field.startsWith('(func'));
  return { module, functions: functions.map((field) => field.replace(/\(type \d+\)/, '')) };
}

async function readSource(path: string): Promise<string | null> {
  if (path === resolve(FOLDER, 'kimchi.ts')) {
    const numbers = Object.entries(kimchi).filter(([, value]) => typeof value === 'number');
    return numbers.map(([name, value]) => `export const ${name}: u32 = ${value};`).join('\n');
  }
  const source = await readFile(path, 'utf8').catch(() => null);
  if (source === null || !INLINED.includes(basename(path))) return source;
  return source.replace(/^export function/gm, '@inline $&');
}
