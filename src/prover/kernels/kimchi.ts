/**
 * Every function number and memory layout of o1js's WASM that the kernels rely on. They hold for
 * that one binary. `docs/kernels.md` says how to find them again in another.
 *
 * The AssemblyScript in `assembly/` is given this file's plain numbers, as `u32`.
 */

/** In the o1js package. The same bytes are inside its browser bundle. */
export const WASM_PATH = 'dist/web/web_bindings/kimchi_wasm_bg.wasm';
export const WASM_SHA256 = '8acc3237926bc18851068aa7d0796b6d4955dee389cdbe18b0b20445b7be56fb';

/** Each field stands also for the curve with coordinates in it: Pallas over Fp, Vesta over Fq. */
export const FIELDS = ['fp', 'fq'] as const;
export type FieldName = (typeof FIELDS)[number];

/** Functions whose bodies are replaced. */
export const REPLACED = {
  /** `Fp::mul_assign(a, b)` */
  mulAssign: { fp: 352, fq: 353 },
  /** `Fp::square(out, a)` */
  square: { fp: 389, fq: 390 },
  /** `Fp::square_in_place(a) → a` */
  squareInPlace: { fp: 429, fq: 430 },
  /** `MontConfig::sum_of_products::<2>(out, a[2], b[2])` */
  sumOfProducts: { fp: 247, fq: 248 },
  /** `Fp::sub_assign(a, b)` */
  subAssign: { fp: 2700, fq: 2701 },
  /** `variable_base::msm_bigint_wnaf(out, bases, length, bigints, length)` */
  msm: { fp: 1281, fq: 1280 },
  /** That function's closure for one window: `(out, &closure, index)` */
  runTask: { fp: 780, fq: 779 },
  /** Rayon's `bridge_producer_consumer::helper` in `affine_window_combine_one_endo` */
  fold: { fp: 1308, fq: 1307 },
  /** `Radix2EvaluationDomain::oi_helper(size, values, length, root, gap)` */
  fft: { fp: 374, fq: 375 },
  /** `Expr::evaluations_helper(out, expr, cache, domain, env)` */
  gates: { fp: 84, fq: 85 },
};

/** Functions that the kernels call, and leave as they are. */
export const CALLED = {
  /** Rayon's `bridge_producer_consumer::helper` in `msm_bigint_wnaf`. It calls `runTask`. */
  bridge: { fp: 1624, fq: 1623 },
  /** `rayon_core::current_num_threads()` */
  threadCount: { fp: 4092, fq: 4092 },
  /** `Projective::double_in_place(point) → point` */
  doubleProjective: { fp: 368, fq: 369 },
  /** `Projective += &Affine` */
  addAffine: { fp: 215, fq: 216 },
  /** `into_bigint(out, a)` of the curve's scalars, which lie in the other field. */
  scalarToBigint: { fp: 821, fq: 820 },
};

/** Rust's allocator, by the names under which it is exported. */
export const ALLOCATOR = { malloc: '__wbindgen_malloc', free: '__wbindgen_free' };

// Sizes and offsets are in bytes.

/** A field element: four 64-bit words, below the modulus, in Montgomery form with R = 2^256. */
export const ELEMENT = 32;

/** `Affine`: x, y, and a byte that is 1 for the point at infinity. */
export const AFFINE = 72;
export const AFFINE_Y = 32;
export const AFFINE_IS_INFINITE = 64;
/** `Projective`: Jacobian x, y and z, with z = 0 at infinity. */
export const PROJECTIVE = 96;

export const VEC = 12;
export const VEC_CAPACITY = 0;
export const VEC_POINTER = 4;
export const VEC_LENGTH = 8;
/** The alignment with which Rust frees a `Vec` of elements or of points. */
export const VEC_ALIGNMENT = 8;

/** Rayon's consumer that collects what a closure returns. */
export const CONSUMER = 12;
export const CONSUMER_CLOSURE = 0;
export const CONSUMER_TARGET = 4;
export const CONSUMER_LENGTH = 8;
/** Rayon's `CollectResult`. */
export const COLLECTED = 12;
export const COLLECTED_TARGET = 0;
export const COLLECTED_LENGTH = 4;
export const COLLECTED_WRITTEN = 8;

/** The fold's closure refers to β, a cube root of unity, and to the challenge. */
export const FOLD_BETA = 0;
export const FOLD_CHALLENGE = 4;
/** One chunk of a fold: a slice of the low half of the generators, and one of the high half. */
export const CHUNK = 16;
export const CHUNK_LOW = 0;
export const CHUNK_LENGTH = 4;
export const CHUNK_HIGH = 8;
/** The points in every chunk but the last. */
export const CHUNK_POINTS = 4096;

/** `Expr`, whose tag is its first word. */
export const EXPR_LEFT = 4;
export const EXPR_RIGHT = 8;
export const EXPR_CONSTANT = 8;
export const EXPR_EXPONENT = 8;
export const EXPR_BASE = 16;
export const EXPR_CACHE_ID = 8;
export const TAG_CONSTANT = 0;
export const TAG_CELL = 1;
export const TAG_VANISHING = 2;
export const TAG_LAGRANGE = 3;
export const TAG_POW = 4;
export const TAG_ADD = 5;
export const TAG_MUL = 6;
export const TAG_SUB = 7;
export const TAG_DOUBLE = 8;
export const TAG_SQUARE = 9;
export const TAG_CACHE = 10;

/** `Radix2EvaluationDomain`. The environment has four in a row, of 1, 2, 4 and 8 times the rows. */
export const DOMAIN = 240;
export const DOMAIN_SIZE = 224;
export const ENVIRONMENT_DOMAINS = 240;
/** `Evaluations`: a domain, then a `Vec` of elements. */
export const EVALUATIONS_VEC = 240;

/** `EvalResult`. As `Evals` it is an `Evaluations` and a scale; other tags are in the `Vec`'s capacity. */
export const RESULT = 272;
export const RESULT_SCALE = 256;
export const RESULT_TAG = 240;
/** As `SubEvals` it is a view of a column: a reference to its `Evaluations`, a shift and a scale. */
export const TAG_VIEW = 0x80000002;
export const VIEW_COLUMN = 0;
export const VIEW_SHIFT = 4;
export const VIEW_SCALE = 8;
