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

export async function listDealings(chain: Connection, offer: Offer): Promise<Listing<Dealing>> {
  const tokenId = recordTokenId(offer.address);
  const dealingsIn = (accounts: (StateAccount | null)[]): Dealing[] =>
    accounts.flatMap((account) => (account && dealingIn(account, offer)) ?? []);

  // `tokenAccounts` walks the whole ledger, so a public node may refuse it or take too long.
  const accounts = await readTokenAccounts(chain.node, tokenId).catch(() => undefined);
  if (accounts) return { items: dealingsIn(accounts) };

  const { hints, problem } = await readEvents(chain, offer.address, chain.index?.firstBlock ?? 1);
  const items = dealingsIn(await readStates(chain.node, hints.flat(), tokenId));
  return problem ? { items, warning: `Newer requests may be missing. ${problem}` } : { items };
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
  const offers = new Map(owners.map((owner, i) => [tokenIds[i], owner && offerIn(owner, domain)]));

  for (const account of accounts) {
    const offer = offers.get(account.tokenId);
    const dealing = offer && typeof offer !== 'string' && dealingIn(account, offer);
    if (dealing) histories.get(dealing.subject)?.push(dealing);
  }
  return histories;
}

function dealingIn({ publicKey, zkappState }: StateAccount, offer: Offer): Dealing | undefined {
  const record = decodeRecord(zkappState ?? []);
  return record && { offer, subject: publicKey, record };
}
