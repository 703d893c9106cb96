/** Mina's base58 spellings of hashes, for a node that has no consensus to compute them from. */
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import { FIELD_ORDER, fromLittleEndian } from '../domain/keys.ts';

const base58check = createBase58check(sha256);

const TAGS = {
  ledger: [0x05, 1],
  epochSeed: [0x0d, 1],
  state: [0x10, 1],
  transaction: [0x1d, 1, 32],
};
const TOKEN_ID_TAG = 0x1c;

export function encodeHash(kind: keyof typeof TAGS, value: bigint): string {
  const bytes = Array.from({ length: 32 }, (_, i) => Number((value >> BigInt(8 * i)) & 0xffn));
  return base58check.encode(Uint8Array.from([...TAGS[kind], ...bytes]));
}

/** A well-formed hash that stands for `label`. */
export function labelHash(kind: keyof typeof TAGS, label: string): string {
  return encodeHash(kind, fromLittleEndian(sha256(new TextEncoder().encode(label))) % FIELD_ORDER);
}

export function decodeTokenId(text: string): bigint | undefined {
  try {
    const bytes = base58check.decode(text);
    const isTokenId = bytes.length === 33 && bytes[0] === TOKEN_ID_TAG;
    return isTokenId ? fromLittleEndian(bytes.subarray(1)) : undefined;
  } catch {
    return undefined;
  }
}
