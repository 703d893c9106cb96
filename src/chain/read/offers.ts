/** Offers. The index only hints at addresses: every figure comes from the offer's own account. */
import { OctaError } from '../../domain/errors.ts';
import { decodeAddress, shortAddress } from '../../domain/keys.ts';
import type { Offer } from '../../domain/offer.ts';
import type { ListedOffer, Listing } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { mapInSlices } from '../timing.ts';
import { readContracts } from './accounts.ts';
import { readEvents, type Events } from './events.ts';
import { flawOf, isOutOfStep, offerIn } from './genuine.ts';

/** An offer that this client has published, opened or acted on. */
interface Known {
  version: 1;
}

const KNOWN = 'offers/';
const LAST_LISTED = 'listed';
const MAX_ARCHIVE_LAG_BLOCKS = 10;

export async function readOffer({ node, domain }: Connection, address: string): Promise<Offer> {
  decodeAddress(address);
  const [account] = await readContracts(node, [address]);
  if (!account) {
    throw new OctaError(
      'offer-missing',
      `There is no offer at ${shortAddress(address)} on this network. A new offer appears once it is in a block.`,
    );
  }
  const offer = offerIn(account, domain);
  if (typeof offer !== 'string') return offer;
  throw new OctaError('offer-not-genuine', `This is not a genuine OCTA offer: ${offer}.`);
}

export async function assertGenuineIndex(chain: Connection, address: string): Promise<void> {
  decodeAddress(address);
  const [account] = await readContracts(chain.node, [address]);
  const flaw = account ? flawOf(account, 'LoanIndex', chain.domain) : 'there is no such account';
  if (flaw === undefined) return;
  const message = `${shortAddress(address)} is not a genuine OCTA index: ${flaw}.`;
  throw new OctaError('index-not-genuine', message);
}

/** From now on `listOffers` includes it, index or no index. */
export async function rememberOffer({ store }: Connection, address: string): Promise<void> {
  const known: Known = { version: 1 };
  if (!(await store.get(KNOWN + address))) await store.set(KNOWN + address, known);
}

/** `viewer` also sees those of their own offers that are not advertised to others. */
export async function listOffers(
  chain: Connection,
  viewer?: string,
): Promise<Listing<ListedOffer>> {
  const [{ clock, height }, { hints, problem, newestBlock }, knownEntries] = await Promise.all([
    statusOf(chain),
    readAnnouncements(chain),
    chain.store.entries<Known>(KNOWN).catch(() => []),
  ]);
  const announced = new Set(hints.map((hint) => hint.join(' ')));
  const known = new Set(knownEntries.map(([key]) => key.slice(KNOWN.length)));
  const addresses = new Set([...hints.map(([address]) => address!), ...known]);

  const accounts = await readContracts(chain.node, [...addresses]);
  const offers = await mapInSlices(
    accounts,
    (account) => account && offerIn(account, chain.domain),
  );
  const items: ListedOffer[] = [];
  for (const offer of offers) {
    if (offer === null || typeof offer === 'string') continue;
    const isRegistered = announced.has(`${offer.address} ${offer.lender}`);
    const listed = { ...offer, isRegistered, isOutOfStep: isOutOfStep(offer, clock) };
    const isWanted = isRegistered || known.has(offer.address);
    if (isWanted && (!listed.isOutOfStep || offer.lender === viewer)) items.push(listed);
  }
  const behind = height - (newestBlock ?? height);
  const why = behind > MAX_ARCHIVE_LAG_BLOCKS ? `The archive is ${behind} blocks behind.` : problem;
  return why ? { items, warning: `Newer offers may be missing. ${why}` } : { items };
}

/** With the archive down, the announcements of the last good reading, settled or not, stand in. */
async function readAnnouncements(chain: Connection): Promise<Events> {
  const { index, store } = chain;
  if (index === undefined) return { hints: [] };
  const key = `${LAST_LISTED}/${index.address}`;
  const events = await readEvents(chain, index.address, index.firstBlock);
  const { hints, problem } = events;
  if (problem === undefined) {
    await store.set(key, { version: 1, hints }).catch(() => {});
    return events;
  }
  const last = await store.get<Events>(key).catch(() => undefined);
  return { hints: [...hints, ...(last?.hints ?? [])], problem };
}
