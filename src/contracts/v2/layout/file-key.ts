/** Where a customer's credit file is, worked out without o1js. */
import { Poseidon } from '../../../../node_modules/mina-signer/dist/node/bindings/crypto/poseidon.js';
import { decodeAddress, encodePrivateKey, type KeyPair } from '../../../domain/keys.ts';
import { publicKeyOf } from '../../layout/statement-signature.ts';
import { PREFIXES } from './prefixes.ts';

/**
 * The file is this key's account under the Market's token. Mina wants the key's signature on each
 * write, and anyone may make it: what guards the file is that the Market must approve the write.
 */
export function fileKeyOf(bank: string, subject: string): KeyPair {
  const keys = [bank, subject].map(decodeAddress).flatMap(({ x, isOdd }) => [x, BigInt(isOdd)]);
  const privateKey = encodePrivateKey(Poseidon.hash([PREFIXES.file, ...keys]));
  return { privateKey, publicKey: publicKeyOf(privateKey) };
}
