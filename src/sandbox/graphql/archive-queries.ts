/** What Mina's archive API answers, its traps included. */
import { GraphQLError } from 'graphql';
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import { BLOCKS_KEPT, slotStartMs, tipOf, type ChainEvent, type ChainState } from '../state.ts';

const MOST_BLOCKS = 10_000;

export interface ArchiveFlaws {
  /** Its host's limit on a range, in place of the default. */
  rangeBlocks?: number;
  /** How far it is behind the node. */
  lagBlocks?: number;
  /** It lacks the blocks from `from` to before `to`. */
  gap?: { from: number; to: number };
}

/** The chain as one archive has it. */
interface Archive {
  state: ChainState;
  rangeBlocks: number;
  newest: number;
  canonical: number;
  holds(height: number): boolean;
}

interface EventFilter {
  address: string;
  tokenId?: string | null;
  status?: 'ALL' | 'PENDING' | 'CANONICAL' | null;
  from?: number | null;
  to?: number | null;
}

interface BlockSearch {
  query?: {
    blockHeight_gte?: number | null;
    blockHeight_lt?: number | null;
    canonical?: boolean | null;
    inBestChain?: boolean | null;
  } | null;
  limit?: number | null;
  sortBy?: 'BLOCKHEIGHT_ASC' | 'BLOCKHEIGHT_DESC' | null;
}

/** One address serves both schemas, and a request's root fields say which it means. */
export function isForArchive(rootFields: string[]): boolean {
  return rootFields.some((field) => ['events', 'networkState', 'blocks'].includes(field));
}

export function archiveQueries(state: ChainState, flaws: ArchiveFlaws): object {
  const { rangeBlocks = MOST_BLOCKS, lagBlocks = 0, gap } = flaws;
  const newest = Math.max(1, tipOf(state).height - lagBlocks);
  const archive: Archive = {
    ...{ state, rangeBlocks, newest, canonical: Math.max(1, newest - BLOCKS_KEPT) },
    holds: (height) => height <= newest && !(gap && height >= gap.from && height < gap.to),
  };
  return {
    blocks: (search: BlockSearch) => {
      const byHeight = Map.groupBy(state.receipts, ({ height }) => height);
      return heightsFound(archive, search).map((blockHeight) => ({
        blockHeight,
        transactions: { zkappCommands: byHeight.get(blockHeight) ?? [] },
      }));
    },
    events: ({ input }: { input: EventFilter }) => {
      const byBlock = Map.groupBy(matching(archive, input), ({ block }) => block.stateHash);
      return [...byBlock.values()].map((events) => blockOfEvents(archive, events));
    },
    networkState: {
      maxBlockHeight: { canonicalMaxBlockHeight: archive.canonical, pendingMaxBlockHeight: newest },
    },
  };
}

function heightsFound(archive: Archive, { query, limit, sortBy }: BlockSearch): number[] {
  if (query?.inBestChain === false) return [];
  const firstPending = archive.canonical + 1;
  const from = Math.max(query?.blockHeight_gte ?? 1, query?.canonical === false ? firstPending : 1);
  const end = query?.canonical ? firstPending : archive.newest + 1;
  const to = Math.min(query?.blockHeight_lt || end, end);
  const most = Math.min(limit ?? 200, archive.rangeBlocks);
  const heights: number[] = [];
  for (let i = 0; i < to - from && heights.length < most; i++) {
    const height = sortBy === 'BLOCKHEIGHT_DESC' ? to - 1 - i : from + i;
    if (archive.holds(height)) heights.push(height);
  }
  return heights;
}

function matching(archive: Archive, filter: EventFilter): ChainEvent[] {
  const { from, to } = rangeOf(archive, filter);
  const status = filter.status ?? 'ALL';
  return archive.state.events
    .filter(({ address, tokenId, block: { height }, isOrphaned }) => {
      const isFinal = height <= archive.canonical;
      return (
        address === filter.address &&
        tokenId === (filter.tokenId ?? MINA_TOKEN_ID) &&
        height >= from &&
        height < to &&
        archive.holds(height) &&
        !(isOrphaned && isFinal) &&
        (status === 'ALL' || isFinal === (status === 'CANONICAL'))
      );
    })
    .sort((a, b) => a.block.height - b.block.height);
}

/** A bound of 0 counts as none, and a missing bound cuts the search short without a word. */
function rangeOf(
  { rangeBlocks, newest }: Archive,
  { from, to }: EventFilter,
): { from: number; to: number } {
  if (from && to && to < from) throw rangeError('to must be greater than from');
  if (from && to && to - from > rangeBlocks) {
    throw rangeError(`The block range is too large. The maximum range is ${rangeBlocks}`);
  }
  if (from) return { from, to: to || from + rangeBlocks };
  const end = to || newest + 1;
  return { from: end - rangeBlocks, to: end };
}

function rangeError(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BLOCK_RANGE_ERROR', status: 400 } });
}

function blockOfEvents({ state, canonical, newest }: Archive, events: ChainEvent[]): object {
  const { block } = events[0]!;
  return {
    blockInfo: {
      ...block,
      chainStatus: block.height <= canonical ? 'canonical' : 'pending',
      timestamp: String(slotStartMs(state, block.slot)),
      globalSlotSinceGenesis: block.slot,
      globalSlotSinceHardfork: block.slot,
      distanceFromMaxBlockHeight: newest - block.height,
    },
    eventData: events.map(
      ({
        data,
        transactionHash: hash,
        memo,
        sequenceNumber,
        updateIndex,
        authorizationKind = 'Proof',
      }) => ({
        // Unique across the chain, as the archive's row numbers are.
        accountUpdateId: String((block.height * 10_000 + sequenceNumber) * 100 + updateIndex),
        data,
        transactionInfo: { hash, memo, status: 'applied', authorizationKind, sequenceNumber },
      }),
    ),
  };
}
