/**
 * Multi-scalar multiplication: Σ scalar_i · base_i, by Pippenger's buckets with signed digits.
 *
 * Every sum is a batch of affine additions (`sums.ts`), and that includes weighing the buckets.
 * A window's buckets are laid out as a table, bucket v in row v >> low and column v mod 2^low.
 * Its rows and columns are summed, and then, for each bit of v, the lines that have that bit.
 * That leaves one point for each bit of the scalars, which arkworks's own code doubles and adds.
 *
 * Relies on: scalars below 2^255, and bases that are on the curve or flagged as infinite.
 * The result is the same point as arkworks's, in other Jacobian coordinates.
 */
import { AFFINE, AFFINE_IS_INFINITE, AFFINE_Y, ELEMENT, PROJECTIVE } from '../kimchi';
import { gather, negateLanes, PAIR, SINGLE, toElements } from './field';
import {
  addAffine,
  Address,
  allocate,
  doubleProjective,
  get,
  release,
  set,
  threadCount,
} from './host';
import { divideRoundingUp, Job, Kernel, runInParallel } from './pool';
import { Adder, ADDER, addressOf, INFINITY, newAdder, POINT, Reference, sumGroups } from './sums';
import { mergeTerms, Terms, termsBytes } from './terms';

const SCALAR_BITS: u32 = 255;
const MAX_WINDOW_BITS: u32 = 15;
/** A task takes as many windows as make this many additions, so that its batches are full. */
const ADDITIONS_PER_TASK: u32 = 8192;

@unmanaged
export class MsmJob extends Job {
  terms: Terms;
  bits: u32;
  windows: u32;
  windowsPerTask: u32;
  /** The result: for each bit, the `Affine` that is to be taken 2^bit times. */
  bitSums: Address;
}

export function msm(
  out: Address,
  bases: Address,
  baseCount: u32,
  scalars: Address,
  scalarCount: u32,
): void {
  const count = min(baseCount, scalarCount);
  memory.fill(out, 0, PROJECTIVE);
  if (count == 0) return;
  const at = allocate(termsBytes(count));
  const terms = mergeTerms(at, bases, scalars, count);
  if (terms.count > 0) sumTerms(out, terms);
  release(at, termsBytes(count));
}

function sumTerms(out: Address, terms: Terms): void {
  const bits = bestWindowBits(terms);
  const windows = windowsOf(bits);
  const bytes = u32(offsetof<MsmJob>()) + AFFINE * windows * bits;
  const at = allocate(bytes);
  const job = changetype<MsmJob>(at + AFFINE * windows * bits);
  job.terms = terms;
  job.bits = bits;
  job.windows = windows;
  job.windowsPerTask = max(1, min(ADDITIONS_PER_TASK / terms.count, windows / (2 * threadCount())));
  job.bitSums = at;

  runInParallel(job, Kernel.Msm, divideRoundingUp(windows, job.windowsPerTask));
  for (let bit = windows * bits; bit > 0; bit--) {
    doubleProjective(out);
    addAffine(out, job.bitSums + AFFINE * (bit - 1));
  }
  release(at, bytes);
}

/** One bit more than a scalar has, for the last digit's carry. */
function windowsOf(bits: u32): u32 {
  return SCALAR_BITS / bits + 1;
}

/** A window costs an addition for each scalar that reaches it, and about 1.25 for each bucket. */
function bestWindowBits(terms: Terms): u32 {
  let large: u32 = 0;
  for (let i: u32 = 0; i < terms.count; i++)
    large += u32(load<u64>(get(terms.scalars, i), 24) != 0);
  let best: u32 = 0;
  let leastCost = u32.MAX_VALUE;
  for (let bits: u32 = 2; bits <= MAX_WINDOW_BITS; bits++) {
    const cost = divideRoundingUp(SCALAR_BITS, bits) * (large + (5 << bits) / 8);
    if (cost >= leastCost) continue;
    best = bits;
    leastCost = cost;
  }
  return best;
}

/** Booth's digit, within ±2^(bits − 1): the window as a signed number, plus the bit below it. */
function digitOf(scalar: Address, window: u32, bits: u32): i32 {
  const from = window * bits - 1;
  const byte = min<u32>(from >> 3, ELEMENT - 8);
  const word = window ? load<u64>(scalar + byte) >> (from - 8 * byte) : load<u64>(scalar) << 1;
  const digit = i32(word) & ((2 << bits) - 1);
  return ((digit + 1) >> 1) - ((digit >> bits) << bits);
}

/** One task's windows, and its lists for `sumGroups`. */
@unmanaged
class Task {
  first: u32;
  windows: u32;
  /** Of one window: bucket 0, which stays empty, to bucket 2^(bits − 1). */
  buckets: u32;
  /** A table has 2^lowBits columns. They come first among its lines, and then its rows. */
  lowBits: u32;
  lines: u32;
  adder: Adder;
  list: Address;
  sizes: Address;
}

