/** Mina's base58 spelling of addresses and private keys, without any curve arithmetic. */
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import { OctaError } from './errors.ts';

/** A public key as the chain stores it. */
export interface CompressedKey {
  x: bigint;
  isOdd: boolean;
}

export interface KeyPair {
  privateKey: string;
  publicKey: string;
}

/** The order of the field that circuits compute in. */
export const FIELD_ORDER = 2n ** 254n + 0x224698fc094cf91b992d30ed00000001n;
/** The order of the curve's group: private keys lie below it. */
export const SCALAR_ORDER = 2n ** 254n + 0x224698fc0994a8dd8c46eb2100000001n;

const base58check = createBase58check(sha256);
const ADDRESS_TAG = [0xcb, 1, 1];
const PRIVATE_KEY_TAG = [0x5a, 1];
const TOKEN_ID_TAG = [0x1c];
const RECEIPT_TAG = [0x0c, 1];

export function encodeAddress({ x, isOdd }: CompressedKey): string {
  return encode(ADDRESS_TAG, x, Number(isOdd));
}

export function decodeAddress(address: string): CompressedKey {
  const key = tryDecodeAddress(address);
  if (key === undefined) throw new OctaError('bad-address', 'This is not a Mina address.');
  return key;
}

export function isAddress(text: string): boolean {
  return tryDecodeAddress(text) !== undefined;
}

export function encodePrivateKey(scalar: bigint): string {
  return encode(PRIVATE_KEY_TAG, scalar);
}

export function encodeTokenId(id: bigint): string {
  return encode(TOKEN_ID_TAG, id);
}

export function encodeReceipt(hash: bigint): string {
  return encode(RECEIPT_TAG, hash);
}

/** `B62qiT…9dFaZk`, for sentences. */
export function shortAddress(address: string): string {
  return `${address.slice(0, 6)}…${address.slice(-6)}`;
}

export function fromLittleEndian(bytes: Uint8Array): bigint {
  return bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

function encode(tag: number[], value: bigint, ...suffix: number[]): string {
  const bytes = Array.from({ length: 32 }, (_, i) => Number((value >> BigInt(8 * i)) & 0xffn));
  return base58check.encode(Uint8Array.from([...tag, ...bytes, ...suffix]));
}

function tryDecodeAddress(text: string): CompressedKey | undefined {
  if (!/^B62\w{52}$/.test(text)) return undefined;
  try {
    const bytes = base58check.decode(text);
    const key = { x: fromLittleEndian(bytes.subarray(3, 35)), isOdd: bytes[35] === 1 };
    return key.x > 0n && key.x < FIELD_ORDER && encodeAddress(key) === text ? key : undefined;
  } catch {
    return undefined;
  }
}
