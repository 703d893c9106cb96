/** Updates under a token, as the contracts make them. */
import { AccountUpdate, TokenId } from 'o1js';
import type { Field, PublicKey, SmartContract } from 'o1js';

/** A new child of the contract's method, for the account at `key` under the contract's own token. */
export function underOwnToken(owner: SmartContract, key: PublicKey): AccountUpdate {
  const update = AccountUpdate.create(key);
  update.body.tokenId = TokenId.derive(owner.address, owner.tokenId);
  update.body.mayUseToken = AccountUpdate.MayUseToken.ParentsOwnToken;
  return update;
}

/** Puts an update under a token whose permission its parent has been handed from above. */
export function underHeldToken(update: AccountUpdate, tokenId: Field): AccountUpdate {
  update.body.tokenId = tokenId;
  update.body.mayUseToken = AccountUpdate.MayUseToken.InheritFromParent;
  return update;
}

/** Proves: the account at `key` under the contract's own token is `before`, and becomes `after`. */
export function rewrite(
  owner: SmartContract,
  key: PublicKey,
  before: Field[],
  after: Field[],
): AccountUpdate {
  const update = underOwnToken(owner, key);
  before.forEach((field, i) =>
    AccountUpdate.assertEquals(update.body.preconditions.account.state[i]!, field),
  );
  setState(update, after);
  return update;
}

export function setState(update: AccountUpdate, fields: Field[]): void {
  fields.forEach((field, i) => AccountUpdate.setValue(update.update.appState[i]!, field));
}
