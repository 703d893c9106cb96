/** The token under which an offer's records live, derived without loading o1js. */
// mina-signer carries Mina's Poseidon but does not export it. Its version is pinned, and a test
// holds this file to o1js's `TokenId.derive`.
import { Poseidon } from '../../../node_modules/mina-signer/dist/node/bindings/crypto/poseidon.js';
import { decodeAddress, encodeTokenId } from '../../domain/keys.ts';
import { textToField } from './prefixes.ts';

const MINA_TOKEN = 1n;
export const MINA_TOKEN_ID = encodeTokenId(MINA_TOKEN);

export function recordTokenId(offerAddress: string): string {
  const { x, isOdd } = decodeAddress(offerAddress);
  const salt = Poseidon.update(Poseidon.initialState(), [textToField('MinaDeriveTokenId***')]);
  return encodeTokenId(Poseidon.update(salt, [x, MINA_TOKEN, BigInt(isOdd)])[0]!);
}
