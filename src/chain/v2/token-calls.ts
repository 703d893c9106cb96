/** The calls around one that moves a token. Nobody who uses only MINA loads this file. */
import type { AccountUpdate, PublicKey } from 'o1js';
import { FungibleToken } from '../../contracts/v2/fungible-token.ts';
import { Notice } from '../../contracts/v2/notice.ts';
import { Vault } from '../../contracts/v2/vault.ts';

/**
 * Has the token's owner approve `call`. If money leaves an offer, `offerCall` is the offer's own
 * call, which is `call` or its child, and the offer's Vault comes between.
 */
export async function moveToken(
  address: PublicKey,
  call: AccountUpdate,
  offerCall?: AccountUpdate,
): Promise<void> {
  const token = new FungibleToken(address);
  if (offerCall === undefined) return token.approveAccountUpdate(call);
  const vault = new Vault(offerCall.publicKey, token.deriveTokenId());
  await vault.release(call.extractTree(), Notice.in(offerCall));
  await token.approveAccountUpdate(vault.self);
}
