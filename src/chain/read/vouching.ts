/**
 * Whether an offer's lender stands behind it. Deploying takes no signature from the lender that the
 * terms name, so only their announcement shows that, or their having published it from here.
 */
import type { Offer } from '../../domain/offer.ts';
import type { Operation } from '../client-types.ts';
import type { Connection } from '../connection.ts';
import { readEvents, type Events } from './events.ts';

type Named = Pick<Offer, 'address' | 'lender'>;

export interface Vouching {
  isVouched(offer: Named): boolean;
  /** Why an announcement may have been missed. */
  problem?: string;
}

const LAST_LISTED = 'listed';

/** Asks the archive only if what is kept here does not speak for all of `offers`. */
export async function readVouching(chain: Connection, offers: Named[]): Promise<Vouching> {
  const [operations, kept] = await Promise.all([chain.ownOperations(), lastAnnouncements(chain)]);
  const known = vouchedBy(kept, operations);
  if (offers.every(known)) return { isVouched: known };
  const { hints, missing } = await readAnnouncements(chain);
  return { isVouched: vouchedBy([...kept, ...hints], operations), problem: missing?.why };
}

export function vouchedBy(
  announcements: string[][],
  operations: Operation[] = [],
): Vouching['isVouched'] {
  const own = operations
    .filter(({ kind }) => kind === 'publish' || kind === 'register')
    .filter(({ stage }) => stage === 'waiting' || stage === 'included')
    .map(({ offer, sender }) => [offer, sender]);
  const pairs = new Set([...announcements, ...own].map((pair) => pair.join(' ')));
  return ({ address, lender }) => pairs.has(`${address} ${lender}`);
}

/** Where the archive falls short, those of the last good reading, settled or not, stand in. */
export async function readAnnouncements(chain: Connection): Promise<Omit<Events, 'newestBlock'>> {
  const { index, store } = chain;
  if (index === undefined) return { hints: [] };
  const { hints, missing } = await readEvents(chain, index.address, index.firstBlock);
  if (missing) return { hints: [...hints, ...(await lastAnnouncements(chain))], missing };
  await store.set(`${LAST_LISTED}/${index.address}`, { version: 1, hints }).catch(() => {});
  return { hints };
}

async function lastAnnouncements({ index, store }: Connection): Promise<string[][]> {
  const last = index && store.get<Pick<Events, 'hints'>>(`${LAST_LISTED}/${index.address}`);
  return (await last?.catch(() => undefined))?.hints ?? [];
}
