/** A contract's events from the archive. Settled ones are kept, so each block is read once. */
import * as z from 'zod/mini';
import { messageOf } from '../../domain/errors.ts';
import { encodeAddress, FIELD_ORDER, isAddress } from '../../domain/keys.ts';
import type { Service } from '../service.ts';
import type { KeyValueStore } from '../storage.ts';
import { mapInSlices } from '../timing.ts';

/** The archive refuses a wider range, and without a range it silently searches only the newest. */
export const WINDOW_BLOCKS = 10_000;

export interface Events {
  /** Each distinct event once, as the addresses that its fields spell. Order means nothing. */
  hints: string[][];
  /** How far the archive has got. */
  newestBlock?: number;
  /** Why newer events may be missing. */
  problem?: string;
}

interface Settled {
  version: 1;
  fromBlock: number;
  /** Every canonical event of the blocks before this one is in `hints`. */
  nextBlock: number;
  hints: string[];
}

const HEIGHTS = `query Heights {
  networkState { maxBlockHeight { canonicalMaxBlockHeight pendingMaxBlockHeight } }
}`;

const heightsShape = z.object({
  networkState: z.object({
    maxBlockHeight: z.object({ canonicalMaxBlockHeight: z.int(), pendingMaxBlockHeight: z.int() }),
  }),
});

const EVENTS = `query Events($address: String!, $from: Int!, $to: Int!) {
  events(input: { address: $address, from: $from, to: $to }) {
    blockInfo { chainStatus }
    eventData { data }
  }
}`;

const eventsShape = z.object({
  events: z.array(
    z.object({
      blockInfo: z.object({ chainStatus: z.string() }),
      eventData: z.array(z.object({ data: z.array(z.string()) })),
    }),
  ),
});

export async function readHeights(archive: Service): Promise<{ settled: number; newest: number }> {
  const { networkState } = await archive.read({ query: HEIGHTS }, heightsShape);
  const { canonicalMaxBlockHeight: settled, pendingMaxBlockHeight } = networkState.maxBlockHeight;
  return { settled, newest: Math.max(settled, pendingMaxBlockHeight) };
}

export async function readEvents(
  { archive, store }: { archive: Service; store: KeyValueStore },
  address: string,
  firstBlock: number,
): Promise<Events> {
  // The archive takes `from: 0` for no bound at all.
  const fromBlock = Math.max(1, firstBlock);
  const key = `events/${address}`;
  // The store only saves work, so reading goes on where it is blocked or full.
  const saved = await store.get<Settled>(key).catch(() => undefined);
  const kept = saved?.version === 1 && saved.fromBlock <= fromBlock ? saved : undefined;
  const settled = new Set(kept?.hints);
  const pending = new Set<string>();
  const all = (): string[][] =>
    [...new Set([...settled, ...pending])].map((hint) => hint.split(' '));

  try {
    const heights = await readHeights(archive);
    for (let from = kept?.nextBlock ?? fromBlock; from <= heights.newest; from += WINDOW_BLOCKS) {
      const to = Math.min(from + WINDOW_BLOCKS, heights.newest + 1);
      const variables = { address, from, to };
      const { events } = await archive.read({ query: EVENTS, variables }, eventsShape);
      const found = events.flatMap(({ blockInfo, eventData }) =>
        eventData.map(({ data }) => ({ data, status: blockInfo.chainStatus.toLowerCase() })),
      );
      await mapInSlices(found, ({ data, status }) => {
        const hint = status === 'orphaned' ? undefined : addressesIn(data)?.join(' ');
        if (hint) (status === 'canonical' ? settled : pending).add(hint);
      });
      const nextBlock = Math.min(to, heights.settled + 1);
      if (nextBlock <= from) continue;
      const progress: Settled = { version: 1, fromBlock, nextBlock, hints: [...settled] };
      await store.set(key, progress).catch(() => {});
    }
    return { hints: all(), newestBlock: heights.newest };
  } catch (error) {
    return { hints: all(), problem: messageOf(error) };
  }
}

/** Fields in pairs of x and parity, or `undefined` unless every pair is a public key. */
function addressesIn(fields: string[]): string[] | undefined {
  const addresses: string[] = [];
  for (let i = 0; i < fields.length; i += 2) {
    const [x = '', parity = ''] = fields.slice(i, i + 2);
    if (!/^\d+$/.test(x) || !/^[01]$/.test(parity) || !isOnCurve(BigInt(x))) return undefined;
    addresses.push(encodeAddress({ x: BigInt(x), isOdd: parity === '1' }));
  }
  return addresses.every(isAddress) ? addresses : undefined;
}

/**
 * Whether x³ + 5 has a square root, by Euler's criterion. A contract can emit any x, and the node
 * refuses a whole batch for one key that is no point.
 */
function isOnCurve(x: bigint): boolean {
  let power = 1n;
  let base = (x ** 3n + 5n) % FIELD_ORDER;
  for (let exponent = (FIELD_ORDER - 1n) / 2n; exponent > 0n; exponent >>= 1n) {
    if (exponent & 1n) power = (power * base) % FIELD_ORDER;
    base = (base * base) % FIELD_ORDER;
  }
  return x < FIELD_ORDER && power === 1n;
}
