/** The small entries of o1js's compile cache, as JSON. Proving keys are too large to be worth it. */
import { base64 } from '@scure/base';
import type { Cache } from 'o1js';

/** Base64 by o1js's `uniqueId`, which holds the circuit's digest: a stale entry is never found. */
export type KeyEntries = Record<string, string>;

/** An empty cache that notes the verification keys which a compile writes to it. */
export function recordingCache(entries: KeyEntries): Cache {
  return {
    canWrite: true,
    read: () => undefined,
    write({ kind, uniqueId }, bytes): void {
      if (kind === 'step-vk' || kind === 'wrap-vk') entries[uniqueId] = base64.encode(bytes);
    },
  };
}
