/** Key files, as `octa keygen` makes them. One without a version is of version 1: a key pair. */
import * as z from 'zod/mini';
import { isKeyPair, randomKeyPair } from '../contracts/layout/statement-signature.ts';
import { certifyKey, verifyCertificate } from '../contracts/v2/layout/certificate-signature.ts';
import { dateOf, dayAt, type Day } from '../domain/calendar.ts';
import { OctaError } from '../domain/errors.ts';
import { certificateSchema } from '../domain/key-certificate.ts';
import type { KeyPair } from '../domain/keys.ts';
import * as schema from '../domain/schema.ts';
import { subjectSecretOf, type BankKey, type CertifiedKey, type SigningKey } from './sign.ts';

/** Nothing revokes a certificate, so a slip in the year must not make one that lasts for ever. */
const MAX_CERTIFIED_DAYS = 731;

const subjectSecret = schema.textWhere(
  (text) => text.length >= 32,
  'must be text of at least 32 characters',
);
const keySchema = z.object({
  privateKey: z.string(),
  publicKey: schema.address,
  subjectSecret: z.optional(subjectSecret),
});
const certifiedKeySchema = z.strictObject({
  version: z.literal(2, 'must be 2 in a file with a certificate'),
  privateKey: z.string(),
  subjectSecret,
  certificate: certificateSchema,
});

/** A key that stands for itself: a wallet's, or a bank's lasting one. */
export function parseKeyFile(input: unknown): BankKey {
  if (isCertified(input)) {
    throw new OctaError(
      'key-file-certified',
      'This is a signing key, which can only sign statements. Give a lasting key, as plain "octa keygen" makes.',
    );
  }
  const key = schema.parseWith(keySchema, input, 'key file');
  assertHalvesMatch(key, 'its public key');
  return key;
}

/** Any key that can sign statements. Whether it has expired is for `assertCanSign` to say. */
export function parseSigningKey(input: unknown): SigningKey {
  if (!isCertified(input)) return parseKeyFile(input);
  const key = schema.parseWith(certifiedKeySchema, input, 'key file');
  const { signingKey } = key.certificate;
  assertHalvesMatch({ privateKey: key.privateKey, publicKey: signingKey }, 'its certificate');
  verifyCertificate(key.certificate, signingKey);
  return key;
}

/** A fresh key that signs for the bank through a day. Every customer keeps their subject. */
export function newSigningKey(
  bank: BankKey,
  through: Day,
  today: Day = dayAt(Date.now()),
): CertifiedKey {
  if (through < today) {
    throw new OctaError(
      'certificate-dates',
      `${dateOf(through)} is past: today is ${dateOf(today)}, in UTC.`,
    );
  }
  if (through > today + MAX_CERTIFIED_DAYS) {
    throw new OctaError(
      'certificate-dates',
      `Nothing can revoke a signing key, so it may last two years at most: through ${dateOf(today + MAX_CERTIFIED_DAYS)}.`,
    );
  }
  const { privateKey, publicKey } = randomKeyPair();
  const certificate = certifyKey(bank, publicKey, dateOf(through));
  return { version: 2, privateKey, subjectSecret: subjectSecretOf(bank), certificate };
}

/** A new lasting key, and so a new bank to every policy. Every customer keeps their subject. */
export function rotateKey(old: BankKey): BankKey {
  return { ...randomKeyPair(), subjectSecret: subjectSecretOf(old) };
}

function isCertified(input: unknown): boolean {
  const file = Object(input);
  return file.version === 2 || 'certificate' in file;
}

function assertHalvesMatch(key: KeyPair, publicHalf: string): void {
  if (isKeyPair(key)) return;
  throw new OctaError(
    'key-file-malformed',
    `This is not a valid key file: its private key does not match ${publicHalf}.`,
  );
}
