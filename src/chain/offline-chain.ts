/** The active instance that o1js builds, compiles and proves under. It fetches nothing. */
import { Account, Field, Mina, PublicKey, TokenId } from 'o1js';
import type { CircuitName, PinnedKey, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { STATE_FIELDS } from '../contracts/v1/account-state.ts';

export type KeyOf = (circuit: CircuitName) => Pick<PinnedKey, 'data' | 'hash'>;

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

export function contractAccount(
  key: ReturnType<KeyOf>,
  address: string,
  state: bigint[] = [],
): Account {
  return {
    ...Account.empty(),
    publicKey: PublicKey.fromBase58(address),
    zkapp: {
      appState: Array.from({ length: STATE_FIELDS }, (_, i) => Field(state[i] ?? 0n)),
      verificationKey: verificationKeyOf(key),
    } as Account['zkapp'],
  };
}

export function verificationKeyOf({ data, hash }: ReturnType<KeyOf>): {
  data: string;
  hash: Field;
} {
  return { data, hash: Field(hash) };
}
