/** A new chain, and new accounts as Mina's ledger would make them. */
import { STATE_FIELDS } from '../contracts/v1/account-state.ts';
import { LOCKED_PERMISSIONS, type PermissionTable } from '../contracts/layout/permissions.ts';
import { pinnedKey } from '../contracts/layout/pinned-keys.ts';
import { MINA_TOKEN_ID } from '../contracts/layout/record-token.ts';
import { MS_PER_SLOT } from '../domain/slots.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_INDEX, STARTING_BALANCE_NANO } from './accounts.ts';
import { encodeHash, labelHash } from './encodings.ts';
import { accountId, STATE_VERSION, type Account, type Block, type ChainState } from './state.ts';

const TRANSACTION_VERSION = '4';
const EMPTY_RECEIPT_CHAIN =
  '4836908137238259756355130884394587673375183996506461139740622663058947052555';
const EMPTY_ACTION_STATE =
  '25079927036070901246064867767436987657692091363973573142121686150614948079097';

const WALLET_PERMISSIONS = {
  ...Object.fromEntries(Object.keys(LOCKED_PERMISSIONS).map((name) => [name, 'Signature'])),
  access: 'None',
  receive: 'None',
} as PermissionTable;

export interface AccountSpec {
  publicKey: string;
  tokenId?: string;
  balanceNano?: bigint;
  permissions?: PermissionTable;
  state?: bigint[];
  verificationKey?: { data: string; hash: string };
  provedState?: boolean;
}

export function genesis(wallMs: number): ChainState {
  const forkId = crypto.randomUUID();
  const wallets = SANDBOX_ACCOUNTS.map(({ keys, role }) =>
    newAccount({ publicKey: keys.publicKey, balanceNano: STARTING_BALANCE_NANO[role] }),
  );
  return {
    version: STATE_VERSION,
    chainId: forkId,
    forkId,
    genesisMs: wallMs - (wallMs % MS_PER_SLOT),
    slotsAdvanced: 0,
    lastBlockAtMs: wallMs,
    accounts: new Map([...wallets, indexAccount()].map((account) => [accountId(account), account])),
    blocks: [genesisBlock(forkId)],
    pool: [],
    events: [],
    receipts: [],
  };
}

export function genesisBlock(chainId: string): Block {
  const [stateHash, parentHash] = [labelHash('state', chainId), encodeHash('state', 0n)];
  return { height: 1, slot: 0, stateHash, parentHash, transactions: [] };
}

/** The LoanIndex as this release would deploy it. */
export function indexAccount(): Account {
  const account = newAccount({
    publicKey: SANDBOX_INDEX.publicKey,
    permissions: LOCKED_PERMISSIONS,
    verificationKey: pinnedKey('LoanIndex', 'testnet'),
  });
  return { ...account, nonce: '1' };
}

export function newAccount(spec: AccountSpec): Account {
  const { publicKey, tokenId = MINA_TOKEN_ID, permissions = WALLET_PERMISSIONS } = spec;
  return {
    publicKey,
    tokenId,
    tokenSymbol: '',
    balance: String(spec.balanceNano ?? 0n),
    nonce: '0',
    receiptChainHash: EMPTY_RECEIPT_CHAIN,
    delegate: tokenId === MINA_TOKEN_ID ? publicKey : null,
    votingFor: '0',
    timing: {
      isTimed: false,
      initialMinimumBalance: '0',
      cliffTime: '0',
      cliffAmount: '0',
      vestingPeriod: '1',
      vestingIncrement: '0',
    },
    permissions: {
      ...permissions,
      setVerificationKey: { auth: permissions.setVerificationKey, txnVersion: TRANSACTION_VERSION },
    },
    zkapp: spec.state || spec.verificationKey ? newZkapp(spec) : null,
  };
}

function newZkapp({
  state = [],
  verificationKey: key,
  provedState,
}: AccountSpec): Account['zkapp'] {
  return {
    appState: Array.from({ length: STATE_FIELDS }, (_, i) => String(state[i] ?? 0n)),
    verificationKey: key ? { data: key.data, hash: key.hash } : null,
    zkappVersion: '0',
    actionState: Array<string>(5).fill(EMPTY_ACTION_STATE),
    lastActionSlot: '0',
    provedState: provedState ?? false,
    zkappUri: '',
  };
}
