/** The daemon's scalars, which arrive as text. */
import * as z from 'zod/mini';

const digits = z.string().check(z.regex(/^\d+$/));

export const count = z.pipe(z.union([digits, z.int()]), z.transform(Number));
export const big = z.pipe(
  digits,
  z.transform((text) => BigInt(text)),
);
