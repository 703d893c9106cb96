/** What Mina's archive API answers, its traps included. */
import { GraphQLError } from 'graphql';
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import { BLOCKS_KEPT, slotStartMs, tipOf, type ChainEvent, type ChainState } from '../state.ts';

const MOST_BLOCKS = 10_000;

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

export function archiveQueries(state: ChainState): object {
  return {
    blocks: (search: BlockSearch) => {
      const byHeight = Map.groupBy(state.receipts, ({ height }) => height);
      return heightsFound(state, search).map((blockHeight) => ({
        blockHeight,
        transactions: { zkappCommands: byHeight.get(blockHeight) ?? [] },
      }));
    },
    events: ({ input }: { input: EventFilter }) => {
      const byBlock = Map.groupBy(matching(state, input), ({ block }) => block.stateHash);
      return [...byBlock.values()].map((events) => blockOfEvents(state, events));
    },
    networkState: {
      maxBlockHeight: {
        canonicalMaxBlockHeight: canonicalHeight(state),
        pendingMaxBlockHeight: tipOf(state).height,
      },
    },
  };
}

function heightsFound(state: ChainState, { query, limit, sortBy }: BlockSearch): number[] {
  if (query?.inBestChain === false) return [];
  const firstPending = canonicalHeight(state) + 1;
  const from = Math.max(query?.blockHeight_gte ?? 1, query?.canonical === false ? firstPending : 1);
  const end = query?.canonical ? firstPending : tipOf(state).height + 1;
  const to = Math.min(query?.blockHeight_lt || end, end);
  const length = Math.min(to - from, limit ?? 200, MOST_BLOCKS);
  return Array.from({ length }, (_, i) => (sortBy === 'BLOCKHEIGHT_DESC' ? to - 1 - i : from + i));
}

function matching(state: ChainState, filter: EventFilter): ChainEvent[] {
  const { from, to } = rangeOf(filter, tipOf(state).height);
  const status = filter.status ?? 'ALL';
  return state.events
    .filter(({ address, tokenId, block: { height }, isOrphaned }) => {
      const isFinal = height <= canonicalHeight(state);
      return (
        address === filter.address &&
        tokenId === (filter.tokenId ?? MINA_TOKEN_ID) &&
        height >= from &&
        height < to &&
        !(isOrphaned && isFinal) &&
        (status === 'ALL' || isFinal === (status === 'CANONICAL'))
      );
    })
    .sort((a, b) => a.block.height - b.block.height);
}

/** A bound of 0 counts as none, and a missing bound cuts the search short without a word. */
function rangeOf({ from, to }: EventFilter, tipHeight: number): { from: number; to: number } {
  if (from && to && to < from) throw rangeError('to must be greater than from');
  if (from && to && to - from > MOST_BLOCKS) {
    throw rangeError(`The block range is too large. The maximum range is ${MOST_BLOCKS}`);
  }
  if (from) return { from, to: to || from + MOST_BLOCKS };
  const end = to || tipHeight + 1;
  return { from: end - MOST_BLOCKS, to: end };
}

function rangeError(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BLOCK_RANGE_ERROR', status: 400 } });
}

function canonicalHeight(state: ChainState): number {
  return Math.max(1, tipOf(state).height - BLOCKS_KEPT);
}

function blockOfEvents(state: ChainState, events: ChainEvent[]): object {
  const { block } = events[0]!;
  return {
    blockInfo: {
      ...block,
      chainStatus: block.height <= canonicalHeight(state) ? 'canonical' : 'pending',
      timestamp: String(slotStartMs(state, block.slot)),
      globalSlotSinceGenesis: block.slot,
      globalSlotSinceHardfork: block.slot,
      distanceFromMaxBlockHeight: tipOf(state).height - block.height,
    },
    eventData: events.map(({ data, transactionHash, memo, sequenceNumber, updateIndex }) => ({
      // Unique across the chain, as the archive's row numbers are.
      accountUpdateId: String((block.height * 10_000 + sequenceNumber) * 100 + updateIndex),
      data,
      transactionInfo: { hash: transactionHash, memo, status: 'applied', sequenceNumber },
    })),
  };
}
