/**
 * The kernels' own field arithmetic, on two numbers at a time in SIMD. A pair has its 32-bit limbs
 * interleaved, and is in Montgomery form with R = 2^261. Sums and differences are taken limb by
 * limb, with no carry and no reduction, so each function says which of these it takes and gives:
 *
 * - A **tight** number has limbs 0 to 7 in [0, 2^29), and is within ±1.3p.
 * - A **short sum** is of at most three tight numbers, with at most two of one sign.
 * - A **loose** number has limbs as in a sum of four tight ones, with at most three of one sign,
 *   and is within ±28p.
 *
 * Writing the functions asserts that, from such inputs, no lane overflows and each result is tight.
 */
import {
  assertShape,
  balancedLimbsOf,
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
  TOP_SHIFT,
} from './limbs.ts';
import {
  add,
  and,
  assertWithin,
  constant,
  exactly,
  func,
  mul,
  plusOrMinus,
  rangeOfProduct,
  rangeOfSum,
  shiftLeft,
  shiftRight,
  sub,
  value,
  widenedProduct,
  type Body,
  type Range,
  type Value,
} from './wat.ts';

/** The range of limbs 0 to 7, and that of the top limb. */
export interface Bounds {
  low: Range;
  top: Range;
}

function bounds(negative: bigint, positive: bigint, tenthsOfP: bigint): Bounds {
  const top = plusOrMinus((tenthsOfP << BigInt(TOP_BITS)) / 10n);
  return { low: { min: -negative * MASK, max: positive * MASK }, top };
}

export const TIGHT = bounds(0n, 1n, 13n);
export const SHORT_SUM = bounds(2n, 2n, 40n);
export const LOOSE = [bounds(1n, 3n, 280n), bounds(2n, 2n, 280n), bounds(3n, 1n, 280n)];

/** By the names under which `assembly/field.ts` declares them. */
export function pairFunctions(p: bigint): Record<string, string> {
  assertShape(p);
  return {
    // The text is the same for each kind of loose factor, but each has its bounds checked.
    mul: LOOSE.map((loose) => multiplication(p, loose))[0]!,
    sqr: squaring(p),
    reduce: reduction(p),
    fromElement: fromElement(p),
    fromWords: func((body, lane, words) =>
      storeLane(
        body,
        lane,
        LIMBS.map((i) => loadLimb(words, i)),
      ),
    ),
    toWords: toWords(p),
    setModulus: setter(p),
    setOne: setter(R % p),
    setKimchiOne: setter((1n << 256n) % p),
    setRCubed: setter(R ** 3n % p),
  };
}

/** out ← a·b / R, for a tight factor and one within `other`, in either order. */
export function multiplication(p: bigint, other: Bounds): string {
  return func((body, out, left, right) => {
    const [a, b] = [loadPair(body, left, other), loadPair(body, right, TIGHT)];
    // a_i·b_j + a_j·b_i = a_i·b_i + a_j·b_j + (a_i − a_j)(b_j − b_i), so 45 products do for 81.
    // Each column takes a run of the a_i·b_i, whose sum is kept from one column to the next.
    const diagonal: string[] = [];
    let run = BIAS;
    montgomery(body, p, out, a, b, (k) => {
      if (k <= TOP) diagonal[k] = body.keep(widenedProduct(a[k]!, b[k]!)).wat;
      const change = k <= TOP ? `add ${run} ${diagonal[k]}` : `sub ${run} ${diagonal[k - TOP - 1]}`;
      run = body.keepText('v128', `(i64x2.${change})`);
      const mixed = limbsInColumn(k).filter(([i, j]) => i < j);
      return [run, mixed.map(([i, j]) => widenedProduct(sub(a[i]!, a[j]!), sub(b[j]!, b[i]!)))];
    });
  });
}

