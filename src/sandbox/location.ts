/** A sandbox as `createClient` wants a network. */
import { EMPTY_MEMO } from '../chain/memo.ts';
import type { ChainLocation } from '../chain/network.ts';
import type { Endpoint } from '../chain/service.ts';
import { SANDBOX_INDEX, SANDBOX_MARKET, SANDBOX_TOKEN } from './accounts.ts';

/** What every sandbox has. Its Market is sealed as if the index's key had paid to deploy it. */
export const SANDBOX_PLACES = {
  market: {
    address: SANDBOX_MARKET,
    firstBlock: 1,
    deployment: { payer: SANDBOX_INDEX.publicKey, feeNano: '0', nonce: 0, memo: EMPTY_MEMO },
  },
  index: { address: SANDBOX_INDEX.publicKey, firstBlock: 1 },
  tokens: [SANDBOX_TOKEN],
} satisfies Partial<ChainLocation>;

/** `endpoint` is a served sandbox's URL, or the `graphql` of a node in this process. */
export function sandboxNetwork(endpoint: Endpoint): ChainLocation {
  return { domain: 'testnet', nodes: [endpoint], archives: [endpoint], ...SANDBOX_PLACES };
}
