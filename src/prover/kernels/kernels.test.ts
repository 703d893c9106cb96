/** Each kernel in the WASM that ships, against the function that it replaces in o1js's own. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  elements,
  loadKimchi,
  mod,
  power,
  struct,
  words,
} from '../../../tests/support/kimchi-wasm.ts';
import { applyPatch } from './apply.ts';
import { inversionBy } from './bigint.ts';
import { buildPatch, readStockWasm } from './build/patch.ts';
import { MODULI } from './field/moduli.ts';
import * as K from './kimchi.ts';

const stockWasm = await readStockWasm();
const patch = await buildPatch();
const [stock, patched] = [stockWasm, await applyPatch(stockWasm, patch)].map(loadKimchi);
// What follows is then above 2 GiB, where an address that is taken as signed would go wrong.
for (let i = 0; i < 2; i++) patched.reserve(2 ** 30 + 2 ** 20);

const check = (numRuns, arbitrary, holds, examples = []) =>
  fc.assert(fc.property(arbitrary, holds), {
    seed: 12,
    numRuns: numRuns + examples.length,
    examples: examples.map((example) => [example]),
    endOnFailure: true,
  });

/** `run` gives the same in both modules. */
const agree = (numRuns, arbitrary, run, examples) =>
  check(
    numRuns,
    arbitrary,
    (it) => void expect(run(patched, it)).toEqual(run(stock, it)),
    examples,
  );

const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Below p: anywhere, near an edge, or with limbs that are all 0 or all 1, at each of the shifts in use. */
function below(p) {
  const extremeLimbs = listOf(fc.constantFrom(0n, 1n, 2n ** 29n - 1n), 9).map((limbs) =>
    limbs.reduce((x, limb) => (x << 29n) | limb),
  );
  return fc.oneof(
    fc.noBias(fc.bigInt(0n, p - 1n)),
    fc.constantFrom(
      0n,
      1n,
      2n,
      p - 1n,
      p - 2n,
      p >> 1n,
      2n ** 254n,
      2n ** 254n - 1n,
      2n ** 256n % p,
    ),
    fc.tuple(extremeLimbs, fc.constantFrom(0n, 2n, 5n)).map(([x, by]) => (x >> by) % 2n ** 254n),
  );
}

describe('the patch', () => {
  test('is refused for other WASM, and when it is damaged', async () => {
    const other = stockWasm.with(-1, stockWasm.at(-1) ^ 1);
    expect(await applyPatch(other, patch)).toBeUndefined();
    expect(
      await applyPatch(stockWasm, { ...patch, parts: patch.parts.slice(0, -1) }),
    ).toBeUndefined();
  });
});

