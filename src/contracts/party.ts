/**
 * Who calls a method: a wallet, which signs, or a contract, which proves.
 *
 * Mina has no notion of a caller, but it lets only an account's own update pass that account's
 * token permission down. So a contract shows who it is by calling as the parent, and the callee
 * uses the permission on one account under the caller's token: its mark. Anyone can put an update
 * of an ordinary wallet in that place, which is why the mark must hold `PREFIXES.party`. Only the
 * address's own key can write that, and `ContractParty` does so while it locks `access` to proofs.
 */
import { AccountUpdate, Bool, Field, Int64, Provable, PublicKey, Struct, TokenId } from 'o1js';
import type { DeployArgs } from 'o1js';
import { MARK_PERMISSIONS } from './layout/permissions.ts';
import { PREFIXES } from './layout/prefixes.ts';
import { LockedContract, requireFullSignature, toPermissions } from './locked-contract.ts';

export class Party extends Struct({ address: PublicKey, isContract: Bool }) {
  static wallet(address: PublicKey): Party {
    return new Party({ address, isContract: Bool(false) });
  }
}

/**
 * Proves: `party` authorised this call. A wallet signed the whole transaction and its balance
 * changes by `paid`. A contract's own proof made the call, and must itself change its balance so.
 * Assumes: an address that has a mark lets only its proofs `access` it, and passes its token
 * permission to no update that it has not constrained.
 */
export function authorise(
  callee: { self: AccountUpdate },
  party: Party,
  paid: Int64 = Int64.zero,
): void {
  partyUpdate(callee, party, paid);
}

/** Proves what `authorise` proves, and returns the party's update for the caller to adjust. */
export function partyUpdate(
  callee: { self: AccountUpdate },
  party: Party,
  paid: Int64,
): AccountUpdate {
  const { address, isContract } = party;
  const ifContract = (then: Field, otherwise: Field): Field =>
    Provable.if(isContract, then, otherwise);

  const update = AccountUpdate.create(address);
  update.label = 'authorise';
  requireFullSignature(update, isContract.not());
  update.body.balanceChange = Provable.if(isContract, Int64.zero, paid);

  callee.self.body.mayUseToken = { parentsOwnToken: isContract, inheritFromParent: Bool(false) };
  update.body.mayUseToken = { parentsOwnToken: Bool(false), inheritFromParent: isContract };
  update.body.tokenId = ifContract(TokenId.derive(address), TokenId.default);
  update.body.preconditions.account.state[0] = {
    isSome: isContract,
    value: ifContract(Field(PREFIXES.party), Field(0)),
  };
  return update;
}

/** The base of a contract that lends or borrows. Deploying it creates two accounts. */
export class ContractParty extends LockedContract {
  /** Pass this as the `caller` of a Loan's method. */
  get party(): Party {
    return new Party({ address: this.address, isContract: Bool(true) });
  }

  override async deploy(args?: DeployArgs): Promise<void> {
    await super.deploy(args);
    const mark = AccountUpdate.default(this.address, TokenId.derive(this.address));
    AccountUpdate.setValue(mark.update.appState[0]!, Field(PREFIXES.party));
    mark.account.permissions.set(toPermissions(MARK_PERMISSIONS));
    requireFullSignature(mark);
    this.self.approve(mark);
  }
}
