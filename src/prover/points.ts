/** Lists of curve points as the cache ships them: x then y, 32 bytes each, lowest byte first. */
import { bytesToHex } from '@noble/hashes/utils.js';

export const COORDINATE_BYTES = 32;
export const POINT_BYTES = 2 * COORDINATE_BYTES;

/** A proof has two halves: the method's own (`fp`), and its wrapper (`fq`). */
export const CURVES = ['fp', 'fq'] as const;
export type Curve = (typeof CURVES)[number];

export const SRS_SIZES = { fp: 65_536, fq: 32_768 };
/** One Lagrange basis for each size of circuit that we have. */
export const BASIS_SIZES = { fp: [2_048, 4_096, 8_192, 16_384], fq: [8_192] };
/** Only the token standard has a method this large. */
export const TOKEN_BASIS = basisName('fp', 16_384);

/** The lists depend on no circuit and on no secret. They go by their names in o1js's own cache. */
export const POINT_LISTS = CURVES.flatMap((curve) => [
  srsName(curve),
  ...BASIS_SIZES[curve].map((size) => basisName(curve, size)),
]);

/** What every prover needs. */
export const COMMON_LISTS = POINT_LISTS.filter((name) => name !== TOKEN_BASIS);
/** A verifier meets only wrappers, so it needs no basis of a method's own. */
export const VERIFIER_LISTS = [...CURVES.map(srsName), basisName('fq', 8_192)];

/** By name; a list that could not be loaded is left out. */
export type PointLists = Partial<Record<string, Uint8Array>>;

export function srsName(curve: Curve): string {
  return `srs-${curve}-${SRS_SIZES[curve]}`;
}

export function basisName(curve: Curve, size: number): string {
  return `lagrange-basis-${curve}-${size}`;
}

export function pointsPath(name: string): string {
  return `${name}.bin`;
}

/** An SRS as o1js reads it from a `Cache`. */
export function srsToJson(bytes: Uint8Array): Uint8Array {
  const hexAt = (offset: number): string =>
    `0x${bytesToHex(bytes.slice(offset, offset + COORDINATE_BYTES).reverse())}`;
  const points = Array.from({ length: bytes.length / POINT_BYTES }, (_, i) => ({
    x: hexAt(i * POINT_BYTES),
    y: hexAt(i * POINT_BYTES + COORDINATE_BYTES),
  }));
  return new TextEncoder().encode(JSON.stringify(points));
}
