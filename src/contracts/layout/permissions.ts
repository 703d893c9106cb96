/** Account permissions, in the node's own words: what we deploy with, and what a reader checks. */

/** Mesa's. Under any other, a deploy key may replace its contract's verification key. */
export const TRANSACTION_VERSION = 4;

export type Authority = 'None' | 'Signature' | 'Proof' | 'Either' | 'Impossible';

/**
 * Only the contract's proofs can touch the account or its token. The deploy key can do nothing
 * until a hard fork, when Mina turns `setVerificationKey` and `access` over to it.
 */
export const LOCKED_PERMISSIONS = {
  access: 'Proof',
  send: 'Proof',
  receive: 'None',
  editState: 'Proof',
  editActionState: 'Impossible',
  setVerificationKey: 'Impossible',
  setPermissions: 'Impossible',
  setDelegate: 'Impossible',
  setTiming: 'Impossible',
  setTokenSymbol: 'Impossible',
  setVotingFor: 'Impossible',
  setZkappUri: 'Impossible',
  incrementNonce: 'Impossible',
} as const satisfies Record<string, Authority>;

export type PermissionTable = Record<keyof typeof LOCKED_PERMISSIONS, Authority>;

/**
 * A record needs no authority of its own: Mina takes no update under a token without the token's
 * owner, and the Loan makes only the updates that its methods spell out. `setPermissions` stays
 * with the subject because each request, which the subject signs, sets these again.
 */
export const RECORD_PERMISSIONS: PermissionTable = {
  ...LOCKED_PERMISSIONS,
  access: 'None',
  editState: 'None',
  send: 'Impossible',
  receive: 'Impossible',
  setPermissions: 'Signature',
};

/**
 * A contract party's mark never changes. Any contract that the party calls can take its token
 * permission, and with the deploy key could otherwise erase the mark and strand the party's funds.
 */
export const MARK_PERMISSIONS: PermissionTable = {
  ...RECORD_PERMISSIONS,
  editState: 'Impossible',
  setPermissions: 'Impossible',
};
