/**
 * The radix-2 FFT from bit-reversed input to ordered output, on pairs of neighbours. It goes depth
 * first, so that all but the last stages run within the processor's cache. The transform is linear,
 * so the values keep kimchi's R and only the roots take ours.
 *
 * The values are cut into parts. First each task transforms one part. The stages that remain join
 * only pairs at the same place in their parts, so then each task takes a share of the places.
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
import { Job, Kernel, runInParallel } from './pool';

const PAIRS_PER_PART: u32 = 1024;

@unmanaged
export class FftJob extends Job {
  elements: Address;
  gap: u32;
  values: Address;
  roots: Address;
  /** There are no more parts than pairs in a part. */
  parts: u32;
  partPairs: u32;
}

/** `root` has order `length`. The stages whose butterflies span less than `gap` are done already. */
export function fft(_size: u64, elements: Address, length: u32, root: Address, gap: u32): void {
  if (gap >= length) return;
  const pairs = length / 2;
  const parts = max(1, min(pairs / PAIRS_PER_PART, PAIRS_PER_PART));
  const bytes = PAIR * 2 * pairs + u32(offsetof<FftJob>());
  const at = allocate(bytes);
  const job = changetype<FftJob>(at + PAIR * 2 * pairs);
  job.elements = elements;
  job.gap = gap;
  job.values = at;
  job.roots = at + PAIR * pairs;
  job.parts = parts;
  job.partPairs = pairs / parts;
  tabulateRoots(job.roots, pairs / 2, root, job.values);
  runInParallel(job, Kernel.FftWithin, parts);
  runInParallel(job, Kernel.FftAcross, parts);
  release(at, bytes);
}

export function withinTask(job: FftJob, index: u32): void {
  const first = index * job.partPairs;
  for (let i = first; i < first + job.partPairs; i++) {
    const pair = job.values + PAIR * i;
    fromWords(pair, job.elements + 2 * ELEMENT * i);
    fromWords(pair + SECOND, job.elements + 2 * ELEMENT * i + ELEMENT);
    if (job.gap == 1) butterflyWithin(pair);
  }
  const t = allocate(PAIR);
  transform(job, first, job.partPairs, t);
  release(t, PAIR);
}

export function acrossTask(job: FftJob, index: u32): void {
  const t = allocate(PAIR);
  const pairs = job.parts * job.partPairs;
  const places = job.partPairs / job.parts;
  for (let span = max(job.partPairs, job.gap / 2); span < pairs; span *= 2) {
    for (let first = index * places; first < pairs; first += job.partPairs) {
      if (!(first & span)) butterflies(job, first, places, span, t);
    }
  }
  for (let first = index * places; first < pairs; first += job.partPairs) {
    for (let i = first; i < first + places; i++) {
      reduce(t, job.values + PAIR * i);
      toWords(job.elements + 2 * ELEMENT * i, t);
      toWords(job.elements + 2 * ELEMENT * i + ELEMENT, t + SECOND);
    }
  }
  release(t, PAIR);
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

function transform(job: FftJob, first: u32, pairs: u32, t: Pair): void {
  const span = pairs / 2;
  if (span < max(1, job.gap / 2)) return;
  transform(job, first, span, t);
  transform(job, first + span, span, t);
  butterflies(job, first, span, span, t);
}

/** Joins `count` pairs from `first` on with those that are `span` further. */
function butterflies(job: FftJob, first: u32, count: u32, span: u32, t: Pair): void {
  let low = job.values + PAIR * first;
  let root = job.roots + PAIR * (span + (first & (span - 1)));
  for (const end = low + PAIR * count; low < end; low += PAIR, root += PAIR) {
    const high = low + PAIR * span;
    mul(t, high, root);
    reduce(low, low);
    sub(high, low, t);
    add(low, low, t);
  }
}
