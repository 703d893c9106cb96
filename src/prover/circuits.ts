/** The circuits by name. Each is loaded when it is first wanted, so nobody downloads the others. */
import { Mina, type Cache, type VerificationKey } from 'o1js';
import { useOfflineChain, type KeyOf } from '../chain/offline-chain.ts';
import {
  pinnedKey,
  type CircuitName,
  type SigningDomain,
} from '../contracts/layout/pinned-keys.ts';
import type { KeyEntries } from './cache-entries.ts';
import { withOneMethod } from './one-method.ts';

/** A contract's class, or a `ZkProgram`. */
export interface Circuit {
  name: string;
  compile(options: { cache: Cache }): Promise<{ verificationKey: VerificationKey }>;
}

/** In an order that they can be compiled in: a Market holds the keys of the two before it. */
const LOADERS: Record<CircuitName, (keyOf: KeyOf) => Promise<Circuit>> = {
  Loan: async () => (await import('../contracts/v1/loan.ts')).Loan,
  LoanIndex: async () => (await import('../contracts/v1/loan-index.ts')).LoanIndex,
  TransactionDataProofs: async () =>
    (await import('../contracts/v1/transaction-data-proofs.ts')).TransactionDataProofs,
  LoanOffer: async () => (await import('../contracts/v2/offer.ts')).LoanOffer,
  Vault: async () => (await import('../contracts/v2/vault.ts')).Vault,
  Market: async (keyOf) => (await import('../contracts/v2/market.ts')).Market.trusting(keyOf),
  FungibleToken: async () => (await import('../contracts/v2/fungible-token.ts')).FungibleToken,
};

export const CIRCUITS = Object.keys(LOADERS) as CircuitName[];

export function loadCircuit(
  circuit: CircuitName,
  domain: SigningDomain,
  keyOf: KeyOf = (other) => pinnedKey(other, domain),
): Promise<Circuit> {
  return LOADERS[circuit](keyOf);
}

export async function compileCircuit(
  circuit: Circuit,
  domain: SigningDomain,
  cache: Cache,
  only?: { method: string; entries: KeyEntries },
): Promise<VerificationKey> {
  const compile = async (): Promise<VerificationKey> =>
    (await circuit.compile({ cache })).verificationKey;
  const before = Mina.activeInstance;
  useOfflineChain(domain);
  try {
    return await (only ? withOneMethod(circuit, only.method, only.entries, compile) : compile());
  } finally {
    Mina.setActiveInstance(before);
  }
}
