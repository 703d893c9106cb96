/** Everything that a party can do on chain, as plain data, and the prover that turns it into a transaction. */
import type { CircuitName, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { LoanTerms, Offer } from '../domain/offer.ts';
import type { Policy } from '../domain/policy.ts';
import type { LoanRecord } from '../domain/record.ts';
import type { SlotRange } from '../domain/slots.ts';
import type { SignedStatement } from '../domain/statement.ts';

/** A record with its place, just as it was read from the chain. */
export interface Dealing {
  offer: Offer;
  subject: string;
  record: LoanRecord;
  /** Why the record may not be what it claims, as a sentence. Absent if there is no reason. */
  doubt?: string;
  /** Its account holds no record that can be read, and `record` is a blank in its place. */
  isUnreadable?: true;
}

/**
 * Besides the sender, `deploy-index` and `publish` need the signature of the new `address`, and
 * `request` that of the statement's subject.
 */
export type Action =
  | { kind: 'deploy-index'; address: string }
  | { kind: 'publish'; address: string; terms: LoanTerms; depositNano: bigint; index?: string }
  | { kind: 'register'; offer: Offer; index: string }
  | { kind: 'top-up' | 'withdraw' | 'close'; offer: Offer; amountNano: bigint }
  | { kind: 'pause' | 'resume'; offer: Offer }
  | {
      /** Also the answer to a lender's question. */
      kind: 'request';
      offer: Offer;
      record: LoanRecord | undefined;
      statement: SignedStatement;
      amountNano: bigint;
      slots: SlotRange;
    }
  | ({ kind: 'ask-for-more'; policy: Policy } & Dealing)
  | ({ kind: 'approve'; amountNano: bigint; deadlineSlot: number } & Dealing)
  | ({ kind: 'reject' | 'cancel' } & Dealing)
  | ({ kind: 'accept'; startSlot: number } & Dealing)
  | ({ kind: 'repay'; amountNano: bigint; slots: SlotRange } & Dealing);

/** All that the prover needs: it never talks to a network. */
export interface ProvingJob {
  action: Action;
  domain: SigningDomain;
  sender: string;
  /** No proof covers the fee, the nonce or the memo, so they may be changed before signing. */
  nonce: number;
  feeNano: bigint;
  accountCreationFeeNano: bigint;
}

export interface ProvingProgress {
  stage: 'queued' | 'loading' | 'compiling' | 'proving';
  /** Of the whole job, from 0 to 1, and the time left, both estimated from this device's past. */
  fraction: number;
  remainingMs: number;
}

export interface JobOptions {
  onProgress?: (progress: ProvingProgress) => void;
  signal?: AbortSignal;
}

export interface Prover {
  /** Resolves to the proved, unsigned zkApp command as JSON text. Jobs run one at a time. */
  prove(job: ProvingJob, options?: JobOptions): Promise<string>;
  /**
   * Hears that a node refused this command as invalid. True if the prover may be at fault and now
   * proves in a safer way, so that the job is worth proving again. It must not say so for ever.
   */
  retract?(command: string): boolean;
}

/** How many accounts the action creates, at the sender's cost. */
export function newAccountsOf(action: Action): number {
  const isFirstRequest = action.kind === 'request' && action.record === undefined;
  return Number(isFirstRequest || action.kind === 'publish' || action.kind === 'deploy-index');
}

/** All that leaves the sender's wallet. */
export function costNanoOf(quote: {
  action: Action;
  feeNano: bigint;
  accountFeeNano: bigint;
}): bigint {
  const { action } = quote;
  const fees = quote.feeNano + quote.accountFeeNano;
  if (action.kind === 'publish') return fees + action.depositNano;
  return action.kind === 'top-up' || action.kind === 'repay' ? fees + action.amountNano : fees;
}

/** The circuit that the action needs, if it needs a proof at all. */
export function circuitOf(action: Action): CircuitName | undefined {
  if (action.kind === 'deploy-index') return undefined;
  if (action.kind === 'publish') return action.index === undefined ? undefined : 'LoanIndex';
  return action.kind === 'register' ? 'LoanIndex' : 'Loan';
}
