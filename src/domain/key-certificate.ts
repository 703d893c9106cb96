/** A bank's lasting key says which key signs its statements, and until when. */
import * as z from 'zod/mini';
import { dayOf, type Day } from './calendar.ts';
import * as schema from './schema.ts';

export interface KeyCertificate {
  version: 1;
  /** The lasting key: the one that policies name, and under which histories are kept. */
  bank: string;
  signingKey: string;
  /** The last day, in UTC, on which a statement under the signing key can be used. */
  through: string;
  signature: string;
}

export const certificateSchema = z.strictObject({
  version: schema.versionOne,
  bank: schema.address,
  signingKey: schema.address,
  through: schema.date,
  signature: z.string(),
});

/** Checks the form. `verifyCertificate` checks the signature as well. */
export function parseCertificate(input: unknown): KeyCertificate {
  return schema.parseWith(certificateSchema, input, 'key certificate');
}

/** 0 on its last day. A key without a certificate is a lasting one, and never expires. */
export function daysLeft(certificate: KeyCertificate | undefined, today: Day): number {
  return certificate ? dayOf(certificate.through) - today : Infinity;
}
