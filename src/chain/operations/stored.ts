/** An operation as it is kept between visits. It holds no statement and no private key. */
import type { Operation } from '../client-types.ts';
import type { FilePlace } from '../network.ts';

export interface StoredOperation extends Omit<Operation, 'progress'> {
  version: 1;
  /** Goes up with every save. */
  saves: number;
  /** Two operations under way may share none of these. */
  claims: string[];
  /** All the MINA that it takes from the sender, and the fee that the wallet is asked to pay. */
  costNano?: string;
  feeNano?: string;
  /** What it takes from the sender in the token of its premises. */
  tokenCostNano?: string;
  premises?: Premises;
  /** The proved command as JSON text, signed if `sent` is there. Dropped once it is of no use. */
  command?: string;
  sent?: Sent;
}

/** What its proof takes for granted about the chain. */
export interface Premises {
  /** The account that it deploys. */
  creates?: string;
  /** The key that must sign besides the sender: the deploy key, or the statement's subject. */
  coSigner?: string;
  /** Of the record that it changes; zero if there is none yet. */
  revision?: number;
  /** The last slot in which it can succeed. */
  lastSlot?: number;
  /** What the offer must hold. */
  payoutNano?: string;
  /** The token that it moves, and whether it pays for the sender's account in that. */
  token?: string;
  opensTokenAccount?: boolean;
  /** The credit file that it writes, with its `fingerprintOf`. The file's key signs too. */
  file?: FilePlace & { fingerprint: string };
  /** The other records that it reads, by offer. */
  revisions?: Record<string, number>;
}

/** A signed transaction that may be out of our hands. Saved before the first broadcast. */
export interface Sent {
  nonce: number;
  /** The fee payer's signature names the transaction even if the node's reply is lost. */
  signatures: string[];
  memo: string;
  /** The chain's height at the first signature. */
  height: number;
  /** The hashes that it had under earlier signatures. */
  earlierHashes?: string[];
  /** The slot of the latest signature. The first release kept none of these. */
  signedSlot?: number;
  /** When the nodes were last given it. */
  sentSlot?: number;
  sentHeight?: number;
  /** The chain's height when it was first seen that this can no longer take effect. */
  lostAtHeight?: number;
}

export function isUnderWay({ stage }: Pick<Operation, 'stage'>): boolean {
  return stage !== 'included' && stage !== 'failed';
}

export function needsFollowing(operation: StoredOperation): boolean {
  return isUnderWay(operation) || operation.sent !== undefined;
}

export function lockOf(id: string): string {
  return `operation ${id}`;
}

/** A file must never be able to put a transaction before the wallet under a harmless title. */
export function withoutUnsignedProof(operation: StoredOperation): StoredOperation {
  return operation.sent ? operation : { ...operation, command: undefined, canRetry: false };
}

export function viewOf(stored: StoredOperation): Operation {
  const { version, saves, claims, premises, command, sent, ...shown } = stored;
  const { costNano, tokenCostNano, feeNano, ...view } = shown;
  return view;
}
