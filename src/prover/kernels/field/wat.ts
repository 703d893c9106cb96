/**
 * Writes WebAssembly text in which every integer carries the range that it can lie in. An
 * operation whose result might not fit its lane throws, and so fails the build.
 */
import assert from 'node:assert/strict';

export interface Range {
  min: bigint;
  max: bigint;
}

const LANE_BITS = { i64: 64n, i64x2: 64n, i32x4: 32n };
type Lane = keyof typeof LANE_BITS;

/** An expression. Every lane of a vector that is used lies in the range. */
export interface Value extends Range {
  lane: Lane;
  wat: string;
}

export const exactly = (x: bigint): Range => ({ min: x, max: x });
export const plusOrMinus = (max: bigint): Range => ({ min: -max, max });

export function rangeOfSum(ranges: Range[]): Range {
  return ranges.reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), exactly(0n));
}

export function rangeOfProduct(a: Range, b: Range): Range {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
  corners.sort((x, y) => Number(x - y));
  return { min: corners[0]!, max: corners[3]! };
}

export function assertWithin(range: Range, limit: Range, what: string): void {
  const message = `${what} can lie in [${range.min}, ${range.max}], beyond [${limit.min}, ${limit.max}].`;
  assert(limit.min <= range.min && range.max <= limit.max, message);
}

export function value(lane: Lane, wat: string, { min, max }: Range): Value {
  const half = 1n << (LANE_BITS[lane] - 1n);
  assertWithin({ min, max }, { min: -half, max: half - 1n }, `A lane of ${lane}`);
  return { lane, wat, min, max };
}

export function constant(lane: Lane, x: bigint): Value {
  const lanes = ` ${x}`.repeat(Number(128n / LANE_BITS[lane]));
  const wat = lane === 'i64' ? `(i64.const ${x})` : `(v128.const ${lane}${lanes})`;
  return value(lane, wat, exactly(x));
}

type Operand = Value | bigint;

function binary(name: string, rangeOf: (a: Range, b: Range) => Range) {
  return (a: Value, operand: Operand): Value => {
    const b = typeof operand === 'bigint' ? constant(a.lane, operand) : operand;
    const type = name === 'and' && a.lane !== 'i64' ? 'v128' : a.lane;
    return value(a.lane, `(${type}.${name} ${a.wat} ${b.wat})`, rangeOf(a, b));
  };
}

function shift(name: string, apply: (x: bigint, bits: bigint) => bigint) {
  return (a: Value, bits: number): Value => {
    const wat = `(${a.lane}.${name} ${a.wat} (${a.lane === 'i64' ? 'i64' : 'i32'}.const ${bits}))`;
    return value(a.lane, wat, { min: apply(a.min, BigInt(bits)), max: apply(a.max, BigInt(bits)) });
  };
}

export const add = binary('add', (a, b) => rangeOfSum([a, b]));
export const sub = binary('sub', (a, b) => ({ min: a.min - b.max, max: a.max - b.min }));
export const mul = binary('mul', rangeOfProduct);
export const and = binary('and', (_, mask) => {
  assert(mask.min >= 0n, 'A mask must not be negative.');
  return { min: 0n, max: mask.max };
});
export const shiftLeft = shift('shl', (x, bits) => x << bits);
/** Rounds down, for negative numbers too. */
export const shiftRight = shift('shr_s', (x, bits) => x >> bits);

/** The 64-bit products of the two 32-bit lanes in one half. */
export function widenedProduct(a: Value, b: Value, half: 'low' | 'high' = 'low'): Value {
  return value('i64x2', `(i64x2.extmul_${half}_i32x4_s ${a.wat} ${b.wat})`, rangeOfProduct(a, b));
}

/** The body of one function, whose parameters are all addresses. */
export class Body {
  readonly #parameters: number;
  readonly #locals: string[] = [];
  readonly #code: string[] = [];

  constructor(parameters: number) {
    this.#parameters = parameters;
  }

  emit(wat: string): void {
    this.#code.push(wat);
  }

  /** Computes the expression here, once, and returns the text that reads it back. */
  keepText(type: 'i64' | 'v128', wat: string): string {
    const index = this.#parameters + this.#locals.push(type) - 1;
    this.emit(`(local.set ${index} ${wat})`);
    return `(local.get ${index})`;
  }

  keep(x: Value): Value {
    return { ...x, wat: this.keepText(x.lane === 'i64' ? 'i64' : 'v128', x.wat) };
  }

  /**
   * Keeps a vector constant. V8 builds one anew at every use, unless it cannot tell that it is one,
   * so it is mixed with a zero that is made from `any`.
   */
  hoist(x: Value, any: Value): Value {
    return this.keep({ ...x, wat: `(v128.or (i32x4.sub ${any.wat} ${any.wat}) ${x.wat})` });
  }

  /** Overwrites what `keep` returned. Its range is then no longer known. */
  assign(kept: Value, x: Value): void {
    this.emit(kept.wat.replace(/get (\d+)/, `set $1 ${x.wat}`));
  }

  toWat(result: string): string {
    const parameters = `(param${' i32'.repeat(this.#parameters)})`;
    const locals = this.#locals.map((type) => `(local ${type})`).join(' ');
    return `(func ${parameters} ${result} ${locals}\n${this.#code.join('\n')})`;
  }
}

/** A function with as many addresses for parameters as `write` takes. It may return one of them. */
export function func(write: (body: Body, ...addresses: string[]) => string | void): string {
  const count = write.length - 1;
  const body = new Body(count);
  const returned = write(body, ...Array.from({ length: count }, (_, i) => `(local.get ${i})`));
  if (returned) body.emit(returned);
  return body.toWat(returned ? '(result i32)' : '');
}
