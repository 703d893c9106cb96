/**
 * The radix-2 FFT from bit-reversed input to ordered output, on pairs of neighbours. It goes depth
 * first, so that all but the last stages run within the processor's cache. The transform is linear,
 * so the values keep kimchi's R and only the roots take ours.
 *
 * Relies on: elements below p, and a length and a gap that are powers of two. Between the stages
 * every value is the sum or the difference of two tight numbers.
 */
import { ELEMENT } from '../kimchi';
import {
  add,
  fromElement,
  fromElements,
  fromWords,
  LIMB,
  mul,
  Pair,
  PAIR,
  reduce,
  SECOND,
  setOne,
  sqr,
  sub,
  TOP,
  toWords,
} from './field';
import { Address, allocate, release } from './host';

/** `root` has order `length`. The stages whose butterflies span less than `gap` are done already. */
export function fft(_size: u64, elements: Address, length: u32, root: Address, gap: u32): void {
  if (gap >= length) return;
  const pairs = length / 2;
  const bytes = PAIR * (1 + 2 * pairs);
  const spare = allocate(bytes);
  const values = spare + PAIR;
  const roots = values + PAIR * pairs;
  tabulateRoots(roots, pairs / 2, root, spare);

  for (let i: u32 = 0; i < pairs; i++) {
    const pair = values + PAIR * i;
    fromWords(pair, elements + 2 * ELEMENT * i);
    fromWords(pair + SECOND, elements + 2 * ELEMENT * i + ELEMENT);
    if (gap == 1) butterflyWithin(pair);
  }
  transform(values, pairs, max(1, gap / 2), roots, spare);
  for (let i: u32 = 0; i < pairs; i++) {
    reduce(spare, values + PAIR * i);
    toWords(elements + 2 * ELEMENT * i, spare);
    toWords(elements + 2 * ELEMENT * i + ELEMENT, spare + SECOND);
  }
  release(spare, bytes);
}

/** The roots for the butterflies that span h pairs are pairs h to 2h − 1 of the table. */
function tabulateRoots(roots: Address, widest: u32, root: Address, squared: Pair): void {
  if (widest == 0) return;
  const last = roots + PAIR * widest;
  setOne(last);
  fromElement(last + SECOND, root);
  fromElements(squared, root, root);
  sqr(squared, squared);
  for (let i: u32 = 1; i < widest; i++) mul(last + PAIR * i, last + PAIR * (i - 1), squared);
  // Each stage has every other root of the next.
  for (let i = widest - 1; i > 0; i--) {
    const pair = roots + PAIR * i;
    const wider = roots + 2 * PAIR * i;
    for (let at: u32 = 0; at <= TOP; at += LIMB) {
      store<i32>(pair + at, load<i32>(wider + at));
      store<i32>(pair + at, load<i32>(wider + at, PAIR), SECOND);
    }
  }
}

/** The first stage, whose only root is 1: (a, b) ← (a + b, a − b). */
function butterflyWithin(pair: Pair): void {
  for (let limb = pair; limb <= pair + TOP; limb += LIMB) {
    const a = load<i32>(limb);
    const b = load<i32>(limb, SECOND);
    store<i32>(limb, a + b);
    store<i32>(limb, a - b, SECOND);
  }
}

function transform(values: Address, pairs: u32, leastSpan: u32, roots: Address, t: Pair): void {
  const span = pairs / 2;
  if (span < leastSpan) return;
  const half = PAIR * span;
  transform(values, span, leastSpan, roots, t);
  transform(values + half, span, leastSpan, roots, t);
  for (let at: u32 = 0; at < half; at += PAIR) {
    const low = values + at;
    const high = low + half;
    mul(t, high, roots + half + at);
    reduce(low, low);
    sub(high, low, t);
    add(low, low, t);
  }
}
