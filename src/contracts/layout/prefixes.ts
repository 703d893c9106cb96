/** Versioned labels that keep a signature or a mark made for one purpose from serving another. */
import { fromLittleEndian } from '../../domain/keys.ts';

/** Up to 31 ASCII characters as one field, first character lowest. */
export function textToField(text: string): bigint {
  return fromLittleEndian(new TextEncoder().encode(text));
}

export const PREFIXES = {
  statement: textToField('OCTA statement v1'),
  challenge: textToField('OCTA portable proof v1'),
  party: textToField('OCTA contract party v1'),
} as const;
