/** All the records under one offer, and whether its deployer wrote any of them. */
import { recordTokenId } from '../../contracts/layout/record-token.ts';
import type { Offer } from '../../domain/offer.ts';
import type { Dealing } from '../actions.ts';
import type { Listing, Operation } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { REORG_MARGIN_BLOCKS } from '../network.ts';
import { mapInSlices } from '../timing.ts';
import { readStates } from './accounts.ts';
import { WIDEST_RANGE_BLOCKS } from './archive.ts';
import { readEvents, type Events } from './events.ts';
import { lastSearch, searchLedger, type Search } from './ledger-search.ts';
import { dealingIn } from './records.ts';
import { readVouching } from './vouching.ts';

export interface Findings {
  dealings: Dealing[];
  /** Those that the contract did not write. */
  planted: Dealing[];
  /** Those whose request the archive is in no state to confirm. */
  unconfirmed: Dealing[];
  /** Why there may be more records. */
  problem?: string;
}

const NEVER_REQUESTED = 'The archive knows of no request that made it.';

export async function listDealings(chain: Connection, offer: Offer): Promise<Listing<Dealing>> {
  const { dealings, planted, problem } = await examineOffer(chain, offer);
  const items = dealings.filter(({ isUnreadable }) => !isUnreadable);
  const warnings = [
    planted.length > 0 &&
      `Whoever deployed this offer wrote ${planted.length} of its records, which may pay its funds out to them.`,
    problem && `Some requests may be missing. ${problem}`,
  ].filter(Boolean);
  return warnings.length > 0 ? { items, warning: warnings.join(' ') } : { items };
}

/**
 * Records are found by the events of their requests. The ledger is searched only for an offer that
 * its lender has not vouched for, once, and for blocks that the archive cannot speak for. Before
 * money moves (`isUrgent`), the search is as new as the last block.
 */
export async function examineOffer(
  chain: Connection,
  offer: Offer,
  isUrgent = false,
): Promise<Findings> {
  const { address } = offer;
  const isVouched = (await readVouching(chain, [offer])).isVouched(offer);
  const operations = (await chain.ownOperations()).filter((one) => one.offer === address);
  let search = await lastSearch(chain, address);
  let problem: string | undefined;
  const searchAfter = async (afterBlock: number, why = ''): Promise<void> => {
    const result = await searchLedger(chain, address, { afterBlock, isUrgent });
    if (typeof result === 'string') problem = `${why} ${result}`.trim();
    else [search, problem] = [result, undefined];
  };

  if (!isVouched) await searchAfter(isUrgent ? (await statusOf(chain)).height - 1 : 0);
  let events = await readEvents(chain, address, firstBlockOf(chain, offer, operations, search));
  const { missing } = events;
  if (missing && !problem) await searchAfter(missing.upToBlock, missing.why);
  if (!isVouched && !missing && unrequested(search, events).size > 0) {
    // The offer may be much older than the index.
    events = await readEvents(chain, address, 1);
  }

  const subjects = new Set([
    ...events.hints.flat(),
    ...(search?.subjects ?? []),
    ...operations.flatMap(({ subject }) => subject ?? []),
  ]);
  const accounts = await readStates(chain.node, [...subjects], recordTokenId(address));
  const suspects = unrequested(isVouched ? undefined : search, events);
  const isSure = !events.missing && events.newestBlock >= (search?.height ?? 0);
  const exposed = await exposedAmong(chain, address, suspects, isSure);
  const found = await mapInSlices(accounts, (account): Dealing | [] => {
    if (account === null) return [];
    const dealing = dealingIn(account, offer);
    return exposed.has(dealing.subject) ? { doubt: NEVER_REQUESTED, ...dealing } : dealing;
  });
  const dealings = found.flat();
  return {
    dealings,
    planted: dealings.filter(({ doubt }) => doubt),
    unconfirmed: dealings.filter(({ doubt, subject }) => !doubt && suspects.has(subject)),
    problem,
  };
}

/** The suspects that a whole archive has failed to explain, now or earlier: an outage clears none. */
async function exposedAmong(
  { store }: Connection,
  offer: string,
  suspects: Set<string>,
  isSure: boolean,
): Promise<Set<string>> {
  if (suspects.size === 0) return suspects;
  const key = `exposed/${offer}`;
  if (isSure) {
    await store.set(key, { version: 1, subjects: [...suspects] }).catch(() => {});
    return suspects;
  }
  const kept = await store.get<{ subjects: string[] }>(key).catch(() => undefined);
  return new Set(kept?.subjects.filter((subject) => suspects.has(subject)));
}

/** No later than the offer's first request. */
function firstBlockOf(
  { index, market }: Connection,
  offer: Offer,
  operations: Operation[],
  search?: Search,
): number {
  const published = operations.find(
    ({ kind, stage }) => kind === 'publish' && stage === 'included',
  );
  const emptyAt = search?.subjects.length === 0 ? search.height : published?.blockHeight;
  if (emptyAt !== undefined) return emptyAt - REORG_MARGIN_BLOCKS;
  if (market && offer.market === market.address) return market.firstBlock;
  // An offer can be somewhat older than the index that lists it.
  return ((index ?? market)?.firstBlock ?? 1) - WIDEST_RANGE_BLOCKS;
}

function unrequested(search: Search | undefined, { hints }: Events): Set<string> {
  const requested = new Set(hints.flat());
  return new Set(search?.subjects.filter((subject) => !requested.has(subject)));
}
