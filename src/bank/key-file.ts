/** Key files, as `octa keygen` prints them. */
import * as z from 'zod/mini';
import { isKeyPair, randomKeyPair } from '../contracts/layout/statement-signature.ts';
import { OctaError } from '../domain/errors.ts';
import * as schema from '../domain/schema.ts';
import { subjectSecretOf, type BankKey } from './sign.ts';

const keySchema = z.object({
  privateKey: z.string(),
  publicKey: schema.address,
  subjectSecret: z.optional(
    schema.textWhere((text) => text.length >= 32, 'must be text of at least 32 characters'),
  ),
});

export function parseKeyFile(input: unknown): BankKey {
  const key = schema.parseWith(keySchema, input, 'key file');
  if (!isKeyPair(key)) {
    throw new OctaError(
      'key-file-malformed',
      'This is not a valid key file: its private key does not match its public key.',
    );
  }
  return key;
}

/** A new signing key under which every customer keeps their subject. */
export function rotateKey(old: BankKey): BankKey {
  return { ...randomKeyPair(), subjectSecret: subjectSecretOf(old) };
}
