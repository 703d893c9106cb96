/** Everything that a party can do on chain, as plain data, and the prover that turns it into a transaction. */
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { Asset } from '../domain/asset.ts';
import type { CreditFile } from '../domain/credit-file.ts';
import type { LoanTerms, Offer } from '../domain/offer.ts';
import type { Policy } from '../domain/policy.ts';
import type { LoanRecord } from '../domain/record.ts';
import type { SlotRange } from '../domain/slots.ts';
import { bankOf, type SignedStatement } from '../domain/statement.ts';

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

export interface Applying {
  offer: Offer;
  record: LoanRecord | undefined;
  statement: SignedStatement;
  amountNano: bigint;
  slots: SlotRange;
}

/** Part of every action that writes a credit file. */
export interface Filing {
  /** As it was read, or `undefined` if its account does not exist yet. */
  file: CreditFile | undefined;
  /** Loans whose places in it are first brought up to date, in the same transaction. */
  refreshes?: Dealing[];
}

interface Publishing {
  kind: 'publish';
  address: string;
  terms: LoanTerms;
  depositNano: bigint;
  asset?: Asset;
}

/**
 * Besides the sender, a new contract's `address` signs, and so do a statement's subject and the
 * key of a credit file that is written.
 */
export type Action = {
  /** It moves a token in which the sender has no account yet. */
  opensTokenAccount?: boolean;
} & (
  | { kind: 'deploy-index'; address: string }
  | { kind: 'deploy-market'; address: string; anchorSlots: number }
  | (Publishing & { index?: string })
  | (Publishing & { market: string; marketAnchorSlots: number; isListed: boolean })
  /** An offer that a Market made needs no index. */
  | { kind: 'register'; offer: Offer; index?: string }
  | { kind: 'top-up' | 'withdraw' | 'close'; offer: Offer; amountNano: bigint }
  | { kind: 'pause' | 'resume'; offer: Offer }
  /** Also the answer to a lender's question. */
  | ({ kind: 'request' } & Applying)
  | ({ kind: 'borrow' } & Applying & Filing)
  | ({ kind: 'ask-for-more'; policy: Policy } & Dealing)
  | ({ kind: 'approve'; amountNano: bigint; deadlineSlot: number } & Dealing)
  | ({ kind: 'reject' | 'cancel' } & Dealing)
  | ({ kind: 'accept'; startSlot: number } & Dealing)
  | ({ kind: 'accept'; slots: SlotRange } & Dealing & Filing)
  | ({ kind: 'repay'; amountNano: bigint; slots: SlotRange } & Dealing)
  | ({ kind: 'refresh-file' } & Dealing & Filing)
);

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

/** The Market that takes part in the action, or that made its offer. */
export function marketOf(action: Action): string | undefined {
  if (action.kind === 'deploy-market') return action.address;
  if ('offer' in action) return action.offer.market;
  return 'market' in action ? action.market : undefined;
}

/** What the sender pays into an offer, in that offer's currency. */
export function paidInNanoOf(action: Action): bigint {
  if (action.kind === 'publish') return action.depositNano;
  return action.kind === 'top-up' || action.kind === 'repay' ? action.amountNano : 0n;
}

/** What an offer pays the sender, in that offer's currency. */
export function paidOutNanoOf(action: Action): bigint {
  if (action.kind === 'accept') return action.record.offeredNano;
  const { kind } = action;
  return kind === 'withdraw' || kind === 'close' || kind === 'borrow' ? action.amountNano : 0n;
}

/** Publishing moves its token even with no deposit, as it opens the Vault. */
export function tokenMovedBy(action: Action): string | undefined {
  if (action.kind === 'publish') return action.terms.token;
  if (!('offer' in action)) return undefined;
  const isPayment = action.kind === 'top-up' || action.kind === 'repay';
  return isPayment || paidOutNanoOf(action) > 0n ? action.offer.token : undefined;
}

/** Whose credit file the action writes, if it writes one. */
export function fileOwnerOf(action: Action): { bank: string; subject: string } | undefined {
  if (action.kind === 'borrow') {
    return { bank: bankOf(action.statement), subject: action.statement.subject.publicKey };
  }
  if (action.kind !== 'accept' && action.kind !== 'refresh-file') return undefined;
  return marketOf(action) ? { bank: action.record.bank, subject: action.subject } : undefined;
}

/** The loans whose places in the file the action first brings up to date. */
export function refreshesOf(action: Action): Dealing[] {
  return ('refreshes' in action && action.refreshes) || [];
}

/** How many accounts the action creates, at the sender's cost. */
export function newAccountsOf(action: Action): number {
  const created = [
    'address' in action,
    // A Market has its seal, and its offers have their badges.
    'address' in action && marketOf(action) !== undefined,
    action.kind === 'publish' && action.terms.token !== undefined,
    (action.kind === 'request' || action.kind === 'borrow') && action.record === undefined,
    fileOwnerOf(action) !== undefined && (action as Filing).file === undefined,
    action.opensTokenAccount,
  ];
  return created.filter(Boolean).length;
}

/** All the MINA that leaves the sender's wallet. */
export function costNanoOf(quote: {
  action: Action;
  feeNano: bigint;
  accountFeeNano: bigint;
}): bigint {
  const { action, feeNano, accountFeeNano } = quote;
  return feeNano + accountFeeNano + (tokenMovedBy(action) ? 0n : paidInNanoOf(action));
}
