/** The fate of a transaction whose block the node no longer keeps. */
import * as z from 'zod/mini';
import type { Connection } from '../connection.ts';
import { inRanges } from '../read/archive.ts';
import { Refusal } from '../service.ts';
import { memoOf } from './describe.ts';
import { hasTakenEffect } from './premises.ts';
import { isUnderWay, type Sent, type StoredOperation } from './stored.ts';

type Fate =
  { at: 'block'; hash?: string; height?: number; failures?: string[] } | { at: 'lost' | 'unknown' };

const PAGE_BLOCKS = 200;
/** Nodes stop passing a transaction on within hours, so one that landed did so in the first days. */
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
  const hashes = [transactionHash, ...(sent.earlierHashes ?? [])];
  const start = Math.max(1, sent.height);
  // It may have been sent again for as long as a tab was open.
  const end = Math.min(beforeHeight, (sent.sentHeight ?? start) + SEARCHED_BLOCKS);
  let fate: Fate | undefined;
  await inRanges(archive, start, end, async (from, widest) => {
    const to = Math.min(widest, from + PAGE_BLOCKS);
    const { blocks } = await archive.read({ query: PAST, variables: { from, to } }, pastShape);
    for (const { blockHeight: height, transactions } of blocks) {
      const found = transactions.zkappCommands.find(
        ({ hash, feePayer, memo }) =>
          hashes.includes(hash) || (feePayer === sender && memo === ownMemo),
      );
      if (found === undefined) continue;
      const failures = found.status === 'applied' ? undefined : [found.failureReason ?? ''];
      fate = { at: 'block', hash: found.hash, height, failures };
      return end;
    }
    // An archive with a narrow range cuts the list short without a word.
    return Math.max(from, blocks.at(-1)?.blockHeight ?? to - 1) + 1;
  });
  return fate;
}
