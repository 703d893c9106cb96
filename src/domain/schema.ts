/** Building blocks for the schemas of stored formats, and errors that name the faulty field. */
import * as z from 'zod/mini';
import { isDate } from './calendar.ts';
import { OctaError } from './errors.ts';
import { abs } from './integers.ts';
import { isAddress } from './keys.ts';
import { MAX_AMOUNT_MINOR } from './limits.ts';

/** A string that passes `test`. `rule` finishes the sentence "This field …". */
export function textWhere(test: (text: string) => boolean, rule: string): z.ZodMiniString<string> {
  return z.string(rule).check(z.refine(test, { error: rule, abort: true }));
}

export function wholeNumber(least: number, most: number): z.ZodMiniInt {
  const rule = `must be a whole number from ${least} to ${most}`;
  return z.int(rule).check(z.gte(least, rule), z.lte(most, rule));
}

export const versionOne = z.literal(1, {
  error: ({ input }) =>
    typeof input === 'string'
      ? 'must be a number, without quotes: 1'
      : 'must be 1, the only version that this release reads',
});
export const address = textWhere(isAddress, 'must be a Mina address');
export const date = textWhere(isDate, 'must be a date that exists, written as 2026-12-31');
export const currency = textWhere(
  (text) => /^[A-Z]{3}$/.test(text),
  'must be a three-letter code such as EUR',
);
export const minorUnits = textWhere(
  (text) => /^(0|-?[1-9]\d{0,39})$/.test(text),
  'must be a whole number of minor units in quotes, such as "-1250"',
).check(
  z.refine(
    (text) => abs(BigInt(text)) <= MAX_AMOUNT_MINOR,
    `is past the limit of ${MAX_AMOUNT_MINOR} minor units`,
  ),
);

/** Throws `<what>-malformed` for the first fault. The message names the field, never its value. */
export function parseWith<T>(schema: z.ZodMiniType<T>, input: unknown, what: string): T {
  const result = schema.safeParse(input, { error: describeIssue, jitless: true });
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const field = path.length === 0 ? 'it' : z.core.toDotPath(path);
  const code = `${what.replaceAll(' ', '-')}-malformed`;
  throw new OctaError(code, `This is not a valid ${what}: ${field} ${message}.`);
}

function describeIssue(issue: z.core.$ZodRawIssue): string {
  if (issue.code === 'unrecognized_keys') return `has the unknown field "${issue.keys[0]}"`;
  if (issue.input === undefined) return 'is missing';
  return issue.code === 'invalid_type' ? `must be a JSON ${issue.expected}` : 'is not allowed';
}
