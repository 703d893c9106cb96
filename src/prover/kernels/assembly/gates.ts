/**
 * Evaluates a gate's constraint expression on every row of a domain, for the quotient polynomial.
 * Kimchi makes a whole vector for each node of the expression. Here the tree becomes a list of
 * steps, with equal parts shared, which runs on two rows at a time within the processor's cache.
 * It passes over rows in which the gate's selector is 0, as it is in most of the circuit's own.
 *
 * Relies on: elements below p. A step is tight unless it is a sum or a difference, and then it has
 * two tight terms: `tight` puts in a reduction wherever more would be too many.
 *
 * Kimchi itself says which column a cell means. An expression with anything else in it, such as the
 * Lagrange terms of lookups or a column that the circuit lacks, is left to kimchi, which then asks
 * again for each of its parts.
 */
import {
  DOMAIN,
  DOMAIN_SIZE,
  ELEMENT,
  ENVIRONMENT_DOMAINS,
  EVALUATIONS_VEC,
  EXPR_BASE,
  EXPR_CACHE_ID,
  EXPR_CONSTANT,
  EXPR_EXPONENT,
  EXPR_LEFT,
  EXPR_RIGHT,
  RESULT,
  RESULT_SCALE,
  RESULT_TAG,
  TAG_ADD,
  TAG_CACHE,
  TAG_CELL,
  TAG_CONSTANT,
  TAG_DOUBLE,
  TAG_LAGRANGE,
  TAG_MUL,
  TAG_POW,
  TAG_SQUARE,
  TAG_SUB,
  TAG_VANISHING,
  TAG_VIEW,
  VEC_ALIGNMENT,
  VEC_CAPACITY,
  VEC_LENGTH,
  VEC_POINTER,
  VIEW_COLUMN,
  VIEW_SCALE,
  VIEW_SHIFT,
} from '../kimchi';
import { add, fromElements, isZero, mul, Pair, PAIR, reduce, sqr, sub, toElements } from './field';
import { Address, allocate, malloc, release, stock_gates } from './host';
import { divideRoundingUp, Job, Kernel, runInParallel } from './pool';

const MAX_STEPS: u32 = 4096;
const ROWS_PER_TASK: u32 = 512;

/** Unless it is said otherwise, `a` and `b` are the numbers of earlier steps. */
enum Op {
  Mul,
  Reduce,
  Add,
  Sub,
  Square,
  /** The element at the address `a`. */
  Constant,
  /** Element (stride·row + b) mod length of the column at the address `a`. */
  Cell,
  /** Computes nothing: it notes that kimchi's cached expression `a` is step `b`. */
  Cached,
}

@unmanaged
class Step {
  op: Op;
  a: u32;
  b: u32;
  stride: u32;
  length: u32;
  isSameInEveryRow: u32;
}

@unmanaged
export class GatesJob extends Job {
  // Kimchi's arguments. The domain has `scale` times as many rows as the circuit.
  cache: Address;
  scale: u32;
  environment: Address;
  /** Room for kimchi's answer about a cell. */
  answer: Address;
  steps: Address;
  stepCount: u32;
  isUnsupported: bool;
  lastStep: u32;
  /** The step of a cell that is a factor of the whole expression, or −1. */
  selector: i32;
  rows: u32;
  out: Address;
}

