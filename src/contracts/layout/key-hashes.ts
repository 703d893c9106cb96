/** The pinned keys' hashes, which are all that a reader needs. Pages load these, and never the keys. */
import hashes from './key-hashes.json' with { type: 'json' };
import type { CircuitName, SigningDomain } from './pinned-keys.ts';

const HASHES: Record<CircuitName, Partial<Record<SigningDomain, string>>> = hashes;

export function isPinned(
  hash: string | undefined,
  circuit: CircuitName,
  domain: SigningDomain,
): boolean {
  return hash !== undefined && hash === HASHES[circuit][domain];
}
