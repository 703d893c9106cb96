/**
 * Makes an MSM's terms fewer, by s·P + s·Q = s·(P + Q). That costs one addition where a term costs
 * about twenty, and a circuit's columns of coefficients hold the same few constants in most rows.
 * Terms that come to nothing are left out.
 *
 * Relies on: bases that are on the curve or flagged as infinite.
 */
import { AFFINE, AFFINE_IS_INFINITE, AFFINE_Y, ELEMENT } from '../kimchi';
import { fromElements, isZero, scatter, SINGLE } from './field';
import { Address, allocate, get, release, set } from './host';
import { ADDER, INFINITY, newAdder, POINT, sumGroups } from './sums';

const NO_GROUP: u32 = u32.MAX_VALUE;
/** 2^32 divided by the golden ratio. */
const HASH_FACTOR: u32 = 0x9e3779b9;

/** No scalar is 0 or equal to another, and no point is infinite. */
@unmanaged
export class Terms {
  count: u32;
  /** Two lists: each scalar's address, and a reference to its point. */
  scalars: Address;
  points: Address;
}

/** The room that `mergeTerms` needs for its result: the two lists, the bases and their sums. */
export function termsBytes(count: u32): u32 {
  return u32(offsetof<Terms>()) + 8 * count + POINT * (count + count / 2);
}

export function mergeTerms(at: Address, bases: Address, scalars: Address, count: u32): Terms {
  const terms = changetype<Terms>(at);
  terms.scalars = at + u32(offsetof<Terms>());
  terms.points = terms.scalars + 4 * count;
  const points = terms.points + 4 * count;

  const bytes = ADDER + 12 * count;
  const work = allocate(bytes);
  const adder = newAdder(work, points + POINT * count);
  const groupOf = work + ADDER;
  const sizes = groupOf + 4 * count;
  const list = sizes + 4 * count;
  const starts = terms.points;
  groupByScalar(terms, groupOf, sizes, bases, scalars, count);

  // Each group is filled from its end, which leaves `starts` at its start.
  for (let g: u32 = 0, end: u32 = 0; g < terms.count; g++) set(starts, g, (end += get(sizes, g)));
  for (let i: u32 = 0; i < count; i++) {
    const g = get(groupOf, i);
    if (g == NO_GROUP) continue;
    const base = bases + AFFINE * i;
    const point = points + POINT * i;
    fromElements(adder.spare, base, base + AFFINE_Y);
    scatter(point, point + SINGLE, adder.spare);
    set(starts, g, get(starts, g) - 1);
    set(list, get(starts, g), point);
  }
  sumGroups(adder, list, starts, sizes, terms.count);
  release(work, bytes);
  dropInfinite(terms);
  return terms;
}

/** Lists the distinct scalars in `terms`, through a hash table that is at most half full. */
function groupByScalar(
  terms: Terms,
  groupOf: Address,
  sizes: Address,
  bases: Address,
  scalars: Address,
  count: u32,
): void {
  const bits = 33 - clz(count);
  const slots: u32 = 1 << bits;
  const table = allocate(4 * slots);
  memory.fill(table, 0xff, 4 * slots);
  terms.count = 0;
  for (let i: u32 = 0; i < count; i++) {
    const scalar = scalars + ELEMENT * i;
    set(groupOf, i, NO_GROUP);
    if (isZero(scalar) || load<u8>(bases + AFFINE * i, AFFINE_IS_INFINITE)) continue;
    let slot = hashOf(scalar) >> (32 - bits);
    let g = get(table, slot);
    while (g != NO_GROUP && memory.compare(get(terms.scalars, g), scalar, ELEMENT) != 0) {
      slot = (slot + 1) & (slots - 1);
      g = get(table, slot);
    }
    if (g == NO_GROUP) {
      g = terms.count++;
      set(table, slot, g);
      set(terms.scalars, g, scalar);
      set(sizes, g, 0);
    }
    set(groupOf, i, g);
    set(sizes, g, get(sizes, g) + 1);
  }
  release(table, 4 * slots);
}

function hashOf(scalar: Address): u32 {
  let hash: u32 = 0;
  for (let at: u32 = 0; at < ELEMENT; at += 4) hash = (hash ^ load<u32>(scalar + at)) * HASH_FACTOR;
  return hash;
}

function dropInfinite(terms: Terms): void {
  let kept: u32 = 0;
  for (let g: u32 = 0; g < terms.count; g++) {
    if (get(terms.points, g) == INFINITY) continue;
    set(terms.scalars, kept, get(terms.scalars, g));
    set(terms.points, kept++, get(terms.points, g));
  }
  terms.count = kept;
}
