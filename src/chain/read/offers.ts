/** Offers, each from its own accounts, and which offers this client knows of. */
import { recordTokenId } from '../../contracts/layout/record-token.ts';
import { OctaError } from '../../domain/errors.ts';
import { decodeAddress, shortAddress } from '../../domain/keys.ts';
import type { Offer } from '../../domain/offer.ts';
import type { Connection } from '../connection.ts';
import { mapInSlices } from '../timing.ts';
import { readContracts, readMarks, type ContractAccount } from './accounts.ts';
import { flawOf, offerIn } from './genuine.ts';
import { readAssets } from './tokens.ts';

/** An offer that this client has published, opened or acted on. */
interface Known {
  version: 1;
}

const KNOWN = 'offers/';

export async function readOffer(chain: Connection, address: string): Promise<Offer> {
  decodeAddress(address);
  const [account] = await readContracts(chain.node, [address]);
  if (!account) {
    throw new OctaError(
      'offer-missing',
      `There is no offer at ${shortAddress(address)} on this network. A new offer appears once it is in a block.`,
    );
  }
  const offer = (await offersIn(chain, [account]))[0]!;
  if (typeof offer !== 'string') return offer;
  throw new OctaError('offer-not-genuine', `This is not a genuine OCTA offer: ${offer}.`);
}

/**
 * For each account its offer, or why it holds none. An offer that names a Market needs its badge
 * there, and one that lends a token needs its Vault. `readVouching` says whose Market that is.
 */
export async function offersIn(
  chain: Connection,
  accounts: ContractAccount[],
): Promise<(Offer | string)[]> {
  const { node, domain } = chain;
  const found = await mapInSlices(accounts, (account) => offerIn(account, domain));
  const verdicts = new Map<Offer, Offer | string>();
  const groupedBy = (member: 'market' | 'token'): [string, Offer[]][] => {
    const left = found.filter((one): one is Offer => typeof one !== 'string' && !verdicts.has(one));
    return [
      ...Map.groupBy(
        left.filter((offer) => offer[member]),
        (offer) => offer[member]!,
      ),
    ];
  };
  const addressesOf = (offers: Offer[]): string[] => offers.map(({ address }) => address);

  for (const [market, offers] of groupedBy('market')) {
    const badges = await readMarks(node, addressesOf(offers), recordTokenId(market));
    const unmade = offers.filter((_, i) => badges[i]?.balance.total !== 1n);
    unmade.forEach((offer) => verdicts.set(offer, 'the Market that it names did not make it'));
  }

  const byToken = groupedBy('token');
  const assets = await readAssets(
    chain,
    byToken.map(([token]) => token),
  );
  for (const [place, [token, offers]] of byToken.entries()) {
    const vaults = await readContracts(node, addressesOf(offers), recordTokenId(token));
    offers.forEach((offer, i) => {
      const [vault, asset] = [vaults[i], assets[place]];
      const flaw = vault ? flawOf(vault, 'Vault', domain) : 'there is no such account';
      verdicts.set(
        offer,
        vault && flaw === undefined
          ? { ...offer, asset, balanceNano: vault.balance.total }
          : `its vault is not genuine, for ${flaw}`,
      );
    });
  }
  return found.map((one) => (typeof one === 'string' ? one : (verdicts.get(one) ?? one)));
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
