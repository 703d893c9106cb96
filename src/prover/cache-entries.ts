/** The small entries of o1js's compile cache, as JSON. Proving keys are too large to be worth it. */
import { base64, hex } from '@scure/base';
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

interface Methods {
  /** The other methods are filler, so their keys go by their place and not by their digest. */
  only?: string;
  /**
   * o1js puts off building a proving key for as long as the cache supplies its verification key.
   * Those of this method are held back, so that its proving keys are built at once.
   */
  eager?: string;
}

/** A synchronous, read-only cache in memory. */
export function memoryCache(
  entries: KeyEntries,
  readPoints: Cache['read'],
  { only, eager }: Methods = {},
): CountingCache {
  const cache: CountingCache = {
    hits: 0,
    misses: 0,
    canWrite: false,
    write: () => undefined,
    read(header) {
      if (isPoints(header)) return readPoints(header);
      if (!isVerificationKey(header)) return undefined;
      const step = 'methodName' in header ? header : undefined;
      const isFiller = only && step && step.methodName !== only;
      const entry = isFiller ? stepKeyOf(entries, step.methodIndex) : entries[header.uniqueId];
      if (entry === undefined) cache.misses++;
      if (entry === undefined || (eager && (!step || step.methodName === eager))) return undefined;
      cache.hits++;
      return base64.decode(entry);
    },
  };
  return cache;
}

/** The rows in the domain of a contract's method, as its verification key gives them. */
export function domainSizeOf(entries: KeyEntries, methodIndex: number): number | undefined {
  const entry = stepKeyOf(entries, methodIndex);
  if (entry === undefined) return undefined;
  const { domain } = JSON.parse(new TextDecoder().decode(base64.decode(entry)));
  return new DataView(hex.decode(domain).buffer).getUint32(0, true);
}

function stepKeyOf(entries: KeyEntries, methodIndex: number): string | undefined {
  const pattern = new RegExp(`^step-vk-[^-]+-${methodIndex}-`);
  return Object.entries(entries).find(([id]) => pattern.test(id))?.[1];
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
