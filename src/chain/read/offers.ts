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

/** The genuine offers among these addresses. */
export async function readOffers(chain: Connection, addresses: string[]): Promise<Offer[]> {
  const accounts = (await readContracts(chain.node, addresses)).filter((one) => one !== null);
  return (await offersIn(chain, accounts)).filter((offer) => typeof offer !== 'string');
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
  /** Those that are still in the running and name one, with their addresses and those tokens' ids. */
  const naming = async (member: 'market' | 'token'): Promise<[Offer[], string[], string[]]> => {
    const offers = found.filter(
      (one): one is Offer => typeof one !== 'string' && !verdicts.has(one) && !!one[member],
    );
    const ids = new Map<string, string>();
    const idOf = (owner: string): string =>
      ids.get(owner) ?? ids.set(owner, recordTokenId(owner)).get(owner)!;
    const addresses = offers.map(({ address }) => address);
    return [offers, addresses, await mapInSlices(offers, (offer) => idOf(offer[member]!))];
  };

  const [made, ...badgePlaces] = await naming('market');
  for (const [i, badge] of (await readMarks(node, ...badgePlaces)).entries()) {
    if (badge?.balance.total === 1n) continue;
    verdicts.set(made[i]!, 'the Market that it names did not make it');
  }

  const [lending, ...vaultPlaces] = await naming('token');
  const vaults = await readContracts(node, ...vaultPlaces);
  // An offer can name any address, and a node refuses a whole batch for one that is no key. So
  // only the tokens under which an account exists are looked up, and by their ids.
  const assets = await readAssets(
    chain,
    vaults.flatMap((vault) => vault?.tokenId ?? []),
  );
  for (const [i, offer] of lending.entries()) {
    const vault = vaults[i];
    const flaw = vault ? flawOf(vault, 'Vault', domain) : 'there is no such account';
    verdicts.set(
      offer,
      vault && flaw === undefined
        ? { ...offer, asset: assets.get(vault.tokenId), balanceNano: vault.balance.total }
        : `its vault is not genuine, for ${flaw}`,
    );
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