export function gates(
  out: Address,
  expr: Address,
  cache: Address,
  scale: u32,
  environment: Address,
): void {
  // For a leaf, kimchi answers with no vector at all.
  if (load<u32>(expr) <= TAG_LAGRANGE) return stock_gates(out, expr, cache, scale, environment);

  const stepBytes = u32(offsetof<Step>()) * MAX_STEPS;
  const bytes = RESULT + stepBytes + u32(offsetof<GatesJob>());
  const at = allocate(bytes);
  const job = changetype<GatesJob>(at + RESULT + stepBytes);
  const domain = environment + ENVIRONMENT_DOMAINS + DOMAIN * ctz(scale);
  const rows = load<u32>(domain, DOMAIN_SIZE);
  job.cache = cache;
  job.scale = u8(scale);
  job.environment = environment;
  job.answer = at;
  job.steps = at + RESULT;
  job.stepCount = 0;
  job.isUnsupported = false;
  job.rows = rows;
  job.lastStep = compile(job, expr);

  if (job.isUnsupported) {
    stock_gates(out, expr, cache, scale, environment);
  } else {
    job.selector = selectorOf(job, stepAt(job, job.lastStep));
    job.out = malloc(ELEMENT * rows, VEC_ALIGNMENT);
    runInParallel(job, Kernel.Gates, divideRoundingUp(rows, ROWS_PER_TASK));
    memory.copy(out, domain, DOMAIN);
    store<u32>(out, rows, EVALUATIONS_VEC + VEC_CAPACITY);
    store<u32>(out, job.out, EVALUATIONS_VEC + VEC_POINTER);
    store<u32>(out, rows, EVALUATIONS_VEC + VEC_LENGTH);
    store<u8>(out, scale, RESULT_SCALE);
  }
  release(at, bytes);
}

function selectorOf(job: GatesJob, last: Step): i32 {
  if (last.op != Op.Mul) return -1;
  if (stepAt(job, last.a).op == Op.Cell) return last.a;
  return stepAt(job, last.b).op == Op.Cell ? last.b : -1;
}

/** Returns the number of the step that has the expression's value. */
function compile(job: GatesJob, expr: Address): u32 {
  const tag = load<u32>(expr);
  if (tag == TAG_CONSTANT) return stepFor(job, Op.Constant, expr + EXPR_CONSTANT, 0);
  if (tag == TAG_CELL || tag == TAG_VANISHING) return compileCell(job, expr);
  if (tag == TAG_POW) return compilePower(job, expr);
  if (tag == TAG_CACHE) return compileCached(job, expr);
  const isUnary = tag == TAG_DOUBLE || tag == TAG_SQUARE;
  if (!isUnary && tag != TAG_ADD && tag != TAG_SUB && tag != TAG_MUL) return unsupported(job);

  const a = compile(job, load<u32>(expr, EXPR_LEFT));
  const b = isUnary ? a : compile(job, load<u32>(expr, EXPR_RIGHT));
  if (tag == TAG_MUL || tag == TAG_SQUARE) return product(job, a, b);
  return stepFor(job, tag == TAG_SUB ? Op.Sub : Op.Add, tight(job, a), tight(job, b));
}

function compileCell(job: GatesJob, expr: Address): u32 {
  const view = job.answer;
  stock_gates(view, expr, job.cache, job.scale, job.environment);
  const scale = u32(load<u8>(view, VIEW_SCALE));
  if (load<u32>(view, RESULT_TAG) != TAG_VIEW || scale < job.scale) return unsupported(job);
  const column = load<u32>(view, VIEW_COLUMN) + EVALUATIONS_VEC;
  const shift = scale * load<u32>(view, VIEW_SHIFT);
  const cell = stepFor(job, Op.Cell, load<u32>(column, VEC_POINTER), shift);
  stepAt(job, cell).stride = scale / job.scale;
  stepAt(job, cell).length = load<u32>(column, VEC_LENGTH);
  return cell;
}

function compilePower(job: GatesJob, expr: Address): u32 {
  const exponent = load<u64>(expr, EXPR_EXPONENT);
  if (exponent == 0) return unsupported(job);
  const base = compile(job, load<u32>(expr, EXPR_BASE));
  let power = base;
  for (let bit = 63 - clz(exponent); bit > 0; bit--) {
    power = product(job, power, power);
    if ((exponent >> (bit - 1)) & 1) power = product(job, power, base);
  }
  return power;
}

function compileCached(job: GatesJob, expr: Address): u32 {
  const id = load<u32>(expr, EXPR_CACHE_ID);
  const known = find(job, Op.Cached, id, 0);
  if (known >= 0) return stepAt(job, known).b;
  const step = compile(job, load<u32>(expr, EXPR_LEFT));
  stepFor(job, Op.Cached, id, step);
  return step;
}

/** One factor of a product must be tight, and that of a square too. */
function product(job: GatesJob, a: u32, b: u32): u32 {
  if (a == b) return stepFor(job, Op.Square, tight(job, a), tight(job, a));
  if (!isTight(job, b)) a = tight(job, a);
  return stepFor(job, Op.Mul, min(a, b), max(a, b));
}

