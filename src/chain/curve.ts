/** A contract can store or emit any x as a key, and a node refuses a whole request for one that is no point. */
import { decodeAddress, FIELD_ORDER, isAddress } from '../domain/keys.ts';

/** Whether it is an address, and x³ + 5 has a square root, by Euler's criterion. */
export function isOnCurve(address: string): boolean {
  if (!isAddress(address)) return false;
  let power = 1n;
  let base = (decodeAddress(address).x ** 3n + 5n) % FIELD_ORDER;
  for (let exponent = (FIELD_ORDER - 1n) / 2n; exponent > 0n; exponent >>= 1n) {
    if (exponent & 1n) power = (power * base) % FIELD_ORDER;
    base = (base * base) % FIELD_ORDER;
  }
  return power === 1n;
}
