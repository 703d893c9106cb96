/**
 * Folds the generators in a round of the opening proof: out_i = low_i + (a + bλ)·high_i, where
 * λ·(x, y) = (βx, y) and a and b come from a challenge of 128 bits.
 *
 * Kimchi takes 64 steps that each double and add. Here a + bλ is recoded over Z[λ], with the twelve
 * odd residues modulo 4 as digits: ±λ^k and ±λ^k·(1 − λ). At least every other digit is then 0, and
 * about 27 of 66 are not. All points take the same steps, so each step shares one inversion.
 *
 * Relies on: points that are on the curve. If one is infinite, or a step would divide by 0, the
 * whole call is left to kimchi. Among the SRS's generators that would be a discrete logarithm.
 */
import {
  AFFINE,
  AFFINE_IS_INFINITE,
  AFFINE_Y,
  CHUNK,
  CHUNK_HIGH,
  CHUNK_LENGTH,
  CHUNK_LOW,
  CHUNK_POINTS,
  COLLECTED_LENGTH,
  COLLECTED_TARGET,
  COLLECTED_WRITTEN,
  CONSUMER_CLOSURE,
  CONSUMER_LENGTH,
  CONSUMER_TARGET,
  ELEMENT,
  FOLD_BETA,
  FOLD_CHALLENGE,
  VEC,
  VEC_ALIGNMENT,
  VEC_CAPACITY,
  VEC_LENGTH,
  VEC_POINTER,
} from '../kimchi';
import { addAlong, double } from './curve';
import {
  add,
  copy,
  fromElements,
  hasZero,
  mul,
  negate,
  Pair,
  PAIR,
  reduce,
  setOne,
  sqr,
  sub,
  toElements,
} from './field';
import {
  Address,
  allocate,
  free,
  malloc,
  release,
  scalarToBigint,
  stock_fold,
  threadCount,
} from './host';
import { invert, INVERT_SPARE } from './invert';
import { divideRoundingUp, Job, Kernel, runInParallel } from './pool';

/** Powers of two that divide a chunk: enough points to share an inversion, few enough for the cache. */
const MAX_POINTS_PER_TASK: u32 = 512;
const MIN_POINTS_PER_TASK: u32 = 16;

/** a and b are below 2^66, and the recoding's carry dies out within a few digits more. */
const LADDER_STEPS = 66;
const MAX_DIGITS: u32 = 80;
/** Any other digit is a number j from 0 to 11, for (−1)^j · λ^(j/2), times 1 − λ from 6 on. */
const ZERO_DIGIT = -1;

@unmanaged
export class FoldJob extends Job {
  chunks: Address;
  /** A `Vec` for each chunk. */
  results: Address;
  pointsPerTask: u32;
  beta: Address;
  /** A byte for each, lowest first. The last one is not zero. */
  digits: Address;
  digitCount: u32;
  isDegenerate: u32;
}

export function fold(
  collected: Address,
  length: u32,
  isMigrated: u32,
  splits: u32,
  leastLength: u32,
  chunks: Address,
  count: u32,
  consumer: Address,
): void {
  const closure = load<u32>(consumer, CONSUMER_CLOSURE);
  const results = load<u32>(consumer, CONSUMER_TARGET);
  const bytes = ELEMENT + MAX_DIGITS + u32(offsetof<FoldJob>());
  const challenge = allocate(bytes);
  const job = changetype<FoldJob>(challenge + ELEMENT + MAX_DIGITS);
  scalarToBigint(challenge, load<u32>(closure, FOLD_CHALLENGE));
  job.chunks = chunks;
  job.results = results;
  job.beta = load<u32>(closure, FOLD_BETA);
  job.digits = challenge + ELEMENT;
  job.digitCount = recode(job.digits, challenge);
  job.isDegenerate = 0;

  let total: u32 = 0;
  for (let k: u32 = 0; k < count; k++) {
    const points = load<u32>(chunks + CHUNK * k, CHUNK_LENGTH);
    store<u32>(results + VEC * k, points, VEC_CAPACITY);
    store<u32>(results + VEC * k, malloc(AFFINE * points, VEC_ALIGNMENT), VEC_POINTER);
    store<u32>(results + VEC * k, points, VEC_LENGTH);
    total += points;
  }
  job.pointsPerTask = MAX_POINTS_PER_TASK;
  while (job.pointsPerTask > MIN_POINTS_PER_TASK && job.pointsPerTask * threadCount() > total) {
    job.pointsPerTask >>= 1;
  }
  runInParallel(job, Kernel.Fold, divideRoundingUp(total, job.pointsPerTask));

  if (job.isDegenerate) {
    for (let vec = results; vec < results + VEC * count; vec += VEC) {
      free(load<u32>(vec, VEC_POINTER), AFFINE * load<u32>(vec, VEC_CAPACITY), VEC_ALIGNMENT);
    }
    stock_fold(collected, length, isMigrated, splits, leastLength, chunks, count, consumer);
  } else {
    store<u32>(collected, results, COLLECTED_TARGET);
    store<u32>(collected, load<u32>(consumer, CONSUMER_LENGTH), COLLECTED_LENGTH);
    store<u32>(collected, count, COLLECTED_WRITTEN);
  }
  release(challenge, bytes);
}

