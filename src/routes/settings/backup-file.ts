/** The backup's format. Nothing is restored from a file unless all of it is sound. */
import * as z from 'zod/mini';
import { storedOperationSchema } from '../../chain/operations/stored-schema.ts';
import { recoveryFileSchema } from '../../chain/recovery-file.ts';
import { isKeyPair } from '../../contracts/layout/statement-signature.ts';
import * as schema from '../../domain/schema.ts';
import { preferencesSchema } from '../../lib/session/preferences.ts';

const backupSchema = z.object({
  format: z.literal('octa-backup', 'must be "octa-backup"'),
  version: schema.versionOne,
  createdAt: z.string(),
  preferences: z.pick(preferencesSchema, { custom: true, markets: true, indexes: true }),
  deployKeys: z.array(recoveryFileSchema.check(z.refine(isKeyPair, 'is not a pair of keys'))),
  holders: z.array(
    z.object({
      holder: schema.address,
      subjects: z.array(schema.address),
      /** Its bank's signature is checked when it is restored. */
      statement: z.optional(z.unknown()),
      demoCustomer: z.optional(z.string()),
    }),
  ),
  /** Each is read by `parseProofRequest` when it is restored. */
  proofRequests: z.array(z.looseObject({ madeAtMs: schema.wholeNumber(0, 8.64e15) })),
  /**
   * No other entry of a client's store has a place here. The client trusts its own notes, such as
   * that a Market's seal is honest, so none may come from a file.
   */
  chains: z.array(
    z.object({
      name: schema.textWhere((name) => /^[^/]+$/.test(name), 'must be a name without a slash'),
      offers: z.array(schema.address),
      operations: z.array(storedOperationSchema),
    }),
  ),
});

export type BackupFile = z.infer<typeof backupSchema>;

export function parseBackup(input: unknown): BackupFile {
  return schema.parseWith(backupSchema, input, 'backup');
}
