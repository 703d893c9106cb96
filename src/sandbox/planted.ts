/** Accounts and events that go straight into a chain, just as transactions would have left them. */
import { EMPTY_MEMO } from '../chain/memo.ts';
import { LOCKED_PERMISSIONS } from '../contracts/layout/permissions.ts';
import { pinnedKey } from '../contracts/layout/pinned-keys.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../contracts/layout/record-token.ts';
import { encodeOffer } from '../contracts/v2/layout/account-state.ts';
import { BADGE_PERMISSIONS, VAULT_PERMISSIONS } from '../contracts/v2/layout/permissions.ts';
import { decodeAddress } from '../domain/keys.ts';
import type { MarketOffer } from '../domain/offer.ts';
import { labelHash } from './encodings.ts';
import { newAccount } from './new-account.ts';
import { accountId, tipOf, type Account, type ChainEvent, type ChainState } from './state.ts';

export type PlantedEvent = Pick<ChainEvent, 'address' | 'data'>;

/** Over any that are there. */
export function putAccounts(state: ChainState, accounts: Account[]): void {
  for (const account of accounts) state.accounts.set(accountId(account), account);
}

/** In the newest block, a transaction each. */
export function putEvents(state: ChainState, events: PlantedEvent[]): void {
  const { transactions, ...block } = tipOf(state);
  for (const [sequenceNumber, event] of events.entries()) {
    const transactionHash = labelHash('transaction', `${block.stateHash}/${sequenceNumber}`);
    const origin = { block, transactionHash, memo: EMPTY_MEMO, sequenceNumber };
    state.events.push({ ...event, ...origin, tokenId: MINA_TOKEN_ID, updateIndex: 0 });
  }
}

/** An event of the contract at `address`, whose fields spell these keys. */
export function eventOf(address: string, keys: string[]): PlantedEvent {
  const fields = keys.map(decodeAddress).flatMap(({ x, isOdd }) => [x, BigInt(isOdd)]);
  return { address, data: fields.map(String) };
}

/** What `Market.create` makes: the offer, its badge and, if it lends a token, its Vault. */
export function marketOfferAccounts(offer: MarketOffer): Account[] {
  const { address: publicKey, market, token, balanceNano } = offer;
  const own = newAccount({
    publicKey,
    balanceNano: token ? 0n : balanceNano,
    state: encodeOffer(offer),
    permissions: LOCKED_PERMISSIONS,
    verificationKey: pinnedKey('LoanOffer', 'testnet'),
  });
  const badge = newAccount({
    publicKey,
    tokenId: recordTokenId(market),
    balanceNano: 1n,
    permissions: BADGE_PERMISSIONS,
  });
  if (token === undefined) return [own, badge];
  const vault = newAccount({
    publicKey,
    tokenId: recordTokenId(token),
    balanceNano,
    permissions: VAULT_PERMISSIONS,
    verificationKey: pinnedKey('Vault', 'testnet'),
  });
  return [own, badge, vault];
}
