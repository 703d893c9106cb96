/** From a version 2 action to its unproved transaction. This needs o1js, and no network. */
import { Account, AccountUpdate, Bool, Field, Mina, PublicKey, TokenId } from 'o1js';
import { UInt32, UInt64, Unconstrained } from 'o1js';
import { PackedPolicy } from '../../contracts/credit/policy.ts';
import { STATE_FIELDS } from '../../contracts/v1/account-state.ts';
import { times } from '../../contracts/layout/statement-fields.ts';
import { Slots, Terms } from '../../contracts/v1/state.ts';
import { requireFullSignature } from '../../contracts/locked-contract.ts';
import { Party } from '../../contracts/party.ts';
import { certifiedWitness } from '../../contracts/v2/certified-credit.ts';
import { FileState } from '../../contracts/v2/credit-file.ts';
import { encodeOffer } from '../../contracts/v2/layout/account-state.ts';
import { Market, OfferCall, type ContractKey } from '../../contracts/v2/market.ts';
import { LoanOffer, type Application } from '../../contracts/v2/offer.ts';
import { OfferRecord, Plan } from '../../contracts/v2/state.ts';
import { emptyFile } from '../../domain/credit-file.ts';
import { policyToMeet } from '../../domain/record.ts';
import { useOfflineChain } from '../offline-chain.ts';
import { circuitsOf, newAccountsOf, tokenMovedBy } from './actions.ts';
import type { Applying, MarketAction, MarketCircuit, MarketDealing, MarketJob } from './actions.ts';

/** The verification keys for the job's domain. */
export type MarketKeys = Record<MarketCircuit, ContractKey>;

type Publishing = Extract<MarketAction, { kind: 'publish' }>;
type OfferAction = Extract<MarketAction, { offer: unknown }>;

const key = PublicKey.fromBase58;

/** Leaves o1js's active instance set for the job, as proving the result needs it. */
export async function buildTransaction(
  job: MarketJob,
  keys: MarketKeys,
): Promise<Mina.Transaction<false, false>> {
  const { action, domain, nonce } = job;
  Market.keys = keys;
  useOfflineChain(domain, accountsReadBy(action, keys));
  const sender = key(job.sender);
  const costNano = BigInt(newAccountsOf(job)) * job.accountCreationFeeNano;

  return Mina.transaction({ sender, nonce, fee: UInt64.from(job.feeNano) }, async () => {
    if (costNano > 0n) {
      const funding = AccountUpdate.create(sender);
      funding.balance.subInPlace(costNano);
      requireFullSignature(funding);
    }
    await call(action, Party.wallet(sender), keys);
  });
}

/** What an applicant hands to `borrow`, `requestLoan` or `answer`. */
export function applicationOf(applying: Applying): Unconstrained<Application> {
  const { offer, record } = applying;
  const witness = certifiedWitness(applying, offer.policy, policyToMeet(offer, record));
  return Unconstrained.from({ ...witness, record: OfferRecord.from(record) });
}

/** Calls the offer, and then wraps that call in the Market's and the token's as the action needs. */
async function call(action: MarketAction, caller: Party, keys: MarketKeys): Promise<void> {
  if (action.kind === 'deploy-market') {
    const anchorSlots = UInt32.from(action.anchorSlots);
    return new Market(key(action.address)).deploy({ verificationKey: keys.Market, anchorSlots });
  }
  const inner = await (action.kind === 'publish'
    ? publish(action, caller)
    : callOffer(action, caller));
  const circuits = circuitsOf(action);
  const isFiled = action.kind !== 'publish' && circuits.includes('Market');
  const outer = isFiled ? await callMarket(action, caller, inner) : inner;

  const token = tokenMovedBy(action);
  if (token === undefined) return;
  const { moveToken } = await import('./token-calls.ts');
  await moveToken(key(token), outer, circuits.includes('Vault') ? inner : undefined);
}

async function publish(action: Publishing, lender: Party): Promise<AccountUpdate> {
  const { terms, isListed } = action;
  const market = new Market(key(action.market));
  await market.create(lender, {
    address: key(action.address),
    terms: Terms.from(terms),
    plan: Plan.from({ ...terms, market: action.market, isListed, status: 'open' }),
    isListed: Bool(isListed),
    depositNano: UInt64.from(action.depositNano),
  });
  return market.self;
}

async function callMarket(
  action: OfferAction,
  caller: Party,
  offerCall: AccountUpdate,
): Promise<AccountUpdate> {
  const market = new Market(key(action.offer.market));
  const file = FileState.from(('file' in action && action.file) || emptyFile());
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
  const on = ({ subject, record }: MarketDealing): [PublicKey, OfferRecord] => [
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
function accountsReadBy(action: MarketAction, keys: MarketKeys): Account[] {
  if (action.kind === 'deploy-market') return [];
  const contract = (circuit: MarketCircuit, address: string, state: bigint[] = []): Account => ({
    ...Account.empty(),
    publicKey: key(address),
    zkapp: {
      appState: times(STATE_FIELDS, (i) => Field(state[i] ?? 0n)),
      verificationKey: { data: keys[circuit].data, hash: Field(keys[circuit].hash) },
    } as Account['zkapp'],
  });
  const token = tokenMovedBy(action);
  const owner = token ? [contract('FungibleToken', token)] : [];
  if (action.kind === 'publish') {
    return [contract('Market', action.market, [BigInt(action.marketAnchorSlots)]), ...owner];
  }
  const { address, market } = action.offer;
  const vault = token
    ? [{ ...contract('Vault', address), tokenId: TokenId.derive(key(token)) }]
    : [];
  const offer = contract('LoanOffer', address, encodeOffer(action.offer));
  return [offer, contract('Market', market), ...owner, ...vault];
}
