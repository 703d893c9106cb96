/**
 * Field arithmetic on pairs of numbers. `../field/pairs.ts` writes the functions that are declared
 * here, and defines tight numbers, short sums and loose numbers. A result may overwrite an operand.
 */
import { ELEMENT } from '../kimchi';
import { Address } from './host';

/** Two numbers, with nine 32-bit limbs each, interleaved. It is padded to five vectors. */
export type Pair = Address;
export const PAIR: u32 = 80;
/** One number of a pair: the pair's own address, or that plus `SECOND`. */
export type Lane = Address;
export const SECOND: u32 = 4;
/** From one limb of a lane to the next, and to the top one. */
export const LIMB: u32 = 8;
export const TOP: u32 = 8 * LIMB;
export const LIMB_BITS: i32 = 29;
export const LIMB_MASK: i32 = (1 << LIMB_BITS) - 1;
/** One number alone, with its limbs side by side. */
export const SINGLE: u32 = 36;

/** Tight ← tight × loose, in either order. */
export declare function mul(out: Pair, a: Pair, b: Pair): void;
/** Tight ← tight². */
export declare function sqr(out: Pair, a: Pair): void;
/** Tight, and within 2^235 of [0, p] ← a short sum. */
export declare function reduce(out: Pair, a: Pair): void;
/** As from `reduce` ← one of kimchi's elements, changed to our R. */
export declare function fromElement(out: Lane, element: Address): void;
/** Tight ← four words below p, with no change of R. */
export declare function fromWords(out: Lane, words: Address): void;
/** Four words below p ← tight, with no change of R. */
export declare function toWords(words: Address, a: Lane): void;
export declare function setModulus(out: Pair): void;
export declare function setOne(out: Pair): void;
/** 2^256: a product with it changes our R to kimchi's. */
export declare function setKimchiOne(out: Pair): void;
export declare function setRCubed(out: Pair): void;

export function add(out: Pair, a: Pair, b: Pair): void {
  v128.store(out, i32x4.add(v128.load(a), v128.load(b)));
  v128.store(out, i32x4.add(v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(out, i32x4.add(v128.load(a, 32), v128.load(b, 32)), 32);
  v128.store(out, i32x4.add(v128.load(a, 48), v128.load(b, 48)), 48);
  v128.store(out, i32x4.add(v128.load(a, 64), v128.load(b, 64)), 64);
}

export function sub(out: Pair, a: Pair, b: Pair): void {
  v128.store(out, i32x4.sub(v128.load(a), v128.load(b)));
  v128.store(out, i32x4.sub(v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(out, i32x4.sub(v128.load(a, 32), v128.load(b, 32)), 32);
  v128.store(out, i32x4.sub(v128.load(a, 48), v128.load(b, 48)), 48);
  v128.store(out, i32x4.sub(v128.load(a, 64), v128.load(b, 64)), 64);
}

export function negate(out: Pair, a: Pair): void {
  for (let at: u32 = 0; at < PAIR; at += 16) v128.store(out + at, i32x4.neg(v128.load(a + at)));
}

export function copy(out: Pair, a: Pair): void {
  v128.store(out, v128.load(a));
  v128.store(out, v128.load(a, 16), 16);
  v128.store(out, v128.load(a, 32), 32);
  v128.store(out, v128.load(a, 48), 48);
  v128.store(out, v128.load(a, 64), 64);
}

/** Two singles into a pair. */
export function gather(out: Pair, first: Address, second: Address): void {
  let a = v128.load(first);
  let b = v128.load(second);
  v128.store(out, v128.shuffle<i32>(a, b, 0, 4, 1, 5));
  v128.store(out, v128.shuffle<i32>(a, b, 2, 6, 3, 7), 16);
  a = v128.load(first, 16);
  b = v128.load(second, 16);
  v128.store(out, v128.shuffle<i32>(a, b, 0, 4, 1, 5), 32);
  v128.store(out, v128.shuffle<i32>(a, b, 2, 6, 3, 7), 48);
  a = v128.load32_zero(first, 32);
  b = v128.load32_zero(second, 32);
  v128.store(out, v128.shuffle<i32>(a, b, 0, 4, 1, 5), 64);
}

/** A pair into two singles. */
export function scatter(first: Address, second: Address, a: Pair): void {
  let low = v128.load(a);
  let high = v128.load(a, 16);
  v128.store(first, v128.shuffle<i32>(low, high, 0, 2, 4, 6));
  v128.store(second, v128.shuffle<i32>(low, high, 1, 3, 5, 7));
  low = v128.load(a, 32);
  high = v128.load(a, 48);
  v128.store(first, v128.shuffle<i32>(low, high, 0, 2, 4, 6), 16);
  v128.store(second, v128.shuffle<i32>(low, high, 1, 3, 5, 7), 16);
  store<i32>(first, load<i32>(a, TOP), 32);
  store<i32>(second, load<i32>(a, TOP + SECOND), 32);
}

/** Negates each lane whose flag is 1. */
export function negateLanes(a: Pair, first: u32, second: u32): void {
  const mask = i32x4(-first, -second, -first, -second);
  v128.store(a, i32x4.sub(v128.xor(v128.load(a), mask), mask));
  v128.store(a, i32x4.sub(v128.xor(v128.load(a, 16), mask), mask), 16);
  v128.store(a, i32x4.sub(v128.xor(v128.load(a, 32), mask), mask), 32);
  v128.store(a, i32x4.sub(v128.xor(v128.load(a, 48), mask), mask), 48);
  v128.store(a, i32x4.sub(v128.xor(v128.load(a, 64), mask), mask), 64);
}

export function fromElements(out: Pair, first: Address, second: Address): void {
  fromElement(out, first);
  fromElement(out + SECOND, second);
}

/** Two of kimchi's elements ← a loose pair. */
export function toElements(first: Address, second: Address, a: Pair, spare: Pair): void {
  setKimchiOne(spare);
  mul(spare, spare, a);
  toWords(first, spare);
  toWords(second, spare + SECOND);
}

/** Whether either number of a loose pair is 0 modulo p. It needs two spare pairs. */
export function hasZero(a: Pair, spare: Pair): bool {
  const words = spare + PAIR;
  toElements(words, words + ELEMENT, a, spare);
  return isZero(words) || isZero(words + ELEMENT);
}

export function isZero(words: Address): bool {
  return !v128.any_true(v128.or(v128.load(words), v128.load(words, 16)));
}
