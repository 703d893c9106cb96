/**
 * Money between a party and an offer, in MINA or in a token.
 *
 * A token's owner approves a whole tree of updates if their changes in the token add up to zero. So
 * a call that moves a token goes inside that tree, and takes the token's permission from above:
 * from the owner itself when the party pays, and from the offer's Vault when the party is paid.
 */
import { AccountUpdate, Bool, Int64, Provable, TokenId, type Field, type UInt64 } from 'o1js';
import { requireFullSignature } from '../locked-contract.ts';
import { partyUpdate, type Party } from '../party.ts';
import { FAILURES } from './failures.ts';

interface Callee {
  self: AccountUpdate;
}

/**
 * Proves: `party` authorised this call and pays the amount, as `authorise` describes.
 * Assumes: the callee credits as much to the offer, in an update that comes after this one.
 */
export function collect(callee: Callee, party: Party, tokenId: Field, amountNano: UInt64): void {
  const isToken = settle(callee, party, tokenId, Int64.fromUnsigned(amountNano).neg());
  callee.self.body.mayUseToken.parentsOwnToken = party.isContract.or(isToken);
}

/**
 * Proves: `party` authorised this call and is paid the amount, as `authorise` describes.
 * Assumes: the offer gives up as much, or gives the notice on which its Vault does.
 */
export function pay(callee: Callee, party: Party, tokenId: Field, amountNano: UInt64): void {
  const isToken = settle(callee, party, tokenId, Int64.fromUnsigned(amountNano));
  callee.self.body.mayUseToken.inheritFromParent = isToken;
}

/**
 * Proves: if `isToken`, the party's MINA account takes its key's signature, as no contract's does.
 * `collect` then reaches only its token account, which a contract's deploy key can sign for.
 */
export function requireWalletIf(isToken: Bool, party: Party): void {
  requireFullSignature(AccountUpdate.createIf(isToken, party.address).value);
}

/**
 * Proves: if `isToken`, the party is a wallet. An update can hold one token's permission, and a
 * contract needs that to show who it is, so only a wallet can move a token.
 */
export function assertWalletIf(isToken: Bool, party: Party): void {
  isToken.and(party.isContract).assertFalse(FAILURES.contractWithToken);
}

/** Proves: the party's update is in that token. */
function settle(callee: Callee, party: Party, tokenId: Field, change: Int64): Bool {
  const isToken = tokenId.equals(TokenId.default).not();
  assertWalletIf(isToken, party);
  const { body } = partyUpdate(callee, party, change);
  body.tokenId = Provable.if(isToken, tokenId, body.tokenId);
  body.mayUseToken.inheritFromParent = party.isContract.or(isToken);
  return isToken;
}
