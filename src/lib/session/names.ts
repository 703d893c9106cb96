/** Names for the keys that this network knows. Borrowers have none: they are pseudonyms. */
import { keysOfBank } from '../../chain/config.ts';
import { shortAddress } from '../../domain/keys.ts';
import { SANDBOX_ACCOUNTS } from '../../sandbox/accounts.ts';
import { session } from './session.svelte.ts';

export function bankName(key: string): string {
  const known = session.network.banks.find((bank) => keysOfBank(bank).includes(key));
  return known?.name ?? `the bank ${shortAddress(key)}`;
}

export function lenderName(address: string): string | undefined {
  if (!session.network.isSandbox) return undefined;
  return SANDBOX_ACCOUNTS.find(({ role, keys }) => role === 'lender' && keys.publicKey === address)
    ?.label;
}

/** For the user's own wallets, where these are the sandbox's. */
export function ownWalletName(address: string): string | undefined {
  return SANDBOX_ACCOUNTS.find(({ keys }) => keys.publicKey === address)?.label;
}