export function msmTask(job: MsmJob, index: u32): void {
  const bits = job.bits;
  const first = index * job.windowsPerTask;
  const windows = min(job.windowsPerTask, job.windows - first);
  const buckets: u32 = (1 << (bits - 1)) + 1;
  const lowBits = bits >> 1;
  const lines = (1 << lowBits) + ((buckets - 1) >> lowBits) + 1;

  // The three rounds take each point once, each bucket twice, and each line once for each bit.
  const references = windows * max(job.terms.count, max(2 * buckets, bits * lines));
  const sums = windows * (job.terms.count / 2 + buckets + bits * lines);
  const groups = windows * max(buckets, max(lines, bits));
  const bytes = ADDER + u32(offsetof<Task>()) + 4 * (references + 3 * groups) + POINT * sums;
  const at = allocate(bytes);
  const task = changetype<Task>(at + ADDER);
  task.first = first;
  task.windows = windows;
  task.buckets = buckets;
  task.lowBits = lowBits;
  task.lines = lines;
  task.list = at + ADDER + u32(offsetof<Task>());
  task.sizes = task.list + 4 * references;
  const ofBuckets = task.sizes + 4 * groups;
  const ofLines = ofBuckets + 4 * groups;
  const ofBits = ofBuckets;
  task.adder = newAdder(at, ofLines + 4 * groups);

  sumBuckets(task, job, ofBuckets);
  sumLines(task, ofBuckets, ofLines);
  sumBits(task, bits, ofLines, ofBits);
  for (let k: u32 = 0; k < windows * bits; k++) {
    toAffine(job.bitSums + AFFINE * (first * bits + k), get(ofBits, k), task.adder.spare);
  }
  release(at, bytes);
}

/** Sorts the points into buckets by counting: one pass for the sizes, and one to place them. */
function sumBuckets(task: Task, job: MsmJob, starts: Address): void {
  const groups = task.windows * task.buckets;
  const sizes = task.sizes;
  memory.fill(sizes, 0, 4 * groups);
  dealOut(task, job, 0);
  for (let g: u32 = 0, start: u32 = 0; g < groups; g++) {
    set(starts, g, start);
    start += get(sizes, g);
    set(sizes, g, 0);
  }
  dealOut(task, job, starts);
  sumGroups(task.adder, task.list, starts, sizes, groups);
}

/** Counts each point in its bucket and, unless `starts` is 0, lists it there. */
function dealOut(task: Task, job: MsmJob, starts: Address): void {
  const sizes = task.sizes;
  const scalars = job.terms.scalars;
  const points = job.terms.points;
  const bits = job.bits;
  for (let w: u32 = 0; w < task.windows; w++) {
    const window = task.first + w;
    const firstBucket = w * task.buckets;
    for (let i: u32 = 0, count = job.terms.count; i < count; i++) {
      const digit = digitOf(get(scalars, i), window, bits);
      if (digit == 0) continue;
      const bucket = firstBucket + abs(digit);
      const size = get(sizes, bucket);
      set(sizes, bucket, size + 1);
      if (starts) set(task.list, get(starts, bucket) + size, get(points, i) ^ u32(digit < 0));
    }
  }
}

function sumLines(task: Task, ofBuckets: Address, starts: Address): void {
  const columns: u32 = 1 << task.lowBits;
  let listed: u32 = 0;
  for (let g: u32 = 0; g < task.windows * task.lines; g++) {
    const line = g % task.lines;
    const isColumn = line < columns;
    const from = isColumn ? line : (line - columns) * columns;
    const end = isColumn ? task.buckets : min(task.buckets, from + columns);
    set(starts, g, listed);
    // Column 0 and row 0 have no bit, and so no weight.
    for (let v = from; from > 0 && v < end; v += isColumn ? columns : 1) {
      const sum = get(ofBuckets, (g / task.lines) * task.buckets + v);
      if (sum != INFINITY) set(task.list, listed++, sum);
    }
    set(task.sizes, g, listed - get(starts, g));
  }
  sumGroups(task.adder, task.list, starts, task.sizes, task.windows * task.lines);
}

function sumBits(task: Task, bits: u32, ofLines: Address, starts: Address): void {
  const columns: u32 = 1 << task.lowBits;
  let listed: u32 = 0;
  for (let g: u32 = 0; g < task.windows * bits; g++) {
    const bit = g % bits;
    const isLow = bit < task.lowBits;
    const firstLine = (g / bits) * task.lines + (isLow ? 0 : columns);
    const weight: u32 = 1 << (isLow ? bit : bit - task.lowBits);
    const lines = isLow ? columns : task.lines - columns;
    set(starts, g, listed);
    for (let line: u32 = 0; line < lines; line++) {
      const sum = get(ofLines, firstLine + line);
      if (line & weight && sum != INFINITY) set(task.list, listed++, sum);
    }
    set(task.sizes, g, listed - get(starts, g));
  }
  sumGroups(task.adder, task.list, starts, task.sizes, task.windows * bits);
}

function toAffine(out: Address, point: Reference, spare: Address): void {
  store<bool>(out, point == INFINITY, AFFINE_IS_INFINITE);
  if (point == INFINITY) return;
  gather(spare, addressOf(point), addressOf(point) + SINGLE);
  negateLanes(spare, 0, point & 1);
  toElements(out, out + AFFINE_Y, spare, spare + PAIR);
}
