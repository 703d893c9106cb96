/** New accounts, as Mina's ledger would make them. */
import { LOCKED_PERMISSIONS, TRANSACTION_VERSION } from '../contracts/layout/permissions.ts';
import type { PermissionTable } from '../contracts/layout/permissions.ts';
import { MINA_TOKEN_ID } from '../contracts/layout/record-token.ts';
import { STATE_FIELDS } from '../contracts/v1/account-state.ts';
import { EMPTY_RECEIPT } from '../contracts/v2/layout/deployment.ts';
import type { Account } from './state.ts';

const EMPTY_ACTION_STATE =
  '25079927036070901246064867767436987657692091363973573142121686150614948079097';

export const WALLET_PERMISSIONS = {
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

export function newAccount(spec: AccountSpec): Account {
  const { publicKey, tokenId = MINA_TOKEN_ID, permissions = WALLET_PERMISSIONS } = spec;
  return {
    publicKey,
    tokenId,
    tokenSymbol: '',
    balance: String(spec.balanceNano ?? 0n),
    nonce: '0',
    receiptChainHash: String(EMPTY_RECEIPT),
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
      setVerificationKey: {
        auth: permissions.setVerificationKey,
        txnVersion: String(TRANSACTION_VERSION),
      },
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