/** out ← a² / R, for a tight a. */
function squaring(p: bigint): string {
  return func((body, out, address) => {
    const a = loadPair(body, address, TIGHT);
    const twice = a.map((limb) => body.keep(add(limb, limb)));
    const bias = body.keepText('v128', BIAS);
    montgomery(body, p, out, a, a, (k) => {
      const once = limbsInColumn(k).filter(([i, j]) => i <= j);
      return [bias, once.map(([i, j]) => widenedProduct(a[i]!, (i === j ? a : twice)[j]!))];
    });
  });
}

/**
 * x86 has no signed shift of 64-bit lanes. So each column is raised by 2^63 and shifted unsigned,
 * which raises its carry by 2^34; `BIAS` is what the next column then lacks.
 */
const CARRY_BIAS = 1n << 34n;
const BIAS = constant('i64x2', (1n << 63n) - CARRY_BIAS).wat;

/**
 * Stores (a·b − m·p) / R, column by column, for the m in [0, R) that makes it whole. `termsOf(k)`
 * must sum to `BIAS` plus column k of a·b. That sum may wrap on the way; it is the whole column
 * that has to fit.
 */
function montgomery(
  body: Body,
  p: bigint,
  out: string,
  a: Value[],
  b: Value[],
  termsOf: (k: number) => [start: string, terms: Value[]],
): void {
  const product = rangeOfProduct(rangeOfNumber(a), rangeOfNumber(b));
  const [least, most] = [product.min / R - p - 1n, product.max / R + 1n];
  assertWithin({ min: least >> TOP_SHIFT, max: most >> TOP_SHIFT }, TIGHT.top, "A product's top");

  // V8 builds a vector constant anew at every use, unless it cannot tell that it is one.
  const zero = body.keep(sub(a[0]!, a[0]!)).wat;
  const hoisted = (x: Value): Value => body.keep({ ...x, wat: `(v128.or ${zero} ${x.wat})` });
  const mask = hoisted(constant('i64x2', MASK));
  const minusP = balancedLimbsOf(p).map((limb, j) =>
    MIDDLE.includes(j) ? hoisted(constant('i32x4', -limb)) : undefined,
  );

  const m: { wide: Value; narrow: Value }[] = [];
  let carried = { ...constant('i64x2', CARRY_BIAS), ...exactly(0n) };
  for (let k = 0; k <= 2 * TOP; k++) {
    const [start, products] = termsOf(k);
    const ofP = (j: number): Value[] =>
      m[k - j] ? [widenedProduct(m[k - j]!.narrow, minusP[j]!)] : [];
    // What depends on the column before comes last.
    const added = [...ofP(4), ...ofP(3), ...ofP(2), carried, ...ofP(1)];
    const taken = m[k - TOP] ? [shiftLeft(m[k - TOP]!.wide, TOP_BITS)] : [];
    const accumulate = (name: string, from: string, terms: Value[]): string =>
      terms.reduce((sum, { wat }) => body.keepText('v128', `(i64x2.${name} ${sum} ${wat})`), from);
    const wat = accumulate(
      'add',
      accumulate('sub', accumulate('add', start, products), taken),
      added,
    );

    const range = rangeOfSum([
      ...limbsInColumn(k).map(([i, j]) => rangeOfProduct(a[i]!, b[j]!)),
      ...taken.map((term) => rangeOfProduct(term, exactly(-1n))),
      ...added,
    ]);
    const column = value('i64x2', wat, range);
    const low = body.keep(and(column, mask));
    if (k <= TOP) m[k] = { wide: low, narrow: body.keep(narrowed(low)) };
    else storeLimb(body, out, k - TOP - 1, narrowed(low));
    const unsigned = `(i64x2.shr_u ${wat} (i32.const ${BITS}))`;
    carried = body.keep({ ...shiftRight(column, BITS), wat: unsigned });
  }
  // The carry's bias lies above the 32 bits that are kept.
  storeLimb(body, out, TOP, narrowed(carried));
}

