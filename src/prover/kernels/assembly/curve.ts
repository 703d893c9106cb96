/**
 * The affine group law of y² = x³ + 5, on pairs of points. The caller divides, many times with one
 * inversion. Coordinates come out as from `reduce`. `t` and `u` are spare pairs.
 */
import { add, mul, Pair, reduce, sqr, sub } from './field';

/**
 * (x, y) ← its sum with the other point on the line of this slope, whose x is `otherX`.
 * x, `otherX` and the slope are tight; y is tight or the negative of tight.
 */
export function addAlong(x: Pair, y: Pair, otherX: Pair, slope: Pair, t: Pair, u: Pair): void {
  sqr(t, slope);
  sub(t, t, x);
  sub(t, t, otherX);
  // Four terms, three of them positive: as loose as a factor may be.
  sub(u, x, t);
  reduce(x, t);
  mul(u, u, slope);
  sub(u, u, y);
  reduce(y, u);
}

/** (x, y) ← 2·(x, y), given a tight 1/2y in `inverse`, which is overwritten. */
export function double(x: Pair, y: Pair, inverse: Pair, t: Pair, u: Pair): void {
  sqr(t, x);
  add(u, t, t);
  add(u, u, t);
  mul(inverse, inverse, u);
  addAlong(x, y, x, inverse, t, u);
}
