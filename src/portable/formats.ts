/** The two things that a verifier and a holder exchange: a request link, and a proof file. */
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import * as z from 'zod/mini';
import { OctaError } from '../domain/errors.ts';
import { certificateSchema, type KeyCertificate } from '../domain/key-certificate.ts';
import { MAX_TEXT_LENGTH } from '../domain/limits.ts';
import { parsePolicy, type Policy } from '../domain/policy.ts';
import * as schema from '../domain/schema.ts';

export interface ProofRequest {
  policy: Policy;
  /**
   * Any text that the verifier has not used before, so that no earlier proof answers it. As
   * `for "Name" text` it names the verifier, and the holder's signature then covers the name.
   */
  challenge: string;
}

/** What a proof shows. Until `verifyPortableProof` has passed, it is only what the file claims. */
export interface ProvedClaim extends ProofRequest {
  holder: string;
  /** Its lasting key, as the policy names it. */
  bank: string;
  /** Present if another key signed the statement. */
  certificate?: KeyCertificate;
  /** The last day of the window. */
  provedThrough: string;
  /** Whom the holder made it for, if the challenge names anyone. It is not a member of the file. */
  verifier?: string;
}

export interface PortableProof extends Omit<ProvedClaim, 'verifier'> {
  format: 'octa-proof';
  /** 2 if it has a certificate. Both have one verification key, which never comes from the file. */
  version: 1 | 2;
  proof: string;
}

/** A real proof is some 30,000 characters long. */
const MAX_PROOF_LENGTH = 200_000;

/** Characters that hide or reorder text could make one name look like another. */
const NAMED = /^for "([^"\p{Cc}\p{Bidi_Control}\u200b]{1,100})" [^"]+$/u;

const challenge = schema.textWhere(
  (text) => text.length > 0 && text.length <= MAX_TEXT_LENGTH,
  `must be text of 1 to ${MAX_TEXT_LENGTH} characters`,
);
const requestSchema = z.object({ version: schema.versionOne, policy: z.unknown(), challenge });
const proofFields = {
  ...requestSchema.shape,
  format: z.literal('octa-proof'),
  holder: schema.address,
  bank: schema.address,
  provedThrough: schema.date,
  proof: schema.textWhere((text) => text.length <= MAX_PROOF_LENGTH, 'must be the text of a proof'),
};
const proofSchema = z.discriminatedUnion(
  'version',
  [
    z.object(proofFields),
    z.object({ ...proofFields, version: z.literal(2), certificate: certificateSchema }),
  ],
  'must be 1 or 2, the only versions that this release reads',
);

/** Name the verifier as the holder knows them. Without a name, a request can be passed on unseen. */
export function newProofRequest(policy: Policy, verifier?: string): ProofRequest {
  const random = bytesToHex(randomBytes(16));
  if (verifier === undefined) return { policy, challenge: random };
  const name = verifier.trim().replace(/\s+/g, ' ');
  const request = { policy, challenge: `for "${name}" ${random}` };
  if (verifierOf(request) === name) return request;
  throw new OctaError(
    'verifier-invalid',
    'Say who is asking: a name of 1 to 100 visible characters, without double quotes.',
  );
}

export function verifierOf({ challenge }: Pick<ProofRequest, 'challenge'>): string | undefined {
  return NAMED.exec(challenge)?.[1];
}

export function parseProofRequest(input: unknown): ProofRequest {
  const { policy, challenge } = schema.parseWith(requestSchema, input, 'request');
  return { policy: parsePolicy(policy), challenge };
}

/** What follows the `#` of a request link. Browsers send no fragment to a host. */
export function encodeProofRequest({ policy, challenge }: ProofRequest): string {
  const json = JSON.stringify({ version: 1, policy, challenge });
  return `request=${base64urlnopad.encode(new TextEncoder().encode(json))}`;
}

export function decodeProofRequest(fragment: string): ProofRequest {
  let input: unknown;
  try {
    const bytes = base64urlnopad.decode(fragment.replace(/^#?request=/, ''));
    input = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new OctaError(
      'request-malformed',
      'This link is damaged or cut short: ask for it again.',
    );
  }
  return parseProofRequest(input);
}

export function parsePortableProof(input: unknown): PortableProof {
  if ((input as Partial<PortableProof> | null)?.format !== 'octa-proof') {
    throw new OctaError('not-a-proof', 'This file is not an OCTA proof.');
  }
  const file = schema.parseWith(proofSchema, input, 'proof');
  return { ...file, policy: parsePolicy(file.policy) };
}
