/** The small entries of o1js's compile cache, as JSON. Proving keys are too large to be worth it. */
import { base64 } from '@scure/base';
import type { Cache, CacheHeader } from 'o1js';
import {
  pinnedKey,
  type CircuitName,
  type SigningDomain,
} from '../contracts/layout/pinned-keys.ts';

/** Base64 by o1js's `uniqueId`, which holds the circuit's digest: a stale entry is never found. */
export type KeyEntries = Record<string, string>;

/** A cache that counts the verification keys which it could and could not supply. */
export interface CountingCache extends Cache {
  hits: number;
  misses: number;
}

/** Where a circuit's entries are, under `static/cache/`. */
export function keysPath(circuit: CircuitName, domain: SigningDomain): string {
  return `keys/${circuit}-${pinnedKey(circuit, domain).domain}.json`;
}

/**
 * A synchronous, read-only cache in memory. o1js puts off building a proving key for as long as the
 * cache supplies its verification key, so holding back those of `eagerMethod` has them built at once.
 */
export function memoryCache(
  entries: KeyEntries,
  readPoints: Cache['read'],
  eagerMethod?: string,
): CountingCache {
  const cache: CountingCache = {
    hits: 0,
    misses: 0,
    canWrite: false,
    write: () => undefined,
    read(header) {
      if (isPoints(header)) return readPoints(header);
      if (!isVerificationKey(header)) return undefined;
      const entry = entries[header.uniqueId];
      const isForMethod = !('methodName' in header) || header.methodName === eagerMethod;
      if (entry === undefined) cache.misses++;
      if (entry === undefined || (eagerMethod && isForMethod)) return undefined;
      cache.hits++;
      return base64.decode(entry);
    },
  };
  return cache;
}

/** An empty cache that notes the verification keys which a compile writes to it. */
export function recordingCache(entries: KeyEntries): Cache {
  return {
    canWrite: true,
    read: () => undefined,
    write(header, bytes): void {
      if (isVerificationKey(header)) entries[header.uniqueId] = base64.encode(bytes);
    },
  };
}

export function isPoints({ kind }: CacheHeader): boolean {
  return kind === 'srs' || kind === 'lagrange-basis';
}

function isVerificationKey({ kind }: CacheHeader): boolean {
  return kind === 'step-vk' || kind === 'wrap-vk';
}
