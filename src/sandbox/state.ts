/**
 * All that a sandbox is: plain data, which can be stored and read without o1js. Accounts, blocks
 * and transactions are replaced and never changed, so a shallow copy is a snapshot.
 */
import type { Types } from 'o1js';
import { anchorOf, MS_PER_SLOT } from '../domain/slots.ts';

export const STATE_VERSION = 1;
/** Mina's `k`: a node remembers this many blocks, and a block this deep is final. */
export const BLOCKS_KEPT = 290;
export const ACCOUNT_CREATION_FEE_NANO = 1_000_000_000n;

export type Account = Types.Json.Account;
export type Command = Types.Json.ZkappCommand;

export interface Transaction {
  hash: string;
  command: Command;
  /** Set by the `failed-inclusion` fault. */
  isDoomed?: boolean;
  /** Once included and failed: the reasons for each update, the fee payer's first. */
  failures?: string[][];
}

export interface BlockHeader {
  height: number;
  slot: number;
  stateHash: string;
  parentHash: string;
}

export interface Block extends BlockHeader {
  /** Without their proofs, which are most of their size. */
  transactions: Transaction[];
}

export interface ChainEvent {
  address: string;
  tokenId: string;
  data: string[];
  block: BlockHeader;
  transactionHash: string;
  memo: string;
  sequenceNumber: number;
  updateIndex: number;
  /** Of the update that emitted it. Absent means a proof. */
  authorizationKind?: 'Proof' | 'Signature' | 'None_given';
  /** Its block lost a reorganisation. */
  isOrphaned?: boolean;
}

/** What the archive keeps of a transaction for ever. */
export interface Receipt {
  height: number;
  hash: string;
  feePayer: string;
  fee: string;
  memo: string;
  status: 'applied' | 'failed';
  failureReason?: string;
}

export interface ChainState {
  version: typeof STATE_VERSION;
  /** Random, and new after a reset. */
  chainId: string;
  /** Random, and new after a reorganisation: it keeps the blocks of two forks apart. */
  forkId: string;
  genesisMs: number;
  slotsAdvanced: number;
  /** By the wall clock. */
  lastBlockAtMs: number;
  /** By `accountId`. */
  accounts: Map<string, Account>;
  /** Oldest first. */
  blocks: Block[];
  /** In order of arrival, which is each fee payer's order of nonces. */
  pool: Transaction[];
  events: ChainEvent[];
  receipts: Receipt[];
}

export function accountId({ publicKey, tokenId }: { publicKey: string; tokenId: string }): string {
  return `${publicKey}/${tokenId}`;
}

export function tipOf(state: ChainState): Block {
  return state.blocks.at(-1)!;
}

/** A wall clock that is set back does not take the chain with it. */
export function slotAt(state: ChainState, wallMs: number): number {
  const elapsed = Math.floor((wallMs - state.genesisMs) / MS_PER_SLOT);
  return Math.max(elapsed + state.slotsAdvanced, tipOf(state).slot);
}

export function slotStartMs(state: ChainState, slot: number): number {
  return state.genesisMs + slot * MS_PER_SLOT;
}

/** See `anchorOf`. Moving the clock on moves slots and dates together, so it never changes. */
export function anchorSlotsOf({ genesisMs }: ChainState): number {
  return anchorOf({ slot: 0, timeMs: genesisMs });
}

export function copyOf(state: ChainState): ChainState {
  return {
    ...state,
    accounts: new Map(state.accounts),
    blocks: [...state.blocks],
    pool: [...state.pool],
    events: [...state.events],
    receipts: [...state.receipts],
  };
}
