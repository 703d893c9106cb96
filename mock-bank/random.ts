/** Seeded chance, so that a demo account's history is the same wherever it is made. */
import { sha256 } from '@noble/hashes/sha2.js';

export interface Random {
  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number;
  pick<T>(items: readonly T[]): T;
}

export function seededRandom(seed: string): Random {
  let state = new DataView(sha256(new TextEncoder().encode(seed)).buffer).getUint32(0);
  const between = (least: number, most: number): number => {
    // A linear congruential step. Scaling uses its high bits, which are the good ones.
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return least + Math.floor((state / 2 ** 32) * (most - least + 1));
  };
  return { between, pick: (items) => items[between(0, items.length - 1)]! };
}
