/** The active instance that o1js builds, compiles and proves under. It fetches nothing. */
import { Account, Mina, TokenId, type Field, type PublicKey } from 'o1js';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';

/** o1js's own first instance: it builds a transaction in one pass. */
const NO_CHAIN = Mina.activeInstance;

/** It knows only the given accounts. */
export function useOfflineChain(domain: SigningDomain, accounts: Account[] = []): void {
  const find = (address: PublicKey, token: Field = TokenId.default): Account | undefined =>
    accounts.find(({ publicKey, tokenId }) =>
      publicKey.equals(address).and(tokenId.equals(token)).toBoolean(),
    );
  Mina.setActiveInstance({
    ...NO_CHAIN,
    proofsEnabled: true,
    getNetworkId: () => domain,
    hasAccount: (address, token) => find(address, token) !== undefined,
    getAccount: (address, token) =>
      find(address, token) ?? { ...Account.empty(), publicKey: address },
  });
}
