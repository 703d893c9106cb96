import { bytesToHex } from '@noble/hashes/utils.js';

/** By the browser's own code, which takes milliseconds over megabytes. */
export async function sha256Hex(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)));
}
