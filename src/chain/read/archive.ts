/** What an archive can answer: how many blocks at a time, how far it has got, and what it lacks. */
import * as z from 'zod/mini';
import type { Connection } from '../connection.ts';
import { Refusal, type Service } from '../service.ts';

/** An archive's own default. Its host may lower it. */
export const WIDEST_RANGE_BLOCKS = 10_000;
/** A refusal of so few blocks that names no limit is taken to be about something else. */
const NARROWEST_GUESS_BLOCKS = 50;

export interface Survey {
  /** The heights of its newest canonical block, and of its newest. */
  settled: number;
  newest: number;
  /** The highest block below `newest` that it lacks. */
  lastMissing?: number;
}

interface Surveyed extends Pick<Survey, 'lastMissing'> {
  version: 1;
  fromBlock: number;
  nextBlock: number;
}

const HEIGHTS = `query Heights {
  networkState { maxBlockHeight { canonicalMaxBlockHeight pendingMaxBlockHeight } }
}`;

const heightsShape = z.object({
  networkState: z.object({
    maxBlockHeight: z.object({ canonicalMaxBlockHeight: z.int(), pendingMaxBlockHeight: z.int() }),
  }),
});

const HELD = `query Held($from: Int!, $to: Int!) {
  blocks(
    query: { blockHeight_gte: $from, blockHeight_lt: $to, inBestChain: true }
    limit: ${WIDEST_RANGE_BLOCKS}
    sortBy: BLOCKHEIGHT_ASC
  ) { blockHeight }
}`;

const heldShape = z.object({ blocks: z.array(z.object({ blockHeight: z.int() })) });

const SURVEYED = 'archive';
const ranges = new WeakMap<Service, number>();

export async function readHeights(archive: Service): Promise<Survey> {
  const { networkState } = await archive.read({ query: HEIGHTS }, heightsShape);
  const { canonicalMaxBlockHeight: settled, pendingMaxBlockHeight } = networkState.maxBlockHeight;
  return { settled, newest: Math.max(settled, pendingMaxBlockHeight) };
}

/**
 * Covers the blocks from `from` to before `end`, in ranges that the archive takes. `read` resolves
 * to the first block that it has not dealt with.
 */
export async function inRanges(
  archive: Service,
  from: number,
  end: number,
  read: (from: number, to: number) => Promise<number>,
): Promise<void> {
  while (from < end) {
    const span = Math.min(end - from, ranges.get(archive) ?? WIDEST_RANGE_BLOCKS);
    try {
      from = await read(from, from + span);
    } catch (error) {
      const narrower = narrowerThan(span, error);
      if (narrower === undefined) throw error;
      ranges.set(archive, narrower);
    }
  }
}

function narrowerThan(span: number, error: unknown): number | undefined {
  const refusal = [error, Object(error).cause].find((fault) => fault instanceof Refusal);
  if (!refusal || !/range|too (large|many)|limit/i.test(refusal.message)) return undefined;
  const named = Number(/maximum range is (\d+)/i.exec(refusal.message)?.[1]);
  if (named >= 1 && named < span) return named;
  return span > NARROWEST_GUESS_BLOCKS ? Math.ceil(span / 2) : undefined;
}

/**
 * An archive gives no sign that events are missing with a block, so its blocks are counted. Each
 * canonical one is counted once, and all of them again when the last gap has been filled.
 */
export async function surveyArchive(
  { archive, store }: Connection,
  fromBlock: number,
): Promise<Survey> {
  const heights = await readHeights(archive);
  const held = async (from: number, to: number): Promise<number[]> => {
    const { blocks } = await archive.read({ query: HELD, variables: { from, to } }, heldShape);
    return blocks.map(({ blockHeight }) => blockHeight).sort((a, b) => a - b);
  };
  try {
    const saved = await store.get<Surveyed>(SURVEYED).catch(() => undefined);
    const gap = saved?.lastMissing;
    const isMended = gap !== undefined && (await held(gap, gap + 1)).length > 0;
    const done: Surveyed =
      saved?.version === 1 && saved.fromBlock <= fromBlock && !isMended
        ? saved
        : { version: 1, fromBlock, nextBlock: fromBlock };

    await inRanges(archive, done.nextBlock, heights.newest + 1, async (from, to) => {
      // It may cut the list short without a word, so only what lies before the last is judged.
      const found = await held(from, to);
      let next = from;
      for (const height of found) {
        if (height > next) done.lastMissing = height - 1;
        next = height + 1;
      }
      if (next <= from) [done.lastMissing, next] = [to - 1, to];
      done.nextBlock = Math.max(done.nextBlock, Math.min(next, heights.settled + 1));
      await store.set(SURVEYED, done).catch(() => {});
      return next;
    });
    return { ...heights, lastMissing: done.lastMissing };
  } catch (error) {
    // A host may serve events and no blocks.
    if (error instanceof Refusal) return heights;
    throw error;
  }
}
