/**
 * Whether an offer's lender stands behind it. The network's Market makes none without them. But
 * deploying any other takes no signature from the lender that its terms name, so only their
 * announcement shows that, or their having published it from here.
 */
import type { Offer } from '../../domain/offer.ts';
import type { Operation } from '../client-types.ts';
import type { Connection } from '../connection.ts';
import type { IndexLocation } from '../network.ts';
import { readEvents, type Events } from './events.ts';
import { problemOfMarket } from './market.ts';

type Named = Pick<Offer, 'address' | 'lender' | 'market'>;

export interface Vouching {
  isVouched(offer: Named): boolean;
  /** Why an announcement may have been missed, or why the Market is not believed. */
  problem?: string;
}

export interface Grounds {
  /** Pairs of offer and lender, from the index. */
  announcements?: string[][];
  /** The network's, if it is genuine. */
  market?: string;
  operations?: Operation[];
}

const LAST_LISTED = 'listed';

/** Asks the archive only if what is kept here does not speak for all of `offers`. */
export async function readVouching(chain: Connection, offers: Named[]): Promise<Vouching> {
  const isOfMarket = offers.some(({ market }) => market && market === chain.market?.address);
  const [operations, kept, problem] = await Promise.all([
    chain.ownOperations(),
    lastAnnouncements(chain, chain.index),
    isOfMarket ? problemOfMarket(chain) : undefined,
  ]);
  const grounds = { operations, market: problem ? undefined : chain.market?.address };
  const known = vouchedBy({ ...grounds, announcements: kept });
  if (offers.every((offer) => offer.market || known(offer))) return { isVouched: known, problem };
  const { hints, missing } = await readAnnouncements(chain, chain.index);
  const isVouched = vouchedBy({ ...grounds, announcements: [...kept, ...hints] });
  return { isVouched, problem: missing?.why ?? problem };
}

/** For offers that have passed `offersIn`. */
export function vouchedBy({
  announcements = [],
  market,
  operations = [],
}: Grounds): Vouching['isVouched'] {
  const own = operations
    .filter(({ kind }) => kind === 'publish' || kind === 'register')
    .filter(({ stage }) => stage === 'waiting' || stage === 'included')
    .map(({ offer, sender }) => [offer, sender]);
  const pairsOf = (pairs: unknown[][]): Set<string> => new Set(pairs.map((pair) => pair.join(' ')));
  const [published, announced] = [pairsOf(own), pairsOf(announcements)];
  return (offer) => {
    const pair = `${offer.address} ${offer.lender}`;
    return published.has(pair) || (offer.market ? offer.market === market : announced.has(pair));
  };
}

/**
 * The events of an index or a Market. Where the archive falls short, those of the last good
 * reading, settled or not, stand in.
 */
export async function readAnnouncements(
  chain: Connection,
  list: IndexLocation | undefined,
): Promise<Omit<Events, 'newestBlock'>> {
  if (list === undefined) return { hints: [] };
  const { hints, missing } = await readEvents(chain, list.address, list.firstBlock);
  if (missing) return { hints: [...hints, ...(await lastAnnouncements(chain, list))], missing };
  await chain.store.set(`${LAST_LISTED}/${list.address}`, { version: 1, hints }).catch(() => {});
  return { hints };
}

async function lastAnnouncements(
  { store }: Connection,
  list: IndexLocation | undefined,
): Promise<string[][]> {
  const last = list && store.get<Pick<Events, 'hints'>>(`${LAST_LISTED}/${list.address}`);
  return (await last?.catch(() => undefined))?.hints ?? [];
}
