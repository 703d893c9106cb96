/** A sandbox as `createClient` wants a network. */
import type { ChainLocation } from '../chain/network.ts';
import type { Endpoint } from '../chain/service.ts';
import { SANDBOX_INDEX } from './accounts.ts';

/** `endpoint` is a served sandbox's URL, or the `graphql` of a node in this process. */
export function sandboxNetwork(endpoint: Endpoint): ChainLocation {
  const index = { address: SANDBOX_INDEX.publicKey, firstBlock: 1 };
  return { domain: 'testnet', nodes: [endpoint], archives: [endpoint], index };
}
