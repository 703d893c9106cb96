/** The two things that a verifier and a holder exchange: a request link, and a proof file. */
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import * as z from 'zod/mini';
import { OctaError } from '../domain/errors.ts';
import { MAX_TEXT_LENGTH } from '../domain/limits.ts';
import { parsePolicy, type Policy } from '../domain/policy.ts';
import * as schema from '../domain/schema.ts';

export interface ProofRequest {
  policy: Policy;
  /** Any text that the verifier has not used before, so that no earlier proof answers it. */
  challenge: string;
}

/** What a proof shows. Until `verifyPortableProof` has passed, it is only what the file claims. */
export interface ProvedClaim extends ProofRequest {
  holder: string;
  bank: string;
  /** The last day of the window. */
  provedThrough: string;
}

export interface PortableProof extends ProvedClaim {
  format: 'octa-proof';
  /** Also the version of the verification key, which never comes from the file. */
  version: 1;
  proof: string;
}

/** A real proof is some 30,000 characters long. */
const MAX_PROOF_LENGTH = 200_000;

const challenge = schema.textWhere(
  (text) => text.length > 0 && text.length <= MAX_TEXT_LENGTH,
  `must be text of 1 to ${MAX_TEXT_LENGTH} characters`,
);
const requestSchema = z.object({ version: schema.versionOne, policy: z.unknown(), challenge });
const proofSchema = z.object({
  ...requestSchema.shape,
  format: z.literal('octa-proof'),
  holder: schema.address,
  bank: schema.address,
  provedThrough: schema.date,
  proof: schema.textWhere((text) => text.length <= MAX_PROOF_LENGTH, 'must be the text of a proof'),
});

export function newProofRequest(policy: Policy): ProofRequest {
  return { policy, challenge: bytesToHex(randomBytes(16)) };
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
