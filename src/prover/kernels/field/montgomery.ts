/**
 * Writes Montgomery's product of two pairs, column by column. A vector holds a limb of both numbers
 * in its low half and the next limb in its high half, so one vector of factors serves two products.
 */
import { balancedLimbsOf, BITS, LIMBS, MASK, MIDDLE, TOP, TOP_BITS } from './limbs.ts';
import {
  and,
  constant,
  exactly,
  rangeOfProduct,
  rangeOfSum,
  shiftLeft,
  shiftRight,
  value,
  widenedProduct,
  type Body,
  type Range,
  type Value,
} from './wat.ts';

/**
 * x86 has no signed shift of 64-bit lanes. So each column is raised by 2^63 and shifted unsigned,
 * which raises its carry by 2^34; `BIAS` is what the next column then lacks.
 */
const CARRY_BIAS = 1n << 34n;
export const BIAS = constant('i64x2', (1n << 63n) - CARRY_BIAS).wat;

/** Column k of a·b, plus `BIAS`, is `startOf(k)` plus the products of the factors for i + j = k, i ≤ j. */
export interface Product {
  a: Value[];
  b: Value[];
  startOf(k: number): string;
  factorsOf(i: number, j: number): [Value, Value] | undefined;
}

/**
 * Stores (a·b − m·p) / R, for the m in [0, R) that makes it whole. A column's sum may wrap on the
 * way; it is the whole column that has to fit.
 */
export function montgomery(body: Body, p: bigint, out: string, product: Product): void {
  const { a, b, startOf, factorsOf } = product;
  const mask = body.hoist(constant('i64x2', MASK), a[0]!);
  const limbMask = body.keep(narrowed(mask));
  const minusP = balancedLimbsOf(p).map((limb) => -limb);
  const twoLimbs = [1, 3].map((j) => body.hoist(inHalves(minusP[j]!, minusP[j + 1]!), a[0]!));
  const timesMinusP = (m: Value, j: number): string =>
    widenedProduct(m, twoLimbs[(j - 1) >> 1]!, j % 2 ? 'low' : 'high').wat;

  // Each term is added as soon as it is made, which leaves few to be kept in registers.
  const sums: string[] = [];
  const put = (k: number, term: string, operation = 'add'): void => {
    sums[k] = body.keepText('v128', sums[k] ? `(i64x2.${operation} ${sums[k]} ${term})` : term);
  };

  const m: Value[] = [];
  let carried = { ...constant('i64x2', CARRY_BIAS), ...exactly(0n) };
  let latest: string[] = [];
  for (let k = 0; k <= 2 * TOP; k++) {
    put(k, startOf(k));
    for (const [i, j] of limbsInColumn(k).filter(([i, j]) => i <= j)) {
      // Those of an odd i are asked for only to have their bounds asserted: they came in high halves.
      const factors = factorsOf(i, j);
      if (factors === undefined || i % 2 === 1) continue;
      const [x, y] = [body.keep(factors[0]), body.keep(factors[1])];
      put(k, widenedProduct(x, y).wat);
      if (j < TOP) put(k + 2, widenedProduct(x, y, 'high').wat);
    }
    if (k >= TOP) put(k, shiftLeft(m[k - TOP]!, TOP_BITS).wat, 'sub');
    // What depends on the column before comes last.
    for (const term of [carried.wat, ...latest]) put(k, term);

    const ofP = LIMBS.flatMap((j): Range[] =>
      j > 0 && m[k - j] ? [rangeOfProduct(m[k - j]!, exactly(minusP[j]!))] : [],
    );
    const ofAB = limbsInColumn(k).map(([i, j]) => rangeOfProduct(a[i]!, b[j]!));
    const column = value('i64x2', sums[k]!, rangeOfSum([...ofAB, ...ofP, carried]));
    latest = [];
    if (k <= TOP) {
      const narrow = body.keep(narrowed((m[k] = body.keep(and(column, mask)))));
      latest = [body.keepText('v128', timesMinusP(narrow, 1))];
      for (const j of MIDDLE.slice(1)) put(k + j, timesMinusP(narrow, j));
    } else if ((k - TOP) % 2 === 0) {
      const limbs = `(v128.and ${lowWordsOf(sums[k - 1]!, column.wat)} ${limbMask.wat})`;
      body.emit(`(v128.store offset=${8 * (k - TOP - 2)} ${out} ${limbs})`);
    }
    const unsigned = `(i64x2.shr_u ${column.wat} (i32.const ${BITS}))`;
    carried = body.keep({ ...shiftRight(column, BITS), wat: unsigned });
  }
  // The carry's bias lies above the 32 bits that are kept.
  body.emit(`(v128.store offset=${8 * TOP} ${out} ${narrowed(carried).wat})`);
}

function limbsInColumn(k: number): [number, number][] {
  return LIMBS.filter((i) => LIMBS.includes(k - i)).map((i) => [i, k - i]);
}

function inHalves(low: bigint, high: bigint): Value {
  const [min, max] = low < high ? [low, high] : [high, low];
  return value('i32x4', `(v128.const i32x4 ${low} ${low} ${high} ${high})`, { min, max });
}

/** The low 32 bits of each 64-bit lane of two vectors, side by side. */
function lowWordsOf(first: string, second: string): string {
  return `(i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 ${first} ${second})`;
}

/** A limb in both halves. */
function narrowed(x: Value): Value {
  return value('i32x4', lowWordsOf(x.wat, x.wat), x);
}
