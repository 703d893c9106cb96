/**
 * Just enough of WebAssembly's binary format to replace, add and export functions. Whatever is not
 * changed stays a view of the original bytes, which is how a patch knows what to leave out.
 */
import assert from 'node:assert/strict';

const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const [FUNCTION, MEMORY] = [0, 2];
const HEADER_BYTES = 8;

/** Both are encoded as in a module, and the code starts with its length. */
export interface WasmFunction {
  type: Uint8Array;
  code: Uint8Array;
}

interface Export {
  name: string;
  kind: number;
  index: number;
}

export class WasmModule {
  /** The names of the imported functions, which take the first numbers. */
  readonly imports: string[] = [];
  readonly exports: Export[] = [];
  readonly sections = new Map<number, Uint8Array>();
  readonly #header: Uint8Array;
  #types: Uint8Array[] = [];
  #typeIndexes: number[] = [];
  #codes: Uint8Array[] = [];

  constructor(bytes: Uint8Array) {
    const reader = new Reader(bytes);
    this.#header = reader.take(HEADER_BYTES);
    while (!reader.isAtEnd) {
      const [id, content] = [reader.number(), reader.sized()];
      // Section 0 holds only names and notes, which adding functions would outdate.
      if (id !== 0) this.#read(id, content);
    }
  }

  /** The number that the next new function gets. */
  get functionCount(): number {
    return this.imports.length + this.#codes.length;
  }

  exported(name: string): number {
    const found = this.exports.find((entry) => entry.name === name && entry.kind === FUNCTION);
    assert(found, `No function is exported as ${name}.`);
    return found.index;
  }

  functionAt(index: number): WasmFunction {
    const own = index - this.imports.length;
    return { type: this.#types[this.#typeIndexes[own]!]!, code: this.#codes[own]! };
  }

  replace(index: number, { type, code }: WasmFunction): void {
    assert(isSame(type, this.functionAt(index).type), `Function ${index} has another type.`);
    this.#codes[index - this.imports.length] = code;
  }

  append({ type, code }: WasmFunction): number {
    const known = this.#types.findIndex((other) => isSame(type, other));
    this.#typeIndexes.push(known >= 0 ? known : this.#types.push(type) - 1);
    this.#codes.push(code);
    return this.functionCount - 1;
  }

  export(name: string, index: number): void {
    this.exports.push({ name, kind: FUNCTION, index });
  }

  /** The whole module, once they are joined. */
  toPieces(): Uint8Array[] {
    const encode = ({ name, kind, index }: Export): Uint8Array =>
      Buffer.concat([...sized([Buffer.from(name)]), leb128(kind), leb128(index)]);
    const lists = {
      [SECTION.type]: this.#types,
      [SECTION.function]: this.#typeIndexes.map(leb128),
      [SECTION.export]: this.exports.map(encode),
      [SECTION.code]: this.#codes,
    };
    const sections = [...this.sections].flatMap(([id, content]) => {
      const list = lists[id];
      return [leb128(id), ...sized(list ? [leb128(list.length), ...list] : [content])];
    });
    return [this.#header, ...sections];
  }

  #read(id: number, content: Uint8Array): void {
    this.sections.set(id, content);
    const reader = new Reader(content);
    if (id === SECTION.type) {
      const type = (): unknown => [reader.number(), reader.sized(), reader.sized()];
      this.#types = reader.list(() => reader.bytesOf(type));
    } else if (id === SECTION.import) {
      reader.list(() => this.#readImport(reader));
    } else if (id === SECTION.function) {
      this.#typeIndexes = reader.list(() => reader.number());
    } else if (id === SECTION.export) {
      reader.list(() =>
        this.exports.push({ name: reader.text(), kind: reader.number(), index: reader.number() }),
      );
    } else if (id === SECTION.code) {
      this.#codes = reader.list(() => reader.bytesOf(() => reader.sized()));
    }
  }

  #readImport(reader: Reader): void {
    const [, name, kind, typeOrFlags] = [
      reader.text(),
      reader.text(),
      reader.number(),
      reader.number(),
    ] as const;
    if (kind === FUNCTION) return void this.imports.push(name);
    assert(kind === MEMORY, `${name} is neither a function nor a memory.`);
    // Its least size, and its greatest if the flags say that it has one.
    reader.number();
    if (typeOrFlags & 1) reader.number();
  }
}

class Reader {
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.#at >= this.#bytes.length;
  }

  take(count: number): Uint8Array {
    return this.#bytes.subarray(this.#at, (this.#at += count));
  }

  number(): number {
    const byte = this.#bytes[this.#at++]!;
    return byte < 128 ? byte : byte - 128 + 128 * this.number();
  }

  sized(): Uint8Array {
    return this.take(this.number());
  }

  text(): string {
    return new TextDecoder().decode(this.sized());
  }

  list<T>(read: () => T): T[] {
    return Array.from({ length: this.number() }, read);
  }

  /** The bytes that `read` passes over. */
  bytesOf(read: () => unknown): Uint8Array {
    const from = this.#at;
    read();
    return this.#bytes.subarray(from, this.#at);
  }
}

function leb128(n: number): Uint8Array {
  return n < 128 ? Uint8Array.of(n) : Uint8Array.of((n & 127) | 128, ...leb128(n >>> 7));
}

function sized(pieces: Uint8Array[]): Uint8Array[] {
  return [leb128(pieces.reduce((total, { length }) => total + length, 0)), ...pieces];
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}
