type Code = string | null | undefined;

/** An ISO 20022 bank transaction code, from its last one to three levels, as the rules spell it. */
export function isoCodes(levels: Code[], more: { purpose?: Code; bank?: Code } = {}): string[] {
  const [subfamily, family, domain] = levels.toReversed();
  return Object.entries({ domain, family, subfamily, ...more }).flatMap(([kind, code]) =>
    code ? `${kind}:${code}` : [],
  );
}
