/** An action as calls of version 2's contracts. */
import { Bool, PublicKey, TokenId, UInt32, UInt64 } from 'o1js';
import type { Account, AccountUpdate } from 'o1js';
import { PackedPolicy } from '../../contracts/credit/policy.ts';
import type { Party } from '../../contracts/party.ts';
import { Slots } from '../../contracts/v1/state.ts';
import { FileState } from '../../contracts/v2/credit-file.ts';
import { encodeOffer } from '../../contracts/v2/layout/account-state.ts';
import { Market, OfferCall } from '../../contracts/v2/market.ts';
import { LoanOffer } from '../../contracts/v2/offer.ts';
import { OfferRecord } from '../../contracts/v2/state.ts';
import { emptyFile, refreshed, type CreditFile } from '../../domain/credit-file.ts';
import type { MarketOffer } from '../../domain/offer.ts';
import { fileOwnerOf, marketOf, paidOutNanoOf, refreshesOf, tokenMovedBy } from '../actions.ts';
import type { Action, Dealing, Filing } from '../actions.ts';
import { contractAccount, type KeyOf } from '../offline-chain.ts';
import { applicationOf, newOfferOf } from './arguments.ts';

type Publishing = Extract<Action, { kind: 'publish'; market: string }>;
type OfferAction = Exclude<Extract<Action, { offer: unknown }>, { startSlot: number }>;
type MarketAction = Extract<Action, { kind: 'deploy-market' }> | Publishing | OfferAction;

const key = PublicKey.fromBase58;

/** Calls the offer, and then wraps that call in the Market's and the token's as the action needs. */
export async function call(anyAction: Action, caller: Party, keyOf: KeyOf): Promise<void> {
  const action = anyAction as MarketAction;
  Market.trusting(keyOf);
  if (action.kind === 'deploy-market') {
    const [verificationKey, anchorSlots] = [keyOf('Market'), UInt32.from(action.anchorSlots)];
    return new Market(key(action.address)).deploy({ verificationKey, anchorSlots });
  }
  let inner: AccountUpdate;
  let outer: AccountUpdate;
  if (action.kind === 'publish') {
    inner = outer = await publish(action, caller);
  } else {
    const file = fileOwnerOf(action) && (await refreshFile(action as Filing, caller));
    inner = await callOffer(action, caller);
    outer = file ? await callMarket(action, caller, inner, file) : inner;
  }

  const token = tokenMovedBy(action);
  if (token === undefined) return;
  const { moveToken } = await import('./token-calls.ts');
  await moveToken(key(token), outer, paidOutNanoOf(action) > 0n ? inner : undefined);
}

/** Resolves to the file as the action's own call will find it. */
async function refreshFile(filing: Filing, caller: Party): Promise<CreditFile> {
  let file = filing.file ?? emptyFile();
  for (const dealing of filing.refreshes ?? []) {
    const refresh = { kind: 'refresh-file', ...dealing, file } as const;
    await callMarket(refresh, caller, await callOffer(refresh, caller), file);
    file = refreshed(file, dealing.offer.address, dealing.record);
  }
  return file;
}

async function publish(action: Publishing, lender: Party): Promise<AccountUpdate> {
  const market = new Market(key(action.market));
  await market.create(lender, newOfferOf(action));
  return market.self;
}

async function callMarket(
  action: OfferAction,
  caller: Party,
  offerCall: AccountUpdate,
  before: CreditFile,
): Promise<AccountUpdate> {
  const market = new Market(key(action.offer.market!));
  const file = FileState.from(before);
  if (action.kind === 'refresh-file') await market.refresh(OfferCall.take(offerCall), file);
  else await market.payOut(caller, OfferCall.take(offerCall), file);
  return market.self;
}

async function callOffer(action: OfferAction, caller: Party): Promise<AccountUpdate> {
  const offer = new LoanOffer(key(action.offer.address));
  await callMethod(offer, action, caller);
  return offer.self;
}

function callMethod(offer: LoanOffer, action: OfferAction, caller: Party): Promise<void> {
  const amountNano = UInt64.from('amountNano' in action ? action.amountNano : 0);
  const on = ({ subject, record }: Dealing): [PublicKey, OfferRecord] => [
    key(subject),
    OfferRecord.from(record),
  ];
  switch (action.kind) {
    case 'register':
      return offer.list(caller);
    case 'top-up':
      return offer.topUp(caller, amountNano);
    case 'withdraw':
    case 'close':
      return offer[action.kind](caller, amountNano);
    case 'pause':
    case 'resume':
      return offer.pause(caller, Bool(action.kind === 'pause'));
    case 'borrow':
      return offer.borrow(
        caller.address,
        amountNano,
        Slots.of(action.slots),
        applicationOf(action),
      );
    case 'request': {
      const method = action.record?.stage === 'more-asked' ? 'answer' : 'requestLoan';
      return offer[method](caller, amountNano, Slots.of(action.slots), applicationOf(action));
    }
    case 'ask-for-more':
      return offer.askForMore(caller, ...on(action), PackedPolicy.from(action.policy));
    case 'approve':
      return offer.approveLoan(caller, ...on(action), amountNano, UInt32.from(action.deadlineSlot));
    case 'reject':
    case 'cancel':
      return offer[action.kind](caller, ...on(action));
    case 'accept':
      return offer.accept(...on(action), Slots.of(action.slots));
    case 'repay':
      return offer.repay(caller, ...on(action), amountNano, Slots.of(action.slots));
    case 'refresh-file':
      return offer.report(...on(action));
  }
}

/** Of a token's state, its approval reads only that it is not paused, which is a zero. */
export function accountsReadBy(anyAction: Action, keyOf: KeyOf): Account[] {
  const action = anyAction as MarketAction;
  if (action.kind === 'deploy-market') return [];
  const token = tokenMovedBy(action);
  const owner = token ? [contractAccount(keyOf('FungibleToken'), token)] : [];
  const anchor = action.kind === 'publish' ? [BigInt(action.marketAnchorSlots)] : [];
  const market = contractAccount(keyOf('Market'), marketOf(action)!, anchor);
  if (action.kind === 'publish') return [market, ...owner];

  const offers = [action, ...refreshesOf(action)].map(({ offer }) =>
    contractAccount(keyOf('LoanOffer'), offer.address, encodeOffer(offer as MarketOffer)),
  );
  const vaults = owner.map(({ publicKey }) => ({
    ...contractAccount(keyOf('Vault'), action.offer.address),
    tokenId: TokenId.derive(publicKey),
  }));
  return [market, ...owner, ...offers, ...vaults];
}
