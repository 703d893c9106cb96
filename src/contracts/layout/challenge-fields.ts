/** What the holder signs to let a portable proof be made. */
import { sha256 } from '@noble/hashes/sha2.js';
import { fromLittleEndian } from '../../domain/keys.ts';
import type { Policy } from '../../domain/policy.ts';
import { encodePolicy } from './policy-fields.ts';
import { PREFIXES } from './prefixes.ts';

/** The first 31 bytes of the text's SHA-256. */
export function challengeField(challenge: string): bigint {
  return fromLittleEndian(sha256(new TextEncoder().encode(challenge)).subarray(0, 31));
}

/** It names the policy too, so that consent to one question is not consent to another. */
export function consentMessage(challenge: string, policy: Policy): bigint[] {
  return [PREFIXES.challenge, challengeField(challenge), ...encodePolicy(policy)];
}
