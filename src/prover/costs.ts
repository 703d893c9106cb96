/** What a call costs in time and in WASM memory, with the kernels. Both follow from its domain. */
import type { Call } from '../chain/versions.ts';
import type { CircuitName } from '../contracts/layout/pinned-keys.ts';

/** The rows in the domains of the large methods. `costs.test.ts` holds them to the pinned keys. */
const LARGE_DOMAINS: Record<string, number> = {
  requestLoan: 8_192,
  meetsPolicy: 8_192,
  borrow: 8_192,
  answer: 8_192,
  create: 8_192,
  approveBase: 16_384,
};
const SMALL_DOMAIN = 4_096;
/** The domain of a request, and of every wrapper. */
const USUAL_DOMAIN = 8_192;

/** A compile runs filler for each of the circuit's other methods, so it goes by the circuit. */
const COMPILE_WEIGHTS: Record<CircuitName, number> = {
  Loan: 1,
  LoanIndex: 0.5,
  TransactionDataProofs: 0.8,
  LoanOffer: 1.1,
  Market: 0.6,
  Vault: 0.5,
  FungibleToken: 1.1,
};

/** The share of a request's proof that a method of any size takes too. */
const FIXED_SHARE = 0.6;

/** The points, the threads' stacks, and what the allocator cannot use again. */
const BASE_MIB = 100;
/** For the usual domain: a proving key, and what a proof needs only while it is being made. */
const KEY_MIB = 62;
const WORKING_MIB = 165;

export function domainAtMostOf([, method]: Call): number {
  return LARGE_DOMAINS[method] ?? SMALL_DOMAIN;
}

/** In compiles of version 1's request. */
export function compileWeightOf([circuit]: Call): number {
  return COMPILE_WEIGHTS[circuit];
}

/** In proofs of version 1's request. */
export function proofWeightOf(calls: Call[]): number {
  return calls.reduce((total, call) => total + FIXED_SHARE + (1 - FIXED_SHARE) * sizeOf(call), 0);
}

/** The peak of a worker that proves all of these: it keeps a key for each method and each circuit. */
export function peakMiBOf(calls: Call[]): number {
  const sizes = [...new Map(calls.map((call) => [String(call), sizeOf(call)])).values()];
  const wrappers = new Set(calls.map(([circuit]) => circuit)).size;
  const keys = sizes.reduce((total, size) => total + size, wrappers);
  return BASE_MIB + KEY_MIB * keys + WORKING_MIB * Math.max(1, ...sizes);
}

function sizeOf(call: Call): number {
  return domainAtMostOf(call) / USUAL_DOMAIN;
}
