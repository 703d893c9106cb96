/** The circuits by name. */
import { Mina, type Cache, type VerificationKey } from 'o1js';
import { useOfflineChain } from '../chain/build-transaction.ts';
import type { CircuitName, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { LoanIndex } from '../contracts/loan-index.ts';
import { Loan } from '../contracts/loan/loan.ts';
import { TransactionDataProofs } from '../contracts/transaction-data-proofs.ts';

const BY_NAME = { Loan, LoanIndex, TransactionDataProofs };

export const CONTRACTS = [Loan, LoanIndex];
export const CIRCUITS = Object.keys(BY_NAME) as CircuitName[];

export async function compileCircuit(
  circuit: CircuitName,
  domain: SigningDomain,
  cache: Cache,
): Promise<VerificationKey> {
  const before = Mina.activeInstance;
  useOfflineChain(domain);
  try {
    return (await BY_NAME[circuit].compile({ cache })).verificationKey;
  } finally {
    Mina.setActiveInstance(before);
  }
}
