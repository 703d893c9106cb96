/** Records: all those under one offer, or all those of one bank customer. */
import { decodeRecord } from '../../contracts/layout/account-state.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../../contracts/layout/record-token.ts';
import { OctaError } from '../../domain/errors.ts';
import { decodeAddress } from '../../domain/keys.ts';
import type { Offer } from '../../domain/offer.ts';
import type { LoanRecord } from '../../domain/record.ts';
import type { Dealing } from '../actions.ts';
import type { Listing } from '../client-types.ts';
import type { Connection } from '../connection.ts';
import { mapInSlices } from '../timing.ts';
import {
  readAccountsOf,
  readStates,
  readTokenAccounts,
  readTokenOwners,
  type StateAccount,
} from './accounts.ts';
import { readEvents } from './events.ts';
import { offerIn } from './genuine.ts';

/** `undefined` for a customer who is new to the offer. */
export async function readRecord(
  { node }: Connection,
  offerAddress: string,
  subject: string,
): Promise<LoanRecord | undefined> {
  const [account] = await readStates(node, [subject], recordTokenId(offerAddress));
  if (!account) return undefined;
  const record = decodeRecord(account.zkappState ?? []);
  if (record) return record;
  throw new OctaError(
    'record-unreadable',
    'This offer holds an account for the customer that no genuine offer could have written.',
  );
}

/** Connections on which `tokenAccounts` has failed while events have worked. */
const withoutTokenAccounts = new WeakSet<Connection>();

export async function listDealings(chain: Connection, offer: Offer): Promise<Listing<Dealing>> {
  const tokenId = recordTokenId(offer.address);
  const dealingsIn = async (accounts: (StateAccount | null)[]): Promise<Dealing[]> =>
    (await mapInSlices(accounts, (account) => (account && dealingIn(account, offer)) ?? [])).flat();

  if (!withoutTokenAccounts.has(chain)) {
    const accounts = await readTokenAccounts(chain.node, tokenId).catch(() => undefined);
    if (accounts) return { items: await dealingsIn(accounts) };
  }
  const { hints, problem } = await readEvents(chain, offer.address, chain.index?.firstBlock ?? 1);
  const items = await dealingsIn(await readStates(chain.node, hints.flat(), tokenId));
  if (problem === undefined) withoutTokenAccounts.add(chain);
  else withoutTokenAccounts.delete(chain);
  return problem ? { items, warning: `Some requests may be missing. ${problem}` } : { items };
}

export async function readHistories(
  { node, domain }: Connection,
  subjects: string[],
): Promise<Map<string, Dealing[]>> {
  const histories = new Map<string, Dealing[]>(subjects.map((subject) => [subject, []]));
  subjects.forEach(decodeAddress);
  const accounts = (await readAccountsOf(node, [...histories.keys()]))
    .flat()
    .filter(({ tokenId, zkappState }) => tokenId !== MINA_TOKEN_ID && zkappState !== null);

  const tokenIds = [...new Set(accounts.map(({ tokenId }) => tokenId))];
  const owners = await readTokenOwners(node, tokenIds);
  const found = await mapInSlices(owners, (owner) => owner && offerIn(owner, domain));
  const offers = new Map(tokenIds.map((tokenId, i) => [tokenId, found[i]]));

  const dealings = await mapInSlices(accounts, (account) => {
    const offer = offers.get(account.tokenId);
    return offer && typeof offer !== 'string' ? dealingIn(account, offer) : undefined;
  });
  for (const dealing of dealings) if (dealing) histories.get(dealing.subject)?.push(dealing);
  return histories;
}

function dealingIn({ publicKey, zkappState }: StateAccount, offer: Offer): Dealing | undefined {
  const record = decodeRecord(zkappState ?? []);
  return record && { offer, subject: publicKey, record };
}
