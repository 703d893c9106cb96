/**
 * Inversion modulo p by Bernstein and Yang's division steps ("Fast constant-time gcd computation
 * and modular inversion", 2019), 29 at a time and in variable time.
 *
 * Relies on: a tight input that is not 0 modulo p. By their theorem 11.2 it then takes at most 741
 * steps, so 26 rounds. A round adds less than p to the size of d and e, so the result is loose.
 */
import { ELEMENT } from '../kimchi';
import {
  fromWords,
  Lane,
  LIMB,
  LIMB_BITS,
  LIMB_MASK,
  mul,
  Pair,
  PAIR,
  SECOND,
  setModulus,
  setOne,
  setRCubed,
  TOP,
  toWords,
} from './field';
import { Address } from './host';

/** The bytes of spare room that an inversion needs. */
export const INVERT_SPARE: u32 = 4 * PAIR;

/** Tight ← the inverses of a tight pair, in place. */
export function invert(a: Pair, spare: Address): void {
  invertLane(a, spare);
  invertLane(a + SECOND, spare);
  // The inverse of xR is 1/(xR), and R/x is wanted.
  setRCubed(spare);
  mul(a, a, spare);
}

/** For JavaScript: inverts the integer in [1, p) that is in the four words at `words`. */
export function invertWords(words: Address): void {
  const a = words + ELEMENT;
  const spare = a + PAIR;
  setOne(a);
  fromWords(a, words);
  invertLane(a, spare);
  setOne(spare);
  mul(a, a, spare);
  toWords(words, a);
}

/** Keeps d·x ≡ f and e·x ≡ g, for the x that g starts as, until g is 0 and so f is ±1. */
function invertLane(g: Lane, spare: Address): void {
  const p = spare;
  const f = p + PAIR;
  const d = f + PAIR;
  const e = d + PAIR;
  setModulus(p);
  setModulus(f);
  memory.fill(d, 0, 2 * PAIR);
  store<i32>(e, 1);

  // The paper's −δ.
  let eta = -1;
  do {
    // The next 29 steps depend on the low limbs alone. They multiply (f, g) by (u v; q r) / 2^29.
    let u = 1;
    let v = 0;
    let q = 0;
    let r = 1;
    let f0 = load<i32>(f);
    let g0 = load<i32>(g);
    for (let left = LIMB_BITS; ;) {
      const zeros = ctz(g0 | (-1 << left));
      g0 >>= zeros;
      u <<= zeros;
      v <<= zeros;
      eta -= zeros;
      left -= zeros;
      if (left == 0) break;
      if (eta < 0) {
        eta = -eta;
        const oldF = f0;
        const oldU = u;
        const oldV = v;
        f0 = g0;
        u = q;
        v = r;
        g0 = -oldF;
        q = -oldU;
        r = -oldV;
      }
      // f·(f² − 2) is −1/f modulo 64, so adding w·f clears up to six bits of g at once.
      const bits = min(min(eta + 1, left), 6);
      const w = (g0 * f0 * (f0 * f0 - 2)) & ((1 << bits) - 1);
      g0 += f0 * w;
      q += u * w;
      r += v * w;
    }
    transform(d, e, u, v, q, r, p);
    transform(f, g, u, v, q, r, p);
  } while (hasBits(g));

  const sign = load<i32>(f, TOP) >> 31;
  for (let at: u32 = 0; at <= TOP; at += LIMB)
    store<i32>(g + at, (load<i32>(d + at) ^ sign) - sign);
}

/**
 * (x, y) ← (u·x + v·y, q·x + r·y) / 2^29 modulo p. Where the division is exact, as it is for f and
 * g, no multiple of p is taken. |u| + |v| and |q| + |r| are at most 2^29, so no sum reaches 2^60.
 */
function transform(x: Lane, y: Lane, u: i64, v: i64, q: i64, r: i64, p: Lane): void {
  let sumX = u * load<i32>(x) + v * load<i32>(y);
  let sumY = q * load<i32>(x) + r * load<i32>(y);
  const multipleX = sumX & LIMB_MASK;
  const multipleY = sumY & LIMB_MASK;
  for (let at = LIMB; at <= TOP; at += LIMB) {
    const limbX: i64 = load<i32>(x + at);
    const limbY: i64 = load<i32>(y + at);
    const limbP: i64 = load<i32>(p + at);
    sumX = (sumX >> LIMB_BITS) + u * limbX + v * limbY - multipleX * limbP;
    sumY = (sumY >> LIMB_BITS) + q * limbX + r * limbY - multipleY * limbP;
    store<i32>(x + at - LIMB, i32(sumX) & LIMB_MASK);
    store<i32>(y + at - LIMB, i32(sumY) & LIMB_MASK);
  }
  store<i32>(x, i32(sumX >> LIMB_BITS), TOP);
  store<i32>(y, i32(sumY >> LIMB_BITS), TOP);
}

function hasBits(a: Lane): bool {
  let bits = 0;
  for (let at: u32 = 0; at <= TOP; at += LIMB) bits |= load<i32>(a + at);
  return bits != 0;
}
