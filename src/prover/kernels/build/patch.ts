/** Links the kernels into o1js's WASM, and writes down the difference. It runs at build time. */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { inversionExport, type Patch } from '../apply.ts';
import { elementFunctions } from '../field/elements.ts';
import { MODULI } from '../field/moduli.ts';
import { pairFunctions } from '../field/pairs.ts';
import {
  ALLOCATOR,
  CALLED,
  FIELDS,
  REPLACED,
  WASM_PATH,
  WASM_SHA256,
  type FieldName,
} from '../kimchi.ts';
import { assemble, compileAssembly, type Assembly } from './compilers.ts';
import { WasmModule } from './wasm-module.ts';

export async function readStockWasm(): Promise<Uint8Array<ArrayBuffer>> {
  const o1js = createRequire(import.meta.url)
    .resolve('o1js')
    .replace(/dist[\\/]node.*/, '');
  return Uint8Array.from(await readFile(join(o1js, WASM_PATH)));
}

export async function buildPatch(): Promise<Patch> {
  const stock = await readStockWasm();
  const message = "o1js's WASM is not the one that the kernels are for: see docs/kernels.md.";
  assert(sha256(stock) === WASM_SHA256, message);

  const module = new WasmModule(stock);
  const assembly = await compileAssembly();
  for (const field of FIELDS) link(module, assembly, field);

  const pieces = module.toPieces();
  const patched = Buffer.concat(pieces);
  // It throws, with the reason, unless the result is valid.
  new WebAssembly.Module(patched);
  return { input: WASM_SHA256, output: sha256(patched), parts: partsOf(pieces, stock) };
}

function link(module: WasmModule, assembly: Assembly, field: FieldName): void {
  const ours = new Map(
    Object.entries(elementFunctions(MODULI[field])).map(([name, wat]) => [name, assemble(wat)]),
  );
  const onPairs = pairFunctions(MODULI[field]);
  const imports = assembly.module.imports.map((name) =>
    onPairs[name] ? module.append(assemble(onPairs[name])) : importFor(module, name, field),
  );
  const first = module.functionCount;
  const renumbered = (index: number): number => imports[index] ?? first + index - imports.length;
  for (const wat of assembly.functions) {
    module.append(assemble(wat.replace(/(?<=\bcall )\d+/g, (n) => `${renumbered(Number(n))}`)));
  }
  const entryPoint = (name: string): number => renumbered(assembly.module.exported(name));

  for (const [name, numbers] of Object.entries(REPLACED)) {
    module.replace(numbers[field], ours.get(name) ?? module.functionAt(entryPoint(name)));
  }
  module.export(inversionExport(field), entryPoint('invertWords'));
}

/** The function that `assembly/host.ts` declares under this name. A replaced one is copied first. */
function importFor(module: WasmModule, name: string, field: FieldName): number {
  const replaced = Object.entries(REPLACED).find(([role]) => name === `stock_${role}`);
  if (replaced) return module.append(module.functionAt(replaced[1][field]));
  if (name in CALLED) return CALLED[name as keyof typeof CALLED][field];
  assert(name in ALLOCATOR, `Nothing provides ${name}.`);
  return module.exported(ALLOCATOR[name as keyof typeof ALLOCATOR]);
}

/** Joins neighbouring pieces: views of the stock WASM into ranges, and the others into base64. */
function partsOf(pieces: Uint8Array[], stock: Uint8Array): Patch['parts'] {
  const parts: ({ from: number; to: number } | Uint8Array[])[] = [];
  for (const piece of pieces) {
    const last = parts.at(-1);
    const [from, to] = [piece.byteOffset, piece.byteOffset + piece.length];
    if (piece.buffer !== stock.buffer) {
      if (Array.isArray(last)) last.push(piece);
      else parts.push([piece]);
    } else if (last && 'to' in last && last.to === from) last.to = to;
    else parts.push({ from, to });
  }
  return parts.map((part) =>
    Array.isArray(part) ? Buffer.concat(part).toString('base64') : [part.from, part.to],
  );
}

function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}