function tight(job: GatesJob, step: u32): u32 {
  return isTight(job, step) ? step : stepFor(job, Op.Reduce, step, step);
}

function isTight(job: GatesJob, step: u32): bool {
  const op = stepAt(job, step).op;
  return op != Op.Add && op != Op.Sub;
}

/** The step that computes this: an earlier one if there is one, and otherwise a new one. */
function stepFor(job: GatesJob, op: Op, a: u32, b: u32): u32 {
  const known = find(job, op, a, b);
  if (known >= 0) return known;
  if (job.isUnsupported || job.stepCount == MAX_STEPS) return unsupported(job);
  const step = stepAt(job, job.stepCount);
  step.op = op;
  step.a = a;
  step.b = b;
  if (op == Op.Cell) step.isSameInEveryRow = 0;
  else if (op == Op.Constant || op == Op.Cached) step.isSameInEveryRow = 1;
  else step.isSameInEveryRow = stepAt(job, a).isSameInEveryRow & stepAt(job, b).isSameInEveryRow;
  return job.stepCount++;
}

/** −1 if there is none. */
function find(job: GatesJob, op: Op, a: u32, b: u32): i32 {
  for (let i = i32(job.stepCount) - 1; i >= 0; i--) {
    const step = stepAt(job, i);
    if (step.op != op) continue;
    if (op == Op.Constant && memory.compare(step.a, a, ELEMENT) == 0) return i;
    if (step.a == a && (op == Op.Cached || step.b == b)) return i;
  }
  return -1;
}

/** The steps are then never run, so any number will do. */
function unsupported(job: GatesJob): u32 {
  job.isUnsupported = true;
  return 0;
}

function stepAt(job: GatesJob, i: u32): Step {
  return changetype<Step>(job.steps + u32(offsetof<Step>()) * i);
}

export function gatesTask(job: GatesJob, index: u32): void {
  const count = job.stepCount;
  const bytes = PAIR * (1 + count);
  const spare = allocate(bytes);
  const values = spare + PAIR;
  const end = min(job.rows, (index + 1) * ROWS_PER_TASK);
  let isFirst = true;
  for (let row = nextRow(job, index * ROWS_PER_TASK, end); row < end; isFirst = false) {
    const next = nextRow(job, row + 1, end);
    // An odd row out fills both lanes.
    const other = next < end ? next : row;
    for (let i: u32 = 0; i < count; i++) {
      const step = stepAt(job, i);
      if (isFirst || !step.isSameInEveryRow) run(step, values + PAIR * i, values, row, other);
    }
    const result = values + PAIR * job.lastStep;
    toElements(job.out + ELEMENT * row, job.out + ELEMENT * other, result, spare);
    row = nextRow(job, next + 1, end);
  }
  release(spare, bytes);
}

/** The first row from `row` on whose selector is not 0. Those that it passes get 0 for a result. */
function nextRow(job: GatesJob, row: u32, end: u32): u32 {
  if (job.selector < 0) return row;
  for (; row < end && isZero(cellAt(stepAt(job, job.selector), row)); row++) {
    memory.fill(job.out + ELEMENT * row, 0, ELEMENT);
  }
  return row;
}

function run(step: Step, out: Pair, values: Address, row: u32, other: u32): void {
  const a = values + PAIR * step.a;
  const b = values + PAIR * step.b;
  const op = step.op;
  if (op == Op.Mul) mul(out, a, b);
  else if (op == Op.Reduce) reduce(out, a);
  else if (op == Op.Add) add(out, a, b);
  else if (op == Op.Sub) sub(out, a, b);
  else if (op == Op.Square) sqr(out, a);
  else if (op == Op.Constant) fromElements(out, step.a, step.a);
  else if (op == Op.Cell) fromElements(out, cellAt(step, row), cellAt(step, other));
}

function cellAt(step: Step, row: u32): Address {
  const at = step.stride * row + step.b;
  return step.a + ELEMENT * (at < step.length ? at : at % step.length);
}
