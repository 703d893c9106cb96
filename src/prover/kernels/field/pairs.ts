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
  R,
  storeWords,
  TOP,
  TOP_BITS,
  TOP_SHIFT,
} from './limbs.ts';
import { BIAS, montgomery } from './montgomery.ts';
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
    assertTightProduct(p, a, b);
    // a_i·b_j + a_j·b_i = a_i·b_i + a_j·b_j + (a_i − a_j)(b_j − b_i), so 45 products do for 81.
    // Each column takes a run of the a_i·b_i, whose sum is kept from one column to the next.
    const diagonal: string[] = [];
    let run = BIAS;
    montgomery(body, p, out, {
      a,
      b,
      startOf(k) {
        if (k <= TOP) diagonal[k] = body.keep(widenedProduct(a[k]!, b[k]!)).wat;
        const [operation, term] = k <= TOP ? ['add', diagonal[k]] : ['sub', diagonal[k - TOP - 1]];
        return (run = body.keepText('v128', `(i64x2.${operation} ${run} ${term})`));
      },
      factorsOf: (i, j) => (i < j ? [sub(a[i]!, a[j]!), sub(b[j]!, b[i]!)] : undefined),
    });
  });
}

/** out ← a² / R, for a tight a. */
function squaring(p: bigint): string {
  return func((body, out, address) => {
    const a = loadPair(body, address, TIGHT);
    assertTightProduct(p, a, a);
    const twice = a.map((limb) => body.keep(add(limb, limb)));
    const bias = body.keepText('v128', BIAS);
    montgomery(body, p, out, {
      a,
      b: a,
      startOf: () => bias,
      factorsOf: (i, j) => [a[i]!, (i === j ? a : twice)[j]!],
    });
  });
}

function assertTightProduct(p: bigint, a: Value[], b: Value[]): void {
  const product = rangeOfProduct(rangeOfNumber(a), rangeOfNumber(b));
  const [least, most] = [product.min / R - p - 1n, product.max / R + 1n];
  assertWithin({ min: least >> TOP_SHIFT, max: most >> TOP_SHIFT }, TIGHT.top, "A product's top");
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
    const result = carry(body, limbs, body.hoist(constant('i32x4', MASK), a[0]!));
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

function rangeOfNumber(limbs: Range[]): Range {
  return rangeOfSum(limbs.map((limb, i) => rangeOfProduct(limb, exactly(1n << BigInt(BITS * i)))));
}

/** Each range is that of its vector's low half. The high half is the next limb, or padding. */
function loadPair(body: Body, address: string, { low, top }: Bounds): Value[] {
  return LIMBS.map((i) =>
    body.keep(value('i32x4', `(v128.load offset=${8 * i} ${address})`, i === TOP ? top : low)),
  );
}

function storeLimb(body: Body, address: string, i: number, limb: Value): void {
  body.emit(`(v128.store64_lane offset=${8 * i} 0 ${address} ${limb.wat})`);
}

function storeLane(body: Body, lane: string, limbs: Value[]): void {
  limbs.forEach(({ wat }, i) => body.emit(`(i64.store32 offset=${8 * i} ${lane} ${wat})`));
}
