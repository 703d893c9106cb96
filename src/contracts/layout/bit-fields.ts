/** Several small numbers in one field. */

/** Names and widths in bits, lowest first. A width is 1 or a multiple of 16. */
export type BitLayout<Name extends string> = Readonly<Record<Name, number>>;

export function entriesOf<Name extends string>(layout: BitLayout<Name>): [Name, bigint][] {
  return Object.entries<number>(layout).map(([name, bits]) => [name as Name, BigInt(bits)]);
}

export function packBits<Name extends string>(
  layout: BitLayout<Name>,
  values: Record<NoInfer<Name>, bigint | number | boolean>,
): bigint {
  return entriesOf(layout).reduceRight(
    (word, [name, bits]) => (word << bits) + BigInt(values[name]),
    0n,
  );
}

/** Bits above the layout are dropped: pack the result again to see whether there were any. */
export function unpackBits<Name extends string>(
  layout: BitLayout<Name>,
  word: bigint,
): Record<Name, bigint> {
  const values = {} as Record<Name, bigint>;
  for (const [name, bits] of entriesOf(layout)) {
    values[name] = word & ((1n << bits) - 1n);
    word >>= bits;
  }
  return values;
}
