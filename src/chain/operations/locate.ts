/** Where a signed transaction is. The sender's nonce says whether it can still land. */
import * as z from 'zod/mini';
import { recordTokenId } from '../../contracts/layout/record-token.ts';
import type { Connection } from '../connection.ts';
import { REORG_MARGIN_BLOCKS } from '../network.ts';
import { big, count } from '../read/shapes.ts';
import { revisionIn } from '../versions.ts';
import { searchPast } from './search-past.ts';
import type { Sent, StoredOperation } from './stored.ts';

/** A node keeps no more blocks than this. */
const NODE_BLOCKS = 290;

/** Of a transaction whose nonce is free. */
export interface Prospects {
  tipSlot: number;
  /** Another transaction has changed its record, so it can only fail. */
  isOvertaken: boolean;
  /** An earlier nonce of its sender is still to be used. */
  isQueued: boolean;
}

export type Whereabouts = { tipHeight: number } & (
  | ({ at: 'pool'; hash: string } & Prospects)
  /** This node does not have it as it was last signed. */
  | ({ at: 'nowhere' } & Prospects)
  /** `height` and `hash` are missing if only its effect was found. */
  | { at: 'block'; hash?: string; height?: number; failures?: string[] }
  /** Its nonce is used, and it did not work. */
  | { at: 'lost' }
  /** Its nonce is used, and nothing shows whether it worked. */
  | { at: 'unknown' }
);

const TRANSACTION = 'hash zkappCommand { feePayer { authorization } }';
const HEIGHT = 'protocolState { consensusState { blockHeight slotSinceGenesis } }';

const transactionShape = z.object({
  hash: z.string(),
  zkappCommand: z.object({ feePayer: z.object({ authorization: z.string() }) }),
});
const accountShape = z.nullable(z.object({ nonce: count }));
const blockShape = z.object({
  protocolState: z.object({
    consensusState: z.object({ blockHeight: count, slotSinceGenesis: count }),
  }),
});

// The record comes before the nonce, so that our own change to it never passes for another's.
const PENDING = `query Pending($sender: PublicKey!, $subject: PublicKey!, $token: TokenId) {
  record: account(publicKey: $subject, token: $token) { zkappState }
  account(publicKey: $sender) { nonce }
  pooledZkappCommands(publicKey: $sender) { ${TRANSACTION} }
  bestChain(maxLength: 1) { ${HEIGHT} }
}`;

const pendingShape = z.object({
  record: z.nullable(z.object({ zkappState: z.nullable(z.array(big)) })),
  account: accountShape,
  pooledZkappCommands: z.array(transactionShape),
  bestChain: z.tuple([blockShape]),
});

// The nonce is read again with the blocks, so that both come from one node at one time.
const BLOCKS = `query Blocks($sender: PublicKey!, $length: Int!) {
  account(publicKey: $sender) { nonce }
  bestChain(maxLength: $length) {
    ${HEIGHT}
    transactions { zkappCommands { ${TRANSACTION} failureReason { failures } } }
  }
}`;

const includedShape = z.extend(transactionShape, {
  failureReason: z.nullable(z.array(z.object({ failures: z.array(z.string()) }))),
});
const blocksShape = z.object({
  account: accountShape,
  bestChain: z
    .array(
      z.extend(blockShape, { transactions: z.object({ zkappCommands: z.array(includedShape) }) }),
    )
    .check(z.minLength(1)),
});

export async function locate(
  chain: Connection,
  operation: StoredOperation,
  sent: Sent,
): Promise<Whereabouts> {
  const { sender, offer, subject, premises, transactionHash } = operation;
  const signedAs =
    (signatures: string[]) =>
    ({ hash, zkappCommand }: z.infer<typeof transactionShape>): boolean =>
      hash === transactionHash || signatures.includes(zkappCommand.feePayer.authorization);
  const isFree = (account: z.infer<typeof accountShape>): boolean =>
    (account?.nonce ?? 0) <= sent.nonce;

  const record = subject ? { subject, token: recordTokenId(offer!) } : { subject: sender };
  const now = await chain.node.read(
    { query: PENDING, variables: { sender, ...record } },
    pendingShape,
  );
  const { blockHeight, slotSinceGenesis: tipSlot } = now.bestChain[0].protocolState.consensusState;
  const revision = revisionIn(now.record?.zkappState ?? []);
  const prospects = {
    tipHeight: blockHeight,
    tipSlot,
    isOvertaken: revision > (premises?.revision ?? Infinity),
    isQueued: (now.account?.nonce ?? 0) < sent.nonce,
  };
  if (isFree(now.account)) {
    const hash = now.pooledZkappCommands.find(signedAs(sent.signatures.slice(-1)))?.hash;
    return hash === undefined
      ? { at: 'nowhere', ...prospects }
      : { at: 'pool', hash, ...prospects };
  }

  const length = Math.min(
    NODE_BLOCKS,
    Math.max(0, blockHeight - sent.height) + REORG_MARGIN_BLOCKS,
  );
  const variables = { sender, length };
  const { account, bestChain } = await chain.node.read({ query: BLOCKS, variables }, blocksShape);
  const heights = bestChain.map((block) => block.protocolState.consensusState.blockHeight);
  const tipHeight = Math.max(...heights);
  for (const [i, block] of bestChain.entries()) {
    const found = block.transactions.zkappCommands.find(signedAs(sent.signatures));
    if (found === undefined) continue;
    const failures = found.failureReason?.length
      ? found.failureReason.flatMap((reason) => reason.failures)
      : undefined;
    return { at: 'block', hash: found.hash, height: heights[i], failures, tipHeight };
  }
  // The record was read with the nonce used, perhaps by this very transaction.
  if (isFree(account)) return { at: 'nowhere', ...prospects, isOvertaken: false };

  const oldest = Math.min(...heights);
  if (oldest <= sent.height) return { at: 'lost', tipHeight };
  return { ...(await searchPast(chain, operation, sent, oldest)), tipHeight };
}
