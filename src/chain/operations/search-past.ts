/** The fate of a transaction whose block the node no longer keeps. */
import * as z from 'zod/mini';
import type { Connection } from '../connection.ts';
import { Refusal } from '../service.ts';
import { memoOf } from './describe.ts';
import { hasTakenEffect } from './premises.ts';
import { isUnderWay, type Sent, type StoredOperation } from './stored.ts';

type Fate =
  { at: 'block'; hash?: string; height?: number; failures?: string[] } | { at: 'lost' | 'unknown' };

const PAGE_BLOCKS = 200;
/** A pool forgets a transaction within hours, so one that landed did so in the first days. */
const SEARCHED_BLOCKS = 2_000;

const PAST = `query Past($from: Int!, $to: Int!) {
  blocks(
    query: { blockHeight_gte: $from, blockHeight_lt: $to, inBestChain: true }
    limit: ${PAGE_BLOCKS}
    sortBy: BLOCKHEIGHT_ASC
  ) {
    blockHeight
    transactions { zkappCommands { hash feePayer memo status failureReason } }
  }
}`;

const pastShape = z.object({
  blocks: z.array(
    z.object({
      blockHeight: z.int(),
      transactions: z.object({
        zkappCommands: z.array(
          z.object({
            hash: z.string(),
            feePayer: z.string(),
            memo: z.string(),
            status: z.string(),
            failureReason: z.nullable(z.string()),
          }),
        ),
      }),
    }),
  ),
});

/** Asks the archive, then the accounts. Throws if only an archive that is down could tell. */
export async function searchPast(
  chain: Connection,
  operation: StoredOperation,
  sent: Sent,
  beforeHeight: number,
): Promise<Fate> {
  let outage: unknown;
  try {
    const found = await searchArchive(chain, operation, sent, beforeHeight);
    if (found) return found;
  } catch (error) {
    if (!(error instanceof Refusal) && chain.archive.hasEndpoints) outage = error;
  }
  if (!isUnderWay(operation)) return { at: 'unknown' };
  // Finding nothing proves nothing: an archive may be set up to leave transactions out.
  const hasWorked = await hasTakenEffect(chain, operation);
  if (hasWorked !== undefined) return { at: hasWorked ? 'block' : 'lost' };
  if (outage) throw outage;
  return { at: 'unknown' };
}

async function searchArchive(
  { archive }: Connection,
  { id, sender, transactionHash }: StoredOperation,
  sent: Sent,
  beforeHeight: number,
): Promise<Fate | undefined> {
  // The archive gives no signatures. The memo serves, unless the wallet replaced it.
  const ownMemo = sent.memo === memoOf(id) ? sent.memo : undefined;
  const end = Math.min(beforeHeight, sent.height + SEARCHED_BLOCKS);
  for (let from = Math.max(1, sent.height); from < end; from += PAGE_BLOCKS) {
    const variables = { from, to: Math.min(from + PAGE_BLOCKS, end) };
    const { blocks } = await archive.read({ query: PAST, variables }, pastShape);
    for (const { blockHeight: height, transactions } of blocks) {
      const found = transactions.zkappCommands.find(
        ({ hash, feePayer, memo }) =>
          hash === transactionHash || (feePayer === sender && memo === ownMemo),
      );
      if (found === undefined) continue;
      const failures = found.status === 'applied' ? undefined : [found.failureReason ?? ''];
      return { at: 'block', hash: found.hash, height, failures };
    }
  }
  return undefined;
}
