/** The SIMD arithmetic against `BigInt`, with limbs at the very ends of what it allows. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mod } from '../../../../tests/support/kimchi-wasm.ts';
import { assembleModule } from '../build/compilers.ts';
import { MASK, R } from './limbs.ts';
import { MODULI } from './moduli.ts';
import { LOOSE, multiplication, pairFunctions, SHORT_SUM, TIGHT } from './pairs.ts';

const [OUT, A, B] = [0, 80, 160];
const check = (...args) => fc.assert(fc.property(...args), { seed: 12, numRuns: 1_500 });
const valueOf = (limbs) => limbs.reduceRight((x, limb) => (x << 29n) + limb);

function pairWithin({ low, top }) {
  const ends = ({ min, max }) => fc.constantFrom(min, max);
  const anywhere = (range) => fc.oneof(ends(range), fc.bigInt(range.min, range.max));
  const number = fc.oneof(
    fc.tuple(ends(low), ends(top)).map(([limb, last]) => [...Array(8).fill(limb), last]),
    ...[ends, anywhere].map((limb) => fc.tuple(...Array(8).fill(limb(low)), limb(top))),
  );
  return fc.tuple(number, number);
}

describe.each(Object.entries(MODULI))('over %s', (_, p) => {
  const functions = Object.entries(pairFunctions(p)).map(([name, wat]) =>
    wat.replace('(func', `(func (export "${name}")`),
  );
  const module = new WebAssembly.Module(assembleModule(functions.join('\n')));
  const wasm = new WebAssembly.Instance(module).exports;
  const view = new DataView(wasm.memory.buffer);

  function put(at, pair) {
    pair.forEach((limbs, lane) =>
      limbs.forEach((limb, i) => view.setInt32(at + 8 * i + 4 * lane, Number(limb), true)),
    );
    return at;
  }

  /** The two results, which must be tight. */
  const results = () =>
    [0, 4].map((lane) => {
      const limbs = Array.from({ length: 9 }, (_, i) => BigInt(view.getInt32(8 * i + lane, true)));
      const isWithin = (limb, { min, max }) => limb >= min && limb <= max;
      expect(limbs.every((limb, i) => isWithin(limb, i < 8 ? TIGHT.low : TIGHT.top))).toBe(true);
      return valueOf(limbs);
    });

  const isProduct = (a, b) =>
    results().every((x, lane) => mod(x * R - valueOf(a[lane]) * valueOf(b[lane]), p) === 0n);

  test('a tight number times a loose one, in either order', () => {
    check(
      pairWithin(TIGHT),
      fc.oneof(...LOOSE.map(pairWithin)),
      fc.boolean(),
      (a, b, isSwapped) => {
        wasm.mul(OUT, put(A, isSwapped ? b : a), put(B, isSwapped ? a : b));
        return isProduct(a, b);
      },
    );
  });

  test('squares', () => {
    check(pairWithin(TIGHT), (a) => {
      wasm.sqr(OUT, put(A, a));
      return isProduct(a, a);
    });
  });

  test('a short sum is reduced to within 2^235 of [0, p]', () => {
    check(pairWithin(SHORT_SUM), (a) => {
      wasm.reduce(OUT, put(A, a));
      const isNear = (x) => x > -(2n ** 235n) && x < p + 2n ** 235n;
      return results().every((x, lane) => isNear(x) && mod(x - valueOf(a[lane]), p) === 0n);
    });
  });

  test('a tight number comes out canonical', () => {
    const limbsOf = (x) =>
      Array.from({ length: 9 }, (_, i) => (x >> BigInt(29 * i)) & (i < 8 ? MASK : -1n));
    const edges = [-p, 0n, p].flatMap((x) => [x - 1n, x, x + 1n]).map((x) => [limbsOf(x)]);
    check(fc.oneof(pairWithin(TIGHT), fc.constantFrom(...edges)), (a) => {
      wasm.toWords(OUT, put(A, a));
      const words = [...new BigUint64Array(wasm.memory.buffer, OUT, 4)];
      return words.reduceRight((x, word) => (x << 64n) | word) === mod(valueOf(a[0]), p);
    });
  });

  test.each([
    ['a difference of limbs', { ...TIGHT, low: { min: -2n * MASK, max: 3n * MASK } }, 'i32x4'],
    ['a column', { low: { min: -4n * MASK, max: 0n }, top: { min: 0n, max: 0n } }, 'i64x2'],
    ['the result', { ...TIGHT, top: { min: 0n, max: 2n ** 28n } }, "A product's top"],
  ])('the generator refuses a factor with which %s could overflow', (_, bounds, cause) => {
    expect(() => multiplication(p, bounds)).toThrow(cause);
  });
});