/** Writes the digits of a + bλ, and returns how many there are. */
function recode(digits: Address, challenge: Address): u32 {
  let count = 0;
  // What is carried from the digits so far.
  let a = 0;
  let b = 0;
  for (let i = 0; i < LADDER_STEPS || a != 0 || b != 0; i++) {
    a += ladderTerm(challenge, i, false);
    b += ladderTerm(challenge, i, true);
    let digit = ZERO_DIGIT;
    if ((a | b) & 1) {
      const lowA = a + 2 * ladderTerm(challenge, i + 1, false);
      const lowB = b + 2 * ladderTerm(challenge, i + 1, true);
      digit = 0;
      while (((lowA - partOf(digit, false)) | (lowB - partOf(digit, true))) & 3) digit++;
      a -= partOf(digit, false);
      b -= partOf(digit, true);
      count = i + 1;
    }
    store<i8>(digits + i, digit);
    a >>= 1;
    b >>= 1;
  }
  return count;
}

/**
 * The multiple of 2^i that kimchi's ladder adds to a, or to b. It starts from 2 + 2λ, and each two
 * bits of the challenge add ±1 to one of them.
 */
function ladderTerm(challenge: Address, i: i32, ofB: bool): i32 {
  if (i >= 64) return i32(i == 65);
  const bits = i32(load<u8>(challenge + (i >> 2))) >> (2 * (i & 3));
  if (bool(bits & 2) != ofB) return 0;
  return bits & 1 ? 1 : -1;
}

/** A digit's a, or its b. As λ² = −1 − λ, a product with λ takes a + bλ to −b + (a − b)λ. */
function partOf(digit: i32, ofB: bool): i32 {
  let a = 1;
  let b = digit >= 6 ? -1 : 0;
  for (let k = powerOfLambda(digit); k > 0; k--) {
    const oldA = a;
    a = -b;
    b = oldA - b;
  }
  return (ofB ? b : a) * (digit & 1 ? -1 : 1);
}

function powerOfLambda(digit: i32): i32 {
  return (digit >> 1) % 3;
}

// A row holds two points' state, as pairs at these offsets. All are tight.
const X: u32 = 0;
const Y: u32 = PAIR;
/** The product of the denominators in the rows before. */
const PREFIX: u32 = 2 * PAIR;
/** From `Step.StartDoubleAdd`: its slope, and the x of the point that it reached. */
const SLOPE: u32 = 3 * PAIR;
const MIDDLE_X: u32 = 4 * PAIR;
/** Two tables of x, βx, β²x and y: one for the point P of the high half, and one for (1 − λ)·P. */
const TABLE: u32 = 5 * PAIR;
const TABLE_Y: u32 = 3 * PAIR;
const SECOND_TABLE: u32 = TABLE + 4 * PAIR;
const ROW: u32 = SECOND_TABLE + 4 * PAIR;

const SPARE: u32 = 4 * PAIR + INVERT_SPARE;

@unmanaged
class Rows {
  first: Address;
  end: Address;
  points: u32;
  spare: Address;
  isDegenerate: bool;
}

export function foldTask(job: FoldJob, index: u32): void {
  const chunkIndex = (index * job.pointsPerTask) / CHUNK_POINTS;
  const from = (index * job.pointsPerTask) % CHUNK_POINTS;
  const chunk = job.chunks + CHUNK * chunkIndex;
  const points = min(job.pointsPerTask, load<u32>(chunk, CHUNK_LENGTH) - from);
  const rowBytes = ROW * divideRoundingUp(points, 2);
  const bytes = SPARE + rowBytes + u32(offsetof<Rows>());
  const spare = allocate(bytes);
  const rows = changetype<Rows>(spare + SPARE + rowBytes);
  rows.first = spare + SPARE;
  rows.end = rows.first + rowBytes;
  rows.points = points;
  rows.spare = spare;
  rows.isDegenerate = false;

  loadPoints(rows, load<u32>(chunk, CHUNK_HIGH) + AFFINE * from, X, Y);
  tabulate(rows, TABLE, job.beta);
  step(rows, Step.Add, TABLE + PAIR, TABLE + TABLE_Y, true);
  tabulate(rows, SECOND_TABLE, job.beta);
  multiply(rows, job.digits, job.digitCount);
  loadPoints(rows, load<u32>(chunk, CHUNK_LOW) + AFFINE * from, TABLE, TABLE + TABLE_Y);
  step(rows, Step.Add, TABLE, TABLE + TABLE_Y, false);
  storePoints(rows, load<u32>(job.results + VEC * chunkIndex, VEC_POINTER) + AFFINE * from);

  if (rows.isDegenerate) job.isDegenerate = 1;
  release(spare, bytes);
}

