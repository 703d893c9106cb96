/** Whether a Market can be believed. `contracts/v2/layout/deployment.ts` says why this is enough. */
import { recordTokenId } from '../../contracts/layout/record-token.ts';
import { decodeMarket } from '../../contracts/v2/layout/account-state.ts';
import { OctaError } from '../../domain/errors.ts';
import { decodeAddress, encodeReceipt, shortAddress } from '../../domain/keys.ts';
import type { Operation } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { earliestBlockOf, type MarketLocation } from '../network.ts';
import { readContracts, readMarks } from './accounts.ts';
import { flawOf, isOutOfStep } from './genuine.ts';

export interface LockedMarket {
  anchorSlots: number;
  keyHash: string;
}

/** Throws unless it runs the Market's circuit. That is all that a borrower needs of it. */
export async function readMarket(chain: Connection, address: string): Promise<LockedMarket> {
  decodeAddress(address);
  const [account] = await readContracts(chain.node, [address]);
  if (!account) throw notGenuine(address, 'there is no such account');
  const flaw = flawOf(account, 'Market', chain.domain);
  if (flaw !== undefined) throw notGenuine(address, flaw);
  const state = decodeMarket(account.zkappState ?? []);
  if (state === undefined) throw notGenuine(address, 'its state is not one that a Market can have');
  return { ...state, keyHash: account.verificationKey!.hash };
}

/** Throws unless all that is under its token was put there by its proofs. */
export async function assertGenuineMarket(
  chain: Connection,
  market: MarketLocation,
): Promise<LockedMarket> {
  const { address } = market;
  const [locked, status] = await Promise.all([readMarket(chain, address), statusOf(chain)]);
  const [seal] = await readMarks(chain.node, [address], recordTokenId(address));
  const sealed = { ...locked, ...status, address, domain: chain.domain };
  // Hashing takes code that a page otherwise does without, so a match is remembered.
  const key = `sealed/${address}`;
  const match = [
    locked.keyHash,
    locked.anchorSlots,
    seal?.receiptChainHash,
    JSON.stringify(market.deployment),
  ].join(' ');
  const kept = await chain.store.get<{ match: string }>(key).catch(() => undefined);
  if (kept?.match === match) return locked;

  const { sealReceiptOf } = await import('../../contracts/v2/layout/deployment.ts');
  const honest = sealReceiptOf(sealed, market.deployment);
  if (honest === undefined || seal?.receiptChainHash !== encodeReceipt(honest)) {
    throw notGenuine(address, 'its seal does not show an honest deployment with these details');
  }
  await chain.store.set(key, { version: 1, match }).catch(() => {});
  return locked;
}

/**
 * For choosing a Market. Under an early anchor signing keys expire late, and a late one admits no
 * offer. A chain that halts makes every anchor early, so one that is in use is not held to this.
 */
export async function checkMarket(chain: Connection, market: MarketLocation): Promise<void> {
  const { anchorSlots } = await assertGenuineMarket(chain, market);
  if (!isOutOfStep({ anchorSlots }, (await statusOf(chain)).clock)) return;
  throw notGenuine(market.address, "its calendar is more than a day away from the chain's");
}

/** Why the network's Market cannot be believed. Throws if the node cannot say. */
export async function problemOfMarket(chain: Connection): Promise<string | undefined> {
  try {
    return chain.market && void (await assertGenuineMarket(chain, chain.market));
  } catch (error) {
    if (error instanceof OctaError && error.code === 'market-not-genuine') return error.message;
    throw error;
  }
}

/** A transaction that was signed again could have landed in either form. The seal says which. */
export async function marketCreatedBy(
  chain: Connection,
  operation: Operation,
): Promise<MarketLocation> {
  const { market: address, deployments = [], stage } = operation;
  if (address === undefined || stage !== 'included') {
    throw new OctaError('market-missing', 'This operation has not created a Market.');
  }
  let problem = 'Its deployment was not kept.';
  for (const deployment of deployments) {
    const market = { address, firstBlock: earliestBlockOf(operation), deployment };
    const found = await problemOfMarket({ ...chain, market });
    if (found === undefined) return market;
    problem = found;
  }
  throw new OctaError('market-not-genuine', problem);
}

function notGenuine(address: string, flaw: string): OctaError {
  const message = `${shortAddress(address)} is not a genuine OCTA Market: ${flaw}.`;
  return new OctaError('market-not-genuine', message);
}
