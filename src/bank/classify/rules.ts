/** The format of classification rules: the built-in ones in rules.json, and an operator's own. */
import * as z from 'zod/mini';
import * as schema from '../../domain/schema.ts';
import { TRANSACTION_TYPES, type TransactionType } from '../../domain/transaction.ts';

/** A rule applies to an entry that has any of its codes or words. */
export interface Rule {
  type: TransactionType;
  /** Money in or money out. */
  direction: 'in' | 'out' | 'both';
  /** Comma-separated, such as `purpose:SALA, ofx:INT`. */
  codes?: string;
  /** Comma-separated words or phrases of the description. `*` stands for any letters. */
  words?: string;
}

const list = z.optional(
  schema.textWhere(
    (text) => /[\p{L}\p{N}]/u.test(text),
    'must be a comma-separated list in quotes',
  ),
);
const rulesSchema = z.object({
  version: schema.versionOne,
  rules: z.array(
    z.strictObject({
      type: z.enum(TRANSACTION_TYPES, `must be one of ${TRANSACTION_TYPES.join(', ')}`),
      direction: z.enum(['in', 'out', 'both'], 'must be in, out or both'),
      codes: list,
      words: list,
    }),
  ),
});

export function parseRules(input: unknown): Rule[] {
  return schema.parseWith(rulesSchema, input, 'rules file').rules;
}
