/** Everything that a party can do with version 2's contracts, as plain data. */
import { fileKeyOf } from '../../contracts/v2/layout/file-key.ts';
import type { CreditFile } from '../../domain/credit-file.ts';
import type { KeyCertificate } from '../../domain/key-certificate.ts';
import type { KeyPair } from '../../domain/keys.ts';
import type { MarketOffer, MarketRecord, MarketTerms } from '../../domain/market.ts';
import type { Policy } from '../../domain/policy.ts';
import type { SlotRange } from '../../domain/slots.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import type { ProvingJob } from '../actions.ts';

export type MarketCircuit = 'Market' | 'LoanOffer' | 'Vault' | 'FungibleToken';

/** A record with its place, just as it was read from the chain. */
export interface MarketDealing {
  offer: MarketOffer;
  subject: string;
  record: MarketRecord;
}

export interface Applying {
  offer: MarketOffer;
  record: MarketRecord | undefined;
  statement: SignedStatement;
  /** Needed if the key that signed the statement is not the bank's lasting key. */
  certificate?: KeyCertificate;
  amountNano: bigint;
  slots: SlotRange;
}

interface Filing {
  /** The customer's file as it was read, or `undefined` if its account does not exist yet. */
  file: CreditFile | undefined;
}

/** `deploy-market` and `publish` also need the signature of the new `address`. */
export type MarketAction =
  | { kind: 'deploy-market'; address: string; anchorSlots: number }
  | {
      kind: 'publish';
      market: string;
      /** The Market's state, as it was read. */
      marketAnchorSlots: number;
      address: string;
      terms: MarketTerms;
      isListed: boolean;
      depositNano: bigint;
    }
  | { kind: 'top-up' | 'withdraw' | 'close'; offer: MarketOffer; amountNano: bigint }
  | { kind: 'pause' | 'resume' | 'register'; offer: MarketOffer }
  | ({ kind: 'borrow' } & Applying & Filing)
  /** Also the answer to a lender's question. */
  | ({ kind: 'request' } & Applying)
  | ({ kind: 'ask-for-more'; policy: Policy } & MarketDealing)
  | ({ kind: 'approve'; amountNano: bigint; deadlineSlot: number } & MarketDealing)
  | ({ kind: 'reject' | 'cancel' } & MarketDealing)
  | ({ kind: 'accept'; slots: SlotRange } & MarketDealing & Filing)
  | ({ kind: 'repay'; amountNano: bigint; slots: SlotRange } & MarketDealing)
  | ({ kind: 'refresh-file'; file: CreditFile } & MarketDealing);

export interface MarketJob extends Omit<ProvingJob, 'action'> {
  action: MarketAction;
  /** Whether the action moves a token in which the sender has no account yet. */
  opensTokenAccount?: boolean;
}

/** How many accounts the job creates, at the sender's cost. */
export function newAccountsOf({ action, opensTokenAccount = false }: MarketJob): number {
  // A Market and its seal; or an offer, its badge, and its Vault if it has one.
  if (action.kind === 'deploy-market') return 2;
  const founded = action.kind === 'publish' ? 2 + Number(action.terms.token !== undefined) : 0;
  const isFirstRecord = 'statement' in action && action.record === undefined;
  const isFirstFile = isPayout(action) && action.file === undefined;
  return founded + Number(isFirstRecord) + Number(isFirstFile) + Number(opensTokenAccount);
}

/** The token that the action moves, if it moves any. */
export function tokenMovedBy(action: MarketAction): string | undefined {
  if (action.kind === 'publish') return action.terms.token;
  const takesIn = action.kind === 'repay' || action.kind === 'top-up';
  return takesIn || takesOut(action) ? (action as { offer: MarketOffer }).offer.token : undefined;
}

/** The circuits that the action needs, one proof of each, from the innermost call outwards. */
export function circuitsOf(action: MarketAction): MarketCircuit[] {
  const movesToken = tokenMovedBy(action) !== undefined;
  const needs: Record<MarketCircuit, boolean> = {
    LoanOffer: 'offer' in action,
    Market: action.kind === 'publish' || action.kind === 'refresh-file' || isPayout(action),
    Vault: movesToken && takesOut(action),
    FungibleToken: movesToken,
  };
  return (Object.keys(needs) as MarketCircuit[]).filter((circuit) => needs[circuit]);
}

/** The keys that must sign after the wallet, besides that of a new contract. */
export function cosignersOf(action: MarketAction): KeyPair[] {
  switch (action.kind) {
    case 'request':
      return [action.statement.subject];
    case 'borrow': {
      const { subject, bank } = action.statement;
      return [subject, fileKeyOf(action.certificate?.bank ?? bank, subject.publicKey)];
    }
    case 'accept':
    case 'refresh-file':
      return [fileKeyOf(action.record.bank, action.subject)];
    default:
      return [];
  }
}

function isPayout(action: MarketAction): action is MarketAction & Filing {
  return action.kind === 'borrow' || action.kind === 'accept';
}

function takesOut(action: MarketAction): boolean {
  if (action.kind === 'withdraw' || action.kind === 'close') return action.amountNano > 0n;
  return isPayout(action);
}
