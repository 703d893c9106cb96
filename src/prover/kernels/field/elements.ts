/**
 * Replacements for arkworks's own field functions, for all the code that has no kernel. Elements
 * go in and come out as arkworks holds them: four words, below p, with R = 2^256. Inside, they are
 * limbs with R = 2^261, so one factor is taken 32 times.
 *
 * Relies on: every element that goes in being below p.
 */
import { ELEMENT } from '../kimchi.ts';
import {
  BITS,
  carry,
  LIMBS,
  limbsOf,
  loadLimb,
  MASK,
  MIDDLE,
  R,
  storeWords,
  TOP,
  TOP_BITS,
} from './limbs.ts';
import {
  add,
  and,
  assertWithin,
  constant,
  exactly,
  func,
  mul,
  shiftLeft,
  shiftRight,
  sub,
  value,
  type Body,
  type Value,
} from './wat.ts';

/** The partial products that limb `i` of one factor adds, each with its column. */
type Row = (i: number) => [column: number, product: Value][];

export type ElementFunction =
  'mulAssign' | 'square' | 'squareInPlace' | 'sumOfProducts' | 'subAssign';

export function elementFunctions(p: bigint): Record<ElementFunction, string> {
  return {
    mulAssign: func((body, a, b) => reduceInto(body, p, a, [product(body, a, b)])),
    square: func((body, out, a) => reduceInto(body, p, out, [square(body, a)])),
    squareInPlace: func((body, a) => {
      reduceInto(body, p, a, [square(body, a)]);
      return a;
    }),
    sumOfProducts: func((body, out, a, b) =>
      reduceInto(body, p, out, [product(body, a, b), product(body, a, b, ELEMENT)]),
    ),
    subAssign: func((body, a, b) => subtract(body, p, a, b)),
  };
}

/** 32a·b */
function product(body: Body, a: string, b: string, offset = 0): Row {
  const y = LIMBS.map((j) => body.keep(loadLimb(b, j, 0, offset)));
  return (i) => {
    const x = body.keep(loadLimb(a, i, 5, offset));
    return y.map((limb, j) => [i + j, mul(x, limb)]);
  };
}

/** 32a², as 2·(4a)², with each mixed product once. */
function square(body: Body, a: string): Row {
  const x = LIMBS.map((i) => body.keep(loadLimb(a, i, 2)));
  return (i) => {
    const twice = body.keep(shiftLeft(x[i]!, 1));
    const fourTimes = body.keep(shiftLeft(x[i]!, 2));
    return LIMBS.slice(i).map((j) => [i + j, mul(j === i ? twice : fourTimes, x[j]!)]);
  };
}

/** Stores (Σ products) / 2^261 modulo p. */
function reduceInto(body: Body, p: bigint, out: string, products: Row[]): void {
  const modulus = limbsOf(p);
  const t: Value[] = [];
  const addTo = (k: number, x: Value): unknown => (t[k] = body.keep(t[k] ? add(t[k], x) : x));
  const takeFrom = (k: number, x: Value): unknown => (t[k] = body.keep(sub(t[k]!, x)));
  for (const i of LIMBS) {
    for (const [column, x] of products.flatMap((row) => row(i))) addTo(column, x);
    // As p is 1 in its lowest limb, taking m·p away clears that limb when m is the limb itself.
    const m = body.keep(and(t[i]!, MASK));
    addTo(i + 1, shiftRight(t[i]!, BITS));
    for (const j of MIDDLE) takeFrom(i + j, mul(m, modulus[j]!));
    takeFrom(i + TOP, shiftLeft(m, TOP_BITS));
  }

  // The high columns now hold a value in (−p, e]. With p added, one subtraction is enough.
  const e = (BigInt(products.length) * 32n * p * p) / R;
  assertWithin(exactly(e), { min: 0n, max: p - 1n }, 'A reduced sum of products');
  const high = LIMBS.map((i) => t[LIMBS.length + i] ?? constant('i64', 0n));
  const result = carry(
    body,
    high.map((limb, i) => add(limb, modulus[i]!)),
  );
  body.emit(`(block (br_if 0 (i64.lt_u ${result[TOP]!.wat} (i64.const ${modulus[TOP]})))`);
  const less = carry(
    body,
    result.map((limb, i) => sub(limb, modulus[i]!)),
  );
  body.emit(`(br_if 0 (i64.lt_s ${less[TOP]!.wat} (i64.const 0)))`);
  result.forEach((limb, i) => body.assign(limb, less[i]!));
  body.emit(')');
  storeWords(body, out, result);
}

/** a ← a − b in 32-bit halves, with no branch on the borrow: that is mispredicted half the time. */
function subtract(body: Body, p: bigint, a: string, b: string): void {
  const HALF = 0xffff_ffffn;
  const half = (address: string, i: number): Value =>
    value('i64', `(i64.load32_u offset=${4 * i} ${address})`, { min: 0n, max: HALF });
  let carried = constant('i64', 0n);
  const withCarry = (x: Value): Value => {
    const sum = body.keep(add(x, carried));
    carried = shiftRight(sum, 32);
    return and(sum, HALF);
  };

  const difference = Array.from({ length: 8 }, (_, i) => withCarry(sub(half(a, i), half(b, i))));
  const borrow = body.keep(carried);
  carried = constant('i64', 0n);
  const result = difference.map((x, i) =>
    withCarry(add(x, and(borrow, (p >> BigInt(32 * i)) & HALF))),
  );
  for (let word = 0; word < 4; word++) {
    const [low, high] = result.slice(2 * word).map(({ wat }) => wat);
    body.emit(
      `(i64.store offset=${8 * word} ${a} (i64.or ${low} (i64.shl ${high} (i64.const 32))))`,
    );
  }
}
