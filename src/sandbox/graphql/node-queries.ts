/** What a Mina node answers. */
import { isOnCurve } from '../../chain/curve.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../../contracts/layout/record-token.ts';
import { MS_PER_SLOT } from '../../domain/slots.ts';
import { decodeTokenId, labelHash } from '../encodings.ts';
import { genesisBlock } from '../genesis.ts';
import { pendingOf } from '../pool.ts';
import {
  ACCOUNT_CREATION_FEE_NANO,
  accountId,
  BLOCKS_KEPT,
  tipOf,
  type Account,
  type ChainState,
  type Transaction,
} from '../state.ts';
import {
  accountView,
  blockView,
  idOf,
  SLOTS_PER_EPOCH,
  slotView,
  transactionView,
} from './views.ts';

const NETWORK_ID = 'mina:sandbox';

export const SYNC_STATUSES = [
  'SYNCED',
  'CATCHUP',
  'OFFLINE',
  'BOOTSTRAP',
  'LISTENING',
  'CONNECTING',
] as const;
export type SyncStatus = (typeof SYNC_STATUSES)[number];

type Maybe<T> = T | null | undefined;
type PoolFilter = { publicKey: Maybe<string>; hashes: Maybe<string[]>; ids: Maybe<string[]> };

/** Deriving a token takes a Poseidon hash. */
const tokensOwned = new Map<string, string>();

/** While it catches up or is offline, a daemon has a ledger, though an old one. */
export function hasLedger(status: SyncStatus): boolean {
  return ['SYNCED', 'CATCHUP', 'OFFLINE'].includes(status);
}

export function nodeQueries(state: ChainState, slotNow: number, syncStatus: SyncStatus): object {
  const status = (): object => ({ ...daemonStatus(state, slotNow), syncStatus });
  const queries = { ...ledgerQueries(state), syncStatus, daemonStatus: status };
  if (hasLedger(syncStatus)) return queries;
  // With no ledger it finds nothing, and only `bestChain` says that something is wrong.
  return {
    ...queries,
    ...{ account: null, tokenOwner: null, accounts: [], tokenAccounts: [] },
    pooledZkappCommands: [],
    bestChain: () => {
      throw new Error('Could not obtain best chain from transition frontier');
    },
    daemonStatus: () => ({
      ...status(),
      ...{ numAccounts: null, blockchainLength: null, stateHash: null },
      ...{ consensusTimeBestTip: null, globalSlotSinceGenesisBestTip: null },
    }),
  };
}

function ledgerQueries(state: ChainState): object {
  const accountsWhere = (test: (account: Account) => boolean): (object | null)[] =>
    [...state.accounts.values()].filter(test).map((account) => accountView(state, account));

  return {
    account: ({ publicKey, token }: { publicKey: string; token: Maybe<string> }) => {
      const id = { publicKey: address(publicKey), tokenId: tokenId(token ?? MINA_TOKEN_ID) };
      return accountView(state, state.accounts.get(accountId(id)));
    },
    accounts: (args: { publicKey: string }) => {
      const wanted = address(args.publicKey);
      return accountsWhere(({ publicKey }) => publicKey === wanted);
    },
    tokenAccounts: (args: { tokenId: string }) => {
      const wanted = tokenId(args.tokenId);
      return accountsWhere((account) => account.tokenId === wanted);
    },
    tokenOwner: (args: { tokenId: string }) =>
      accountView(state, ownerOf(state, tokenId(args.tokenId))),

    bestChain: ({ maxLength }: { maxLength: Maybe<number> }) =>
      state.blocks
        .slice(Math.max(0, state.blocks.length - (maxLength ?? BLOCKS_KEPT)))
        .map((block) => blockView(state, block)),
    block: ({ height, stateHash }: { height: Maybe<number>; stateHash: Maybe<string> }) => {
      if ((height == null) === (stateHash == null)) {
        throw new Error('Must provide exactly one of state hash, height');
      }
      const block = state.blocks.find((b) => b.height === height || b.stateHash === stateHash);
      if (block) return blockView(state, block);
      const wanted = stateHash ? `state hash ${stateHash}` : `height ${height}`;
      throw new Error(`Could not find block in transition frontier with ${wanted}`);
    },
    genesisBlock: () => blockView(state, genesisBlock(state.chainId)),

    pooledZkappCommands: (filter: PoolFilter) => pooled(state, filter).map(transactionView),
    transactionStatus: ({ zkappTransaction }: { zkappTransaction: Maybe<string> }) => {
      const isIt = (transaction: Transaction): boolean => idOf(transaction) === zkappTransaction;
      if (state.blocks.some(({ transactions }) => transactions.some(isIt))) return 'INCLUDED';
      return state.pool.some(isIt) ? 'PENDING' : 'UNKNOWN';
    },

    networkID: NETWORK_ID,
    genesisConstants: {
      genesisTimestamp: new Date(state.genesisMs).toISOString(),
      accountCreationFee: String(ACCOUNT_CREATION_FEE_NANO),
      coinbase: '0',
    },
  };
}

function daemonStatus(state: ChainState, slotNow: number): object {
  const { height, slot, stateHash } = tipOf(state);
  return {
    chainId: labelHash('state', state.chainId),
    numAccounts: state.accounts.size,
    blockchainLength: height,
    stateHash,
    globalSlotSinceGenesisBestTip: slot,
    consensusTimeNow: slotView(state, slotNow),
    consensusTimeBestTip: slotView(state, slot),
    consensusConfiguration: {
      k: BLOCKS_KEPT,
      slotDuration: MS_PER_SLOT,
      slotsPerEpoch: SLOTS_PER_EPOCH,
      epochDuration: SLOTS_PER_EPOCH * MS_PER_SLOT,
      genesisStateTimestamp: new Date(state.genesisMs).toISOString(),
    },
  };
}

function pooled(state: ChainState, { publicKey, hashes, ids }: PoolFilter): Transaction[] {
  const pool = publicKey ? pendingOf(state, address(publicKey)) : state.pool;
  if (!hashes && !ids) return pool;
  return pool.filter((each) => hashes?.includes(each.hash) || ids?.includes(idOf(each)));
}

/** As on Mina, a token has an owner only once an account holds it. */
function ownerOf(state: ChainState, token: string): Account | undefined {
  const accounts = [...state.accounts.values()];
  if (token === MINA_TOKEN_ID || !accounts.some((each) => each.tokenId === token)) return undefined;
  return accounts.find(({ publicKey, tokenId }) => {
    if (tokenId !== MINA_TOKEN_ID) return false;
    if (!tokensOwned.has(publicKey)) tokensOwned.set(publicKey, recordTokenId(publicKey));
    return tokensOwned.get(publicKey) === token;
  });
}

function address(value: unknown): string {
  if (typeof value === 'string' && isOnCurve(value)) return value;
  throw new Error('Argument `publicKey` is not valid: Invalid format for public key.');
}

function tokenId(value: unknown): string {
  if (typeof value === 'string' && decodeTokenId(value) !== undefined) return value;
  throw new Error('Argument `tokenId` is not valid: Invalid format for token.');
}
