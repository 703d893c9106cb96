/** The circuits by name. */
import { Mina, type Cache, type VerificationKey } from 'o1js';
import { useOfflineChain } from '../chain/offline-chain.ts';
import type { CircuitName, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { LoanIndex } from '../contracts/v1/loan-index.ts';
import { Loan } from '../contracts/v1/loan.ts';
import { TransactionDataProofs } from '../contracts/v1/transaction-data-proofs.ts';
import type { KeyEntries } from './cache-entries.ts';
import { canCompileOneMethod, withOneMethod } from './one-method.ts';

const BY_NAME = { Loan, LoanIndex, TransactionDataProofs };

export const CONTRACTS = [Loan, LoanIndex];
export const CIRCUITS = Object.keys(BY_NAME) as CircuitName[];

export function nameOf(contract: object): CircuitName {
  return CIRCUITS.find((name) => BY_NAME[name] === contract)!;
}

/** The method, if it can be compiled without the circuit's others. */
export function loneMethodOf(
  { circuit, method }: { circuit: CircuitName; method?: string },
  entries: KeyEntries,
): string | undefined {
  return canCompileOneMethod(BY_NAME[circuit], entries) ? method : undefined;
}

export async function compileCircuit(
  circuit: CircuitName,
  domain: SigningDomain,
  cache: Cache,
  only?: { method: string; entries: KeyEntries },
): Promise<VerificationKey> {
  const program = BY_NAME[circuit];
  const compile = async (): Promise<VerificationKey> =>
    (await program.compile({ cache })).verificationKey;
  const before = Mina.activeInstance;
  useOfflineChain(domain);
  try {
    return await (only ? withOneMethod(program, only.method, only.entries, compile) : compile());
  } finally {
    Mina.setActiveInstance(before);
  }
}
