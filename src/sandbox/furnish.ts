/** What every sandbox holds: its wallets, a Market, an index and a play dollar. */
import { LOCKED_PERMISSIONS, type PermissionTable } from '../contracts/layout/permissions.ts';
import { pinnedKey } from '../contracts/layout/pinned-keys.ts';
import { recordTokenId } from '../contracts/layout/record-token.ts';
import { encodeMarket } from '../contracts/v2/layout/account-state.ts';
import { sealReceiptOf } from '../contracts/v2/layout/deployment.ts';
import { sum } from '../domain/integers.ts';
import { NANO_PER_MINA } from '../domain/money.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_INDEX, SANDBOX_TOKEN, STARTING_COINS } from './accounts.ts';
import { SANDBOX_PLACES } from './location.ts';
import { newAccount, WALLET_PERMISSIONS } from './new-account.ts';
import { putAccounts } from './planted.ts';
import { ACCOUNT_CREATION_FEE_NANO, accountId, anchorSlotsOf } from './state.ts';
import type { Account, ChainState } from './state.ts';

export const UNITS_PER_DOLLAR = 10n ** BigInt(SANDBOX_TOKEN.decimals);

/** As the standard's token deploys itself when it may not be updated. */
const TOKEN_PERMISSIONS: PermissionTable = {
  ...WALLET_PERMISSIONS,
  access: 'Proof',
  send: 'Proof',
  editState: 'Proof',
  editActionState: 'Proof',
  setPermissions: 'Impossible',
  setVerificationKey: 'Impossible',
};

/** Adds whichever of them the state lacks, as one saved by an earlier release does. */
export function furnish(state: ChainState): ChainState {
  const wallets = SANDBOX_ACCOUNTS.map(({ keys: { publicKey }, role }) =>
    newAccount({ publicKey, balanceNano: STARTING_COINS[role] * NANO_PER_MINA }),
  );
  const index = lockedAccount(SANDBOX_INDEX.publicKey, 'LoanIndex');
  const accounts = [...wallets, index, ...marketAccounts(anchorSlotsOf(state)), ...tokenAccounts()];
  putAccounts(
    state,
    accounts.filter((account) => !state.accounts.has(accountId(account))),
  );
  return state;
}

function lockedAccount(
  publicKey: string,
  circuit: 'LoanIndex' | 'Market',
  state?: bigint[],
): Account {
  const verificationKey = pinnedKey(circuit, 'testnet');
  const account = newAccount({
    publicKey,
    permissions: LOCKED_PERMISSIONS,
    verificationKey,
    state,
  });
  return { ...account, nonce: '1' };
}

/** The Market and its seal. */
function marketAccounts(anchorSlots: number): Account[] {
  const { address, deployment } = SANDBOX_PLACES.market;
  const keyHash = pinnedKey('Market', 'testnet').hash;
  const receipt = sealReceiptOf(
    {
      address,
      anchorSlots,
      keyHash,
      domain: 'testnet',
      accountCreationFeeNano: ACCOUNT_CREATION_FEE_NANO,
    },
    deployment,
  );
  const seal = newAccount({ publicKey: address, tokenId: recordTokenId(address) });
  return [
    lockedAccount(address, 'Market', encodeMarket({ anchorSlots })),
    { ...seal, receiptChainHash: String(receipt) },
  ];
}

/** The token's owner, the account in which it counts what circulates, and the holders. */
function tokenAccounts(): Account[] {
  const { address, symbol, decimals } = SANDBOX_TOKEN;
  const tokenId = recordTokenId(address);
  const owner = newAccount({
    publicKey: address,
    permissions: TOKEN_PERMISSIONS,
    verificationKey: pinnedKey('FungibleToken', 'testnet'),
    state: [BigInt(decimals)],
    // Otherwise anyone could initialise it again, and name an admin.
    provedState: true,
  });
  const holders = SANDBOX_ACCOUNTS.map(({ keys: { publicKey }, role }) =>
    newAccount({ publicKey, tokenId, balanceNano: STARTING_COINS[role] * UNITS_PER_DOLLAR }),
  );
  const balanceNano = sum(holders.map(({ balance }) => BigInt(balance)));
  const circulation = newAccount({ publicKey: address, tokenId, balanceNano });
  return [{ ...owner, tokenSymbol: symbol }, circulation, ...holders];
}
