/** One offer, from its own account, and which offers this client knows of. */
import { OctaError } from '../../domain/errors.ts';
import { decodeAddress, shortAddress } from '../../domain/keys.ts';
import type { Offer } from '../../domain/offer.ts';
import type { Connection } from '../connection.ts';
import { readContracts } from './accounts.ts';
import { flawOf, offerIn } from './genuine.ts';

/** An offer that this client has published, opened or acted on. */
interface Known {
  version: 1;
}

const KNOWN = 'offers/';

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

export async function rememberedOffers({ store }: Connection): Promise<Set<string>> {
  const entries = await store.entries<Known>(KNOWN).catch(() => []);
  return new Set(entries.map(([key]) => key.slice(KNOWN.length)));
}
