/** Small pieces of circuit. Range checks use no lookup table, which would slow every proof. */
import { Bool, Field, Gadgets, Provable } from 'o1js';
import { entriesOf, unpackBits, type BitLayout } from './layout/bit-fields.ts';

/** Wide enough for any sum of amounts times any count of days or basis points. */
const COMPARISON_BITS = 80;

export function sumOf(terms: (Field | Bool)[]): Field {
  const fields = terms.map((term) => (term instanceof Bool ? term.toField() : term));
  return fields.reduce((total, term) => total.add(term), Field(0)).seal();
}

/**
 * Proves: if `isRequired`, then `low <= high` as signed integers.
 * Assumes: both lie within 2^79 of zero. Past that it can refuse a true claim, but a difference
 * that is negative and above -2^250 never passes.
 */
export function assertAtMost(low: Field, high: Field, failure: string, isRequired?: Bool): void {
  const slack = high.sub(low);
  const checked = isRequired ? slack.mul(isRequired.toField()) : slack.seal();
  Gadgets.rangeCheckN(COMPARISON_BITS, checked, failure);
}

/**
 * Proves: the result is `dividend / divisor`, rounded down, and below 2^80.
 * Assumes: the divisor is from 1 to 2^80, and the dividend is not negative.
 */
export function quotientDown(dividend: Field, divisor: Field, failure: string): Field {
  const quotient = Provable.witness(Field, () => dividend.toBigInt() / divisor.toBigInt());
  const remainder = dividend.sub(quotient.mul(divisor)).seal();
  assertAtMost(Field(0), quotient, failure);
  assertAtMost(Field(0), remainder, failure);
  assertAtMost(remainder.add(1), divisor, failure);
  return quotient;
}

/**
 * Proves: the results fit their widths and pack to `word`, so they are its only reading.
 * Assumes: the widths add up to at most 254 bits, or else the caller narrows the last part.
 */
export function openBits<Name extends string>(
  layout: BitLayout<Name>,
  word: Field,
  failure: string,
): Record<Name, Field> {
  const parts = {} as Record<Name, Field>;
  let packed = Field(0);
  let shift = 0n;
  for (const [name, bits] of entriesOf(layout)) {
    const part = Provable.witness(Field, () => unpackBits(layout, word.toBigInt())[name]);
    if (bits === 1n) part.assertBool(failure);
    else Gadgets.rangeCheckN(Number(bits), part, failure);
    parts[name] = part;
    packed = packed.add(part.mul(1n << shift));
    shift += bits;
  }
  packed.assertEquals(word, failure);
  return parts;
}
