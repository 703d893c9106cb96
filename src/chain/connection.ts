/** What every part of a client works with. */
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { KnownToken } from '../domain/asset.ts';
import { OctaError } from '../domain/errors.ts';
import type { Operation } from './client-types.ts';
import { domainOf, type IndexLocation, type MarketLocation } from './network.ts';
import { readStatus, type ChainStatus } from './read/status.ts';
import type { Service } from './service.ts';
import type { KeyValueStore } from './storage.ts';

export interface Connection {
  node: Service;
  archive: Service;
  domain: SigningDomain;
  market: MarketLocation | undefined;
  index: IndexLocation | undefined;
  tokens: KnownToken[];
  store: KeyValueStore;
  /** What has been done from this store. Empty where the store is blocked. */
  ownOperations(): Promise<Operation[]>;
}

/** Throws if the node is not on the kind of network that the client signs for. */
export async function statusOf({ node, domain }: Connection): Promise<ChainStatus> {
  const status = await readStatus(node);
  if (domainOf(status.networkId) !== domain) {
    const expected = domain === 'mainnet' ? 'mainnet' : 'a test network';
    throw new OctaError(
      'wrong-network',
      `The node is on ${status.networkId}, where ${expected} was expected. Check its address.`,
    );
  }
  return status;
}
