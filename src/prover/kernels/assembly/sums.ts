/**
 * Sums many groups of points at once. Each round adds neighbours within every group, in affine
 * coordinates and with one inversion for a whole batch: six multiplications for an addition.
 * Equal and opposite points are found beforehand, so no denominator in a batch is 0.
 *
 * Relies on: every stored coordinate being as from `reduce`, and every point being on the curve.
 * The curve's order is odd, so no point has y = 0.
 */
import { addAlong, double } from './curve';
import {
  add,
  copy,
  gather,
  hasZero,
  LIMB_MASK,
  mul,
  negateLanes,
  Pair,
  PAIR,
  scatter,
  setOne,
  SINGLE,
  sub,
} from './field';
import { Address, get, set } from './host';
import { invert, INVERT_SPARE } from './invert';

/** A finite point: x then y, as singles. */
export const POINT: u32 = 2 * SINGLE;

/** A point's address, plus 1 if its negative is meant. */
export type Reference = u32;
export const INFINITY: Reference = 0;

/** Additions that share an inversion. Their saved pairs should fit the processor's cache. */
const BATCH: u32 = 1024;
/** An addition that waits: its two references, and the address for its sum. */
const PENDING: u32 = 12;
/** Kept for two additions, between the passes over a batch: both x, and the product so far. */
const SAVED: u32 = 3 * PAIR;
const SPARE: u32 = 5 * PAIR + INVERT_SPARE;

export const ADDER: u32 = 32 + SPARE + SAVED * (BATCH / 2) + PENDING * BATCH;

@unmanaged
export class Adder {
  spare: Address;
  saved: Address;
  pending: Address;
  count: u32;
  /** Sums are stored from `next` on. Those from `owned` on are this call's, to overwrite. */
  next: Address;
  owned: Address;
  /** Never read. WASM cannot prefetch, so a load that ends here brings a y into the cache. */
  touched: u32;
}

/** Takes `ADDER` bytes. Each `sumGroups` takes at most one of `points` for two references. */
export function newAdder(at: Address, points: Address): Adder {
  const adder = changetype<Adder>(at);
  adder.spare = at + 32;
  adder.saved = adder.spare + SPARE;
  adder.pending = adder.saved + SAVED * (BATCH / 2);
  adder.count = 0;
  adder.next = points;
  return adder;
}

export function addressOf(reference: Reference): Address {
  return reference & ~1;
}

/**
 * Group g is the `sizes[g]` references from `list[starts[g]]` on, none of them `INFINITY`.
 * Afterwards `starts[g]` is a reference to its sum, and the other two lists are spent.
 */
export function sumGroups(
  adder: Adder,
  list: Address,
  starts: Address,
  sizes: Address,
  groups: u32,
): void {
  adder.owned = adder.next;
  let isUnfinished = true;
  while (isUnfinished) {
    isUnfinished = false;
    for (let g: u32 = 0; g < groups; g++) {
      const size = get(sizes, g);
      if (size < 2) continue;
      const group = list + 4 * get(starts, g);
      let kept: u32 = 0;
      for (let i: u32 = 1; i < size; i += 2) {
        const sum = schedule(adder, get(group, i - 1), get(group, i));
        if (sum != INFINITY) set(group, kept++, sum);
      }
      if (size & 1) set(group, kept++, get(group, size - 1));
      set(sizes, g, kept);
      if (kept > 1) isUnfinished = true;
    }
    flush(adder);
  }
  for (let g: u32 = 0; g < groups; g++) {
    set(starts, g, get(sizes, g) ? get(list, get(starts, g)) : INFINITY);
  }
}

/** Returns where a + b is, once the batch has been flushed. */
function schedule(adder: Adder, a: Reference, b: Reference): Reference {
  const out = placeForSum(adder, addressOf(a), addressOf(b));
  if (mayShareX(addressOf(a), addressOf(b)) && sharesX(adder, addressOf(a), addressOf(b))) {
    return addEqualOrOpposite(adder, a, b, out);
  }
  adder.touched = load<u32>(addressOf(a), POINT - 4) | load<u32>(addressOf(b), POINT - 4);
  const pending = adder.pending + PENDING * adder.count;
  set(pending, 0, a);
  set(pending, 1, b);
  set(pending, 2, out);
  if (++adder.count == BATCH) flush(adder);
  return out;
}

function placeForSum(adder: Adder, a: Address, b: Address): Address {
  if (a >= adder.owned && a < adder.next) return a;
  if (b >= adder.owned && b < adder.next) return b;
  adder.next += POINT;
  return adder.next - POINT;
}

/** Equal x differ by 0 or ±p, and the lowest limb of p is 1. */
function mayShareX(a: Address, b: Address): bool {
  return ((load<i32>(a) - load<i32>(b) + 1) & LIMB_MASK) <= 2;
}

function sharesX(adder: Adder, a: Address, b: Address): bool {
  const t = adder.spare;
  const u = t + PAIR;
  gather(t, a, a);
  gather(u, b, b);
  sub(t, t, u);
  return hasZero(t, u);
}

function addEqualOrOpposite(adder: Adder, a: Reference, b: Reference, out: Address): Reference {
  const x = adder.spare;
  const y = x + PAIR;
  const twiceY = y + PAIR;
  const t = twiceY + PAIR;
  gatherY(y, a, a);
  gatherY(twiceY, b, b);
  add(twiceY, twiceY, y);
  if (hasZero(twiceY, t)) return INFINITY;

  setOne(t);
  mul(twiceY, twiceY, t);
  invert(twiceY, t);
  gather(x, addressOf(a), addressOf(a));
  double(x, y, twiceY, t, t + PAIR);
  scatter(out, out, x);
  scatter(out + SINGLE, out + SINGLE, y);
  return out;
}

/** Carries out the pending additions, two at a time, by Montgomery's trick for many inverses. */
function flush(adder: Adder): void {
  if (adder.count == 0) return;
  const first = adder.pending;
  let end = first + PENDING * adder.count;
  if (adder.count & 1) {
    memory.copy(end, end - PENDING, PENDING);
    end += PENDING;
  }
  adder.count = 0;

  const product = adder.spare;
  const y = product + PAIR;
  const slope = y + PAIR;
  const t = slope + PAIR;
  const u = t + PAIR;
  let x = adder.saved;
  setOne(product);
  for (let two = first; two < end; two += 2 * PENDING, x += SAVED) {
    gather(x, addressOf(get(two, 0)), addressOf(get(two, 3)));
    gather(x + PAIR, addressOf(get(two, 1)), addressOf(get(two, 4)));
    sub(t, x + PAIR, x);
    copy(x + 2 * PAIR, product);
    mul(product, product, t);
  }
  invert(product, u + PAIR);
  for (let two = end; two > first;) {
    two -= 2 * PENDING;
    x -= SAVED;
    gatherY(y, get(two, 0), get(two, 3));
    gatherY(u, get(two, 1), get(two, 4));
    sub(u, u, y);
    sub(t, x + PAIR, x);
    mul(slope, product, x + 2 * PAIR);
    mul(product, product, t);
    mul(slope, slope, u);
    addAlong(x, y, x + PAIR, slope, t, u);
    scatter(get(two, 2), get(two, 5), x);
    scatter(get(two, 2) + SINGLE, get(two, 5) + SINGLE, y);
  }
}

function gatherY(out: Pair, first: Reference, second: Reference): void {
  gather(out, addressOf(first) + SINGLE, addressOf(second) + SINGLE);
  negateLanes(out, first & 1, second & 1);
}
