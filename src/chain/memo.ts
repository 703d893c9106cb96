/** A transaction's memo, in Mina's base58 spelling. */
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';

const base58check = createBase58check(sha256);
const MEMO_TAG = [0x14, 1];
const MEMO_BYTES = 32;

export const EMPTY_MEMO = 'E4YM2vTHhWEg66xpj52JErHUBU4pZ1yageL4TVDDpTTSsv8mK6YaH';

export function encodeMemo(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const padding = Array<number>(MEMO_BYTES - bytes.length).fill(0);
  return base58check.encode(Uint8Array.from([...MEMO_TAG, bytes.length, ...bytes, ...padding]));
}

export function decodeMemo(memo: string): string {
  const [length = 0, ...bytes] = base58check.decode(memo).subarray(MEMO_TAG.length);
  return new TextDecoder().decode(Uint8Array.from(bytes.slice(0, length)));
}
