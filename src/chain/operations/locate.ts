/** Where a signed transaction is. The sender's nonce says whether it can still land. */
import * as z from 'zod/mini';
import type { Connection } from '../connection.ts';
import { REORG_MARGIN_BLOCKS } from '../network.ts';
import { count } from '../read/shapes.ts';
import { searchPast } from './search-past.ts';
import type { Sent, StoredOperation } from './stored.ts';

/** A node keeps no more blocks than this. */
export const NODE_BLOCKS = 290;

export type Whereabouts = { tipHeight: number } & (
  | { at: 'pool'; hash: string }
  /** Not at this node, and its nonce is free: it can still land. */
  | { at: 'nowhere'; tipSlot: number }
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

const PENDING = `query Pending($sender: PublicKey!) {
  account(publicKey: $sender) { nonce }
  pooledZkappCommands(publicKey: $sender) { ${TRANSACTION} }
  bestChain(maxLength: 1) { ${HEIGHT} }
}`;

const pendingShape = z.object({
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
  const { sender } = operation;
  const isOurs = ({ hash, zkappCommand }: z.infer<typeof transactionShape>): boolean =>
    hash === operation.transactionHash ||
    sent.signatures.includes(zkappCommand.feePayer.authorization);
  const isFree = (account: z.infer<typeof accountShape>): boolean =>
    (account?.nonce ?? 0) <= sent.nonce;

  const now = await chain.node.read({ query: PENDING, variables: { sender } }, pendingShape);
  const { blockHeight, slotSinceGenesis: tipSlot } = now.bestChain[0].protocolState.consensusState;
  const nowhere = { at: 'nowhere', tipHeight: blockHeight, tipSlot } as const;
  if (isFree(now.account)) {
    const hash = now.pooledZkappCommands.find(isOurs)?.hash;
    return hash === undefined ? nowhere : { at: 'pool', hash, tipHeight: blockHeight };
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
    const found = block.transactions.zkappCommands.find(isOurs);
    if (found === undefined) continue;
    const failures = found.failureReason?.length
      ? found.failureReason.flatMap((reason) => reason.failures)
      : undefined;
    return { at: 'block', hash: found.hash, height: heights[i], failures, tipHeight };
  }
  if (isFree(account)) return nowhere;

  const oldest = Math.min(...heights);
  if (oldest <= sent.height) return { at: 'lost', tipHeight };
  return { ...(await searchPast(chain, operation, sent, oldest)), tipHeight };
}
