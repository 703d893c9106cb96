/** The verification keys of every released contract. `npm run pin-keys` writes the list. */
import pinned from './pinned-keys.json' with { type: 'json' };

/** Mina hashes account updates differently on mainnet, so contracts have a key for each domain. */
export type SigningDomain = 'mainnet' | 'testnet';
export type CircuitName =
  | ('Loan' | 'LoanIndex' | 'TransactionDataProofs')
  | ('Market' | 'LoanOffer' | 'Vault')
  /** The standard's own. */
  | 'FungibleToken';

export interface PinnedKey {
  circuit: CircuitName;
  version: number;
  domain: SigningDomain;
  hash: string;
  data: string;
}

export const PINNED_KEYS = pinned as PinnedKey[];

/** The newest version's key: the one that this release deploys and proves with. */
export function pinnedKey(circuit: CircuitName, domain: SigningDomain): PinnedKey {
  // A ZkProgram hashes no account update, so its one key serves every network.
  const filedUnder = circuit === 'TransactionDataProofs' ? 'testnet' : domain;
  return PINNED_KEYS.findLast((key) => key.circuit === circuit && key.domain === filedUnder)!;
}
