/** The labels that version 2 adds. */
import { textToField } from '../../layout/prefixes.ts';

export const PREFIXES = {
  certificate: textToField('OCTA signing key v1'),
  file: textToField('OCTA credit file v1'),
} as const;