describe.each([
  ['fp', 'fq'],
  ['fq', 'fp'],
])('over %s', (field, scalarField) => {
  const [p, order] = [MODULI[field], MODULI[scalarField]];
  const R = 2n ** 256n % p;
  const inverse = (x) => power(mod(x, p), p - 2n, p);
  const element = below(p);
  const call = (wasm, name, ...args) => wasm.exports[`${field}_${name}`](...args);

  test('products, squares and differences', () => {
    // The second kind has a product that lands on an edge.
    const landing = fc.tuple(element, element).map(([a, to]) => [a, (to * R * inverse(a)) % p]);
    const pair = fc.oneof({ arbitrary: listOf(element, 2), weight: 9 }, landing);
    agree(2_000, fc.tuple(pair, pair), (wasm, [[a, b], [c, d]]) => {
      const at = wasm.put(elements(a, a, a, 0n, 0n, a, c, b, d));
      const [product, difference, squared, square, sum, left, , right] = times(
        9,
        (i) => at + 32 * i,
      );
      call(wasm, 'mulAssign', product, right);
      call(wasm, 'subAssign', difference, right);
      call(wasm, 'square', square, left);
      call(wasm, 'sumOfProducts', sum, left, right);
      const isReturned = call(wasm, 'squareInPlace', squared) >>> 0 === squared;
      return [isReturned, wasm.elementsAt(at, 9)];
    });
  });

  test('inverses for JavaScript', () => {
    const invert = inversionBy(patched.exports, field);
    const powersOfTwo = times(255, (i) => 1n << BigInt(i));
    const holds = (x) => invert(x) < p && (invert(x) * x) % p === 1n;
    check(2_000, element.filter(Boolean), holds, powersOfTwo);
  });

  test('FFT', () => {
    const input = fc.integer({ min: 0, max: 9 }).chain((log) =>
      fc.record({
        gap: fc.nat(log).map((gapLog) => 2 ** gapLog),
        values: fc.oneof(
          listOf(element, 2 ** log),
          element.map((x) => Array(2 ** log).fill(x)),
        ),
      }),
    );
    // These have several parts, and the last gaps are wider than a part.
    const values = times(2 ** 14, (i) => power(3n, BigInt(i), p));
    const large = [1, 8, 2 ** 11, 2 ** 12, 2 ** 13].map((gap) => ({ gap, values }));
    const run = (wasm, { gap, values }) => {
      const n = values.length;
      const root = wasm.put(elements((power(5n, (p - 1n) / BigInt(n), p) * R) % p));
      const at = wasm.put(elements(...values));
      call(wasm, 'fft', BigInt(n), at, n, root, gap);
      return wasm.bytesAt(at, 32 * n).toString('hex');
    };
    agree(60, input, run, large);
  });

  test('gate expressions', () => {
    const ROWS = 160;
    const COLUMNS = 15;
    /** Where the environment refers to the witness, the coefficients and the vanishing polynomial. */
    const ENVIRONMENT_COLUMNS = 1224;
    const domain = (size) => struct(K.DOMAIN, { [K.DOMAIN_SIZE]: words(size) });
    const cells = fc.sample(fc.oneof(element, element, fc.constant(0n)), {
      seed: 1,
      numRuns: 8 * ROWS + COLUMNS,
    });
    function environmentIn(wasm) {
      const columns = wasm.put(
        ...times(COLUMNS, (k) => {
          const values = wasm.put(elements(...cells.slice(k, k + 8 * ROWS)));
          return Buffer.concat([domain(8 * ROWS), words(8 * ROWS, values, 8 * ROWS, 0)]);
        }),
      );
      return wasm.put(
        struct(1400, {
          [K.ENVIRONMENT_DOMAINS]: Buffer.concat(times(4, (k) => domain(ROWS << k))),
          [ENVIRONMENT_COLUMNS]: words(columns, columns, columns + 256),
        }),
      );
    }
    const environments = new Map([stock, patched].map((wasm) => [wasm, environmentIn(wasm)]));

    const cell = fc.tuple(fc.constant(K.TAG_CELL), fc.nat(1), fc.nat(COLUMNS - 1));
    const constant = fc.tuple(fc.constant(K.TAG_CONSTANT), element);
    const leaf = fc.oneof(cell, cell, constant, fc.constant([K.TAG_VANISHING]));
    function tree(depth) {
      if (depth === 0) return leaf;
      const part = fc.oneof(leaf, { arbitrary: tree(depth - 1), weight: 6 });
      return fc.oneof(
        {
          arbitrary: fc.tuple(fc.constantFrom(K.TAG_ADD, K.TAG_SUB, K.TAG_MUL), part, part),
          weight: 4,
        },
        fc.tuple(fc.constantFrom(K.TAG_DOUBLE, K.TAG_SQUARE), part),
        fc.tuple(fc.constant(K.TAG_POW), part, fc.integer({ min: 1, max: 7 })),
      );
    }
    function write(wasm, [tag, a, b]) {
      const node = (parts) => wasm.put(struct(40, { 0: words(tag), ...parts }));
      if (tag === K.TAG_CONSTANT) return node({ [K.EXPR_CONSTANT]: elements(a) });
      if (tag === K.TAG_CELL) return node({ 4: words(a, 0, b) });
      if (tag === K.TAG_POW) {
        return node({ [K.EXPR_EXPONENT]: words(b), [K.EXPR_BASE]: words(write(wasm, a)) });
      }
      const children = [a, b].filter(Boolean).map((child) => write(wasm, child));
      return node({ [K.EXPR_LEFT]: words(...children) });
    }

    // A power of 0 is not for the kernel, which hands the tree back to kimchi.
    const handedBack = [
      K.TAG_MUL,
      [K.TAG_POW, [K.TAG_CELL, 1, 2], 0],
      [K.TAG_DOUBLE, [K.TAG_CELL, 0, 1]],
    ];
    const run = (wasm, [expression, scale, tag]) => {
      // With a cell in it, kimchi's answer too is a vector. As a factor, that cell is the selector.
      const expr = write(wasm, [tag, expression, [K.TAG_CELL, 1, 3]]);
      const out = wasm.blank(K.RESULT);
      call(wasm, 'gates', out, expr, wasm.blank(32), scale, environments.get(wasm));
      const vec = out + K.EVALUATIONS_VEC;
      const length = wasm.wordAt(vec + K.VEC_LENGTH);
      expect([length, wasm.bytesAt(out + K.RESULT_SCALE, 1)[0]]).toEqual([ROWS * scale, scale]);
      return wasm.bytesAt(wasm.wordAt(vec + K.VEC_POINTER), 32 * length).toString('hex');
    };
    const input = fc.tuple(tree(5), fc.constantFrom(4, 8), fc.constantFrom(K.TAG_ADD, K.TAG_MUL));
    agree(40, input, run, [[handedBack, 8, K.TAG_ADD]]);
  });

  describe('on the curve', () => {
    const INFINITY = 0;
    const R_INVERSE = inverse(R);
    /** The multiples of (−1, 2). A point goes by its multiple, which may be negative, or 0. */
    const MULTIPLES = [undefined, [p - 1n, 2n]];
    while (MULTIPLES.length <= 300) {
      const [x, y] = MULTIPLES.at(-1);
      const isFirst = MULTIPLES.length === 2;
      const slope = isFirst ? 3n * x * x * inverse(2n * y) : (y - 2n) * inverse(x + 1n);
      const nextX = mod(slope * slope - x + 1n, p);
      MULTIPLES.push([nextX, mod(slope * (x - nextX) - y, p)]);
    }
    const AFFINES = new Map(
      times(601, (i) => i - 300).map((k) => {
        const [x, y] = MULTIPLES[Math.abs(k)] ?? [0n, 0n];
        const coordinates = elements((x * R) % p, mod((k < 0 ? -y : y) * R, p));
        return [
          k,
          struct(K.AFFINE, { 0: coordinates, [K.AFFINE_IS_INFINITE]: [+(k === INFINITY)] }),
        ];
      }),
    );
    const putPoints = (wasm, points) => wasm.put(...points.map((k) => AFFINES.get(k)));
    const finite = fc.noBias(fc.integer({ min: -300, max: 300 })).filter(Boolean);
    /** Equal, opposite and infinite points are the rule here. */
    const colliding = fc.integer({ min: -2, max: 2 });

    test('MSM', () => {
      const scalar = below(order);
      const terms = (point, factor) =>
        fc.array(fc.tuple(point, factor), { maxLength: 150, size: 'max' });
      const input = fc.oneof(
        terms(finite, scalar),
        terms(colliding, scalar),
        terms(colliding, fc.bigInt(0n, 3n)),
        scalar.chain((same) => terms(colliding, fc.constant(same))),
        listOf(scalar, 5).chain((few) => terms(finite, fc.constantFrom(...few))),
      );
      const large = fc.sample(fc.tuple(finite, scalar), { seed: 2, numRuns: 5_001 });
      const run = (wasm, list) => {
        const bases = putPoints(
          wasm,
          list.map(([point]) => point),
        );
        const scalars = wasm.put(elements(...list.map(([, factor]) => factor)));
        const out = wasm.blank(K.PROJECTIVE);
        call(wasm, 'msm', out, bases, list.length, scalars, list.length);
        const [x, y, z] = wasm.elementsAt(out, 3).map((value) => (value * R_INVERSE) % p);
        return z === 0n ? 'infinity' : [(x * inverse(z * z)) % p, (y * inverse(z ** 3n)) % p];
      };
      const cancelling = [7, -7].map((point) => [point, order - 1n]);
      agree(40, input, run, [[], [[1, order - 1n]], cancelling, large]);
    });

    test('folding', () => {
      const pairs = (point) => fc.array(fc.tuple(point, point), { minLength: 1, maxLength: 40 });
      const repeated = (nibble) => BigInt(`0x${nibble.repeat(32)}`);
      const challenge = fc.oneof(
        fc.noBias(fc.bigInt(0n, 2n ** 128n - 1n)),
        fc.constantFrom(...[...'05af1e'].map(repeated)),
      );
      const putChunks = (wasm, list) =>
        times(Math.ceil(list.length / K.CHUNK_POINTS), (k) => {
          const chunk = list.slice(K.CHUNK_POINTS * k, K.CHUNK_POINTS * (k + 1));
          const halves = [0, 1].map((half) =>
            wasm.put(...chunk.map((two) => AFFINES.get(two[half]) ?? two[half])),
          );
          return words(halves[0], chunk.length, halves[1], chunk.length);
        });
      const run = (wasm, [list, bits]) => {
        const chunks = putChunks(wasm, list);
        const count = chunks.length;
        const beta = wasm.put(elements((power(5n, (p - 1n) / 3n, p) * R) % p));
        const closure = wasm.put(words(beta, wasm.put(elements((bits << 256n) % order))));
        const [vecs, out] = [wasm.blank(K.VEC * count), wasm.blank(K.COLLECTED)];
        const consumer = wasm.put(words(closure, vecs, count));
        call(wasm, 'fold', out, count, 0, 2, 1, wasm.put(...chunks), count, consumer);
        expect(wasm.bytesAt(out, K.COLLECTED)).toEqual(words(vecs, count, count));
        return times(count, (k) => vecs + K.VEC * k).flatMap((vec) =>
          times(wasm.wordAt(vec + K.VEC_LENGTH), (i) => {
            const at = wasm.wordAt(vec + K.VEC_POINTER) + K.AFFINE * i;
            return wasm.bytesAt(at, K.AFFINE_IS_INFINITE + 1).toString('hex');
          }),
        );
      };

      // With an infinite low point, the result is the very multiple that the last step adds.
      const [multiple] = run(stock, [[[INFINITY, 5]], 77n]);
      const equal = struct(K.AFFINE, { 0: Buffer.from(multiple, 'hex') });
      const [sameAtLast, oppositeAtLast] = [5, -5].map((high) => [
        [
          [1, 2],
          [equal, high],
        ],
        77n,
      ]);
      const twoChunks = [
        times(K.CHUNK_POINTS + 3, (i) => [1 + (i % 299), -1 - (i % 293)]),
        2n ** 127n,
      ];
      const input = fc.tuple(fc.oneof(pairs(finite), pairs(finite), pairs(colliding)), challenge);
      agree(40, input, run, [sameAtLast, oppositeAtLast, twoChunks]);
    });
  });
});