/** An odd point out fills both lanes of its row. */
function loadPoints(rows: Rows, points: Address, x: u32, y: u32): void {
  for (let i: u32 = 0, row = rows.first; row < rows.end; i += 2, row += ROW) {
    const a = points + AFFINE * i;
    const b = i + 1 < rows.points ? a + AFFINE : a;
    if (load<u8>(a, AFFINE_IS_INFINITE) | load<u8>(b, AFFINE_IS_INFINITE)) rows.isDegenerate = true;
    fromElements(row + x, a, b);
    fromElements(row + y, a + AFFINE_Y, b + AFFINE_Y);
  }
}

function storePoints(rows: Rows, points: Address): void {
  for (let i: u32 = 0, row = rows.first; row < rows.end; i += 2, row += ROW) {
    const a = points + AFFINE * i;
    const b = i + 1 < rows.points ? a + AFFINE : a;
    toElements(a, b, row + X, rows.spare);
    toElements(a + AFFINE_Y, b + AFFINE_Y, row + Y, rows.spare);
    store<u8>(a, 0, AFFINE_IS_INFINITE);
    store<u8>(b, 0, AFFINE_IS_INFINITE);
  }
}

/** Fills a table from each row's point. β²x is −x − βx. */
function tabulate(rows: Rows, table: u32, betaElement: Address): void {
  const beta = rows.spare;
  const t = beta + PAIR;
  fromElements(beta, betaElement, betaElement);
  for (let row = rows.first; row < rows.end; row += ROW) {
    copy(row + table, row + X);
    copy(row + table + TABLE_Y, row + Y);
    mul(row + table + PAIR, row + X, beta);
    negate(t, row + X);
    sub(t, t, row + table + PAIR);
    reduce(row + table + 2 * PAIR, t);
  }
}

/** Each row's point ← (a + bλ)·P, by Horner's rule. */
function multiply(rows: Rows, digits: Address, count: u32): void {
  for (let i = count; i > 0; i--) {
    const digit = i32(load<i8>(digits + i - 1));
    if (digit == ZERO_DIGIT) {
      step(rows, Step.Double, 0, 0, false);
      continue;
    }
    const table = digit >= 6 ? SECOND_TABLE : TABLE;
    const x = table + PAIR * powerOfLambda(digit);
    const isNegated = bool(digit & 1);
    if (i == count) {
      startFrom(rows, x, table + TABLE_Y, isNegated);
    } else {
      step(rows, Step.StartDoubleAdd, x, table + TABLE_Y, isNegated);
      step(rows, Step.FinishDoubleAdd, MIDDLE_X, 0, false);
    }
  }
}

function startFrom(rows: Rows, x: u32, y: u32, isNegated: bool): void {
  for (let row = rows.first; row < rows.end; row += ROW) {
    copy(row + X, row + x);
    copy(row + Y, row + y);
    if (isNegated) negate(row + Y, row + Y);
    reduce(row + Y, row + Y);
  }
}

/** 2S + Q is taken as (S + Q) + S, which needs no y for S + Q (Eisenträger, Lauter and Montgomery). */
enum Step {
  Double,
  Add,
  StartDoubleAdd,
  FinishDoubleAdd,
}

/** One step on each row's point S, with the point Q at the offsets `otherX` and `otherY`. */
function step(rows: Rows, kind: Step, otherX: u32, otherY: u32, isNegated: bool): void {
  if (rows.isDegenerate) return;
  const product = rows.spare;
  const inverse = product + PAIR;
  const t = inverse + PAIR;
  const u = t + PAIR;
  setOne(product);
  for (let row = rows.first; row < rows.end; row += ROW) {
    denominator(t, row, kind, otherX);
    copy(row + PREFIX, product);
    mul(product, product, t);
  }
  rows.isDegenerate = hasZero(product, t);
  if (rows.isDegenerate) return;
  invert(product, u + PAIR);

  for (let row = rows.end; row > rows.first;) {
    row -= ROW;
    const x = row + X;
    const y = row + Y;
    denominator(t, row, kind, otherX);
    mul(inverse, product, row + PREFIX);
    mul(product, product, t);
    if (kind == Step.Double) {
      double(x, y, inverse, t, u);
    } else if (kind == Step.FinishDoubleAdd) {
      // The second slope is −(the first + 2y / (x of S + Q − x)).
      add(t, y, y);
      mul(t, t, inverse);
      add(t, t, row + SLOPE);
      negate(t, t);
      reduce(inverse, t);
      addAlong(x, y, row + MIDDLE_X, inverse, t, u);
    } else {
      if (isNegated) negate(t, row + otherY);
      sub(t, isNegated ? t : row + otherY, y);
      mul(row + SLOPE, t, inverse);
      if (kind == Step.Add) addAlong(x, y, row + otherX, row + SLOPE, t, u);
      else middleX(row, otherX, t);
    }
  }
}

function denominator(out: Pair, row: Address, kind: Step, otherX: u32): void {
  if (kind == Step.Double) add(out, row + Y, row + Y);
  else sub(out, row + otherX, row + X);
}

function middleX(row: Address, otherX: u32, t: Pair): void {
  sqr(t, row + SLOPE);
  sub(t, t, row + X);
  sub(t, t, row + otherX);
  reduce(row + MIDDLE_X, t);
}
