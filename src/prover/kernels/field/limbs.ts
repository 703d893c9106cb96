/**
 * Numbers as nine signed limbs of 29 bits, so that a column of nine products fits 64 bits with no
 * carry. Both moduli are 2^254 + t·2^32 + 1 with t below 2^94: limb 0 is 1, limbs 5 to 7 are 0 and
 * limb 8 is 2^22. A step of Montgomery's reduction thus takes four multiplications.
 */
import assert from 'node:assert/strict';
import { add, and, shiftRight, value, type Body, type Value } from './wat.ts';

export const BITS = 29;
export const MASK = (1n << 29n) - 1n;
export const LIMBS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
export const TOP = 8;
/** The top limb counts multiples of 2^232, and the modulus has 2^22 of them. */
export const TOP_SHIFT = 232n;
export const TOP_BITS = 22;
/** The limbs of the modulus that are neither 0 nor a power of two. */
export const MIDDLE = [1, 2, 3, 4];
/** Montgomery's radix, for nine limbs. */
export const R = 1n << 261n;

export function limbsOf(x: bigint): bigint[] {
  return LIMBS.map((i) => (x >> BigInt(BITS * i)) & MASK);
}

/** The same number with limbs within ±2^28, which halves the size of a product with one. */
export function balancedLimbsOf(x: bigint): bigint[] {
  return LIMBS.map(() => {
    const limb = BigInt.asIntN(BITS, x);
    x = (x - limb) >> BigInt(BITS);
    return limb;
  });
}

export function assertShape(p: bigint): void {
  for (const limbs of [limbsOf(p), balancedLimbsOf(p)]) {
    const others = limbs.filter((_, i) => !MIDDLE.includes(i));
    assert.deepEqual(others, [1n, 0n, 0n, 0n, 1n << BigInt(TOP_BITS)]);
  }
}

/** The same number, with every limb but the top one in [0, 2^29). */
export function carry(body: Body, limbs: Value[], mask: Value | bigint = MASK): Value[] {
  let carried: Value | undefined;
  return limbs.map((limb, i) => {
    const sum = body.keep(carried ? add(limb, carried) : limb);
    carried = shiftRight(sum, BITS);
    return i === TOP ? sum : body.keep(and(sum, mask));
  });
}

/** Limb `i` of 2^shift times the four words at `address` + `offset`, which are below 2^255. */
export function loadLimb(address: string, i: number, shift = 0, offset = 0): Value {
  const from = BITS * i - shift;
  const word = (n: number, bit: number): string => {
    const loaded = `(i64.load offset=${offset + 8 * n} ${address})`;
    return `(i64.${bit < 0 ? 'shl' : 'shr_u'} ${loaded} (i64.const ${Math.abs(bit)}))`;
  };
  // Aligned loads only: one that spans two recent stores stalls the processor.
  const first = Math.max(0, Math.floor(from / 64));
  const bit = from - 64 * first;
  if (i === TOP) {
    return value('i64', word(first, bit), { min: 0n, max: (1n << BigInt(255 - from)) - 1n });
  }
  const bits =
    bit + BITS > 64
      ? `(i64.or ${word(first, bit)} ${word(first + 1, bit - 64)})`
      : word(first, bit);
  return value('i64', `(i64.and ${bits} (i64.const ${MASK}))`, { min: 0n, max: MASK });
}

/** Stores the carried limbs of a number in [0, 2^256) as four words. */
export function storeWords(body: Body, address: string, limbs: Value[]): void {
  for (let word = 0; word < 4; word++) {
    const parts = limbs.flatMap(({ wat }, i) => {
      const bit = BITS * i - 64 * word;
      if (bit <= -BITS || bit >= 64) return [];
      return `(i64.${bit < 0 ? 'shr_u' : 'shl'} ${wat} (i64.const ${Math.abs(bit)}))`;
    });
    const joined = parts.reduce((a, b) => `(i64.or ${a} ${b})`);
    body.emit(`(i64.store offset=${8 * word} ${address} ${joined})`);
  }
}