/** out ← a short sum, made tight. It is then within 2^235 of [0, p]. */
function reduction(p: bigint): string {
  return func((body, out, address) => {
    const a = loadPair(body, address, SHORT_SUM);
    const quotient = body.keep(shiftRight(a[TOP]!, TOP_BITS));
    const limbs = balancedLimbsOf(p).map((limb, i) => {
      if (i === TOP) return and(a[i]!, limb - 1n);
      return limb === 0n ? a[i]! : sub(a[i]!, limb === 1n ? quotient : mul(quotient, limb));
    });
    const result = carry(body, limbs);
    assertWithin(result[TOP]!, TIGHT.top, "A reduced number's top");
    result.forEach((limb, i) => storeLimb(body, out, i, limb));
  });
}

/** lane ← 32 times an element, which turns kimchi's R into ours, within 2^235 of [0, p]. */
function fromElement(p: bigint): string {
  return func((body, lane, element) => {
    const x = LIMBS.map((i) => body.keep(loadLimb(element, i, 5)));
    const quotient = body.keep(shiftRight(x[TOP]!, TOP_BITS));
    const limbs = limbsOf(p).map((limb, i) => {
      if (i === TOP) return and(x[i]!, limb - 1n);
      return limb === 0n ? x[i]! : sub(x[i]!, mul(quotient, limb));
    });
    const result = carry(body, limbs);
    assertWithin(result[TOP]!, TIGHT.top, "A converted element's top");
    storeLane(body, lane, result);
  });
}

/** words ← the tight number in one lane, brought into [0, p). */
function toWords(p: bigint): string {
  const modulus = limbsOf(p);
  return func((body, words, lane) => {
    const addIfNegative = (limbs: Value[]): Value[] => {
      const sign = body.keep(shiftRight(limbs[TOP]!, 63));
      return carry(
        body,
        limbs.map((limb, i) => (modulus[i] ? add(limb, and(sign, modulus[i])) : limb)),
      );
    };
    const tight = LIMBS.map((i) =>
      value('i64', `(i64.load32_s offset=${8 * i} ${lane})`, i === TOP ? TIGHT.top : TIGHT.low),
    );
    assertWithin(rangeOfNumber(tight), plusOrMinus(2n * p - 1n), 'A tight number');
    const result = addIfNegative(tight);
    // Seldom, it is still in (−p, 0), or in [2^254, 2p).
    body.emit(`(if (i64.ge_u ${result[TOP]!.wat} (i64.const ${modulus[TOP]})) (then`);
    const less = carry(
      body,
      result.map((limb, i) => sub(limb, modulus[i]!)),
    );
    addIfNegative(addIfNegative(less)).forEach((limb, i) => body.assign(result[i]!, limb));
    body.emit('))');
    storeWords(body, words, result);
  });
}

function setter(x: bigint): string {
  return func((body, out) =>
    limbsOf(x).forEach((limb, i) =>
      body.emit(`(i64.store offset=${8 * i} ${out} (i64.const ${limb | (limb << 32n)}))`),
    ),
  );
}

function limbsInColumn(k: number): [number, number][] {
  return LIMBS.filter((i) => LIMBS.includes(k - i)).map((i) => [i, k - i]);
}

function rangeOfNumber(limbs: Range[]): Range {
  return rangeOfSum(limbs.map((limb, i) => rangeOfProduct(limb, exactly(1n << BigInt(BITS * i)))));
}

function loadPair(body: Body, address: string, { low, top }: Bounds): Value[] {
  return LIMBS.map((i) =>
    body.keep(
      value('i32x4', `(v128.load64_zero offset=${8 * i} ${address})`, i === TOP ? top : low),
    ),
  );
}

function storeLimb(body: Body, address: string, i: number, limb: Value): void {
  body.emit(`(v128.store64_lane offset=${8 * i} 0 ${address} ${limb.wat})`);
}

function storeLane(body: Body, lane: string, limbs: Value[]): void {
  limbs.forEach(({ wat }, i) => body.emit(`(i64.store32 offset=${8 * i} ${lane} ${wat})`));
}

/** The low halves of two 64-bit lanes, side by side. */
function narrowed(x: Value): Value {
  return value('i32x4', `(i8x16.shuffle 0 1 2 3 8 9 10 11 0 1 2 3 8 9 10 11 ${x.wat} ${x.wat})`, x);
}
