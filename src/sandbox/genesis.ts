/** A new chain. */
import { MS_PER_SLOT } from '../domain/slots.ts';
import { encodeHash, labelHash } from './encodings.ts';
import { furnish } from './furnish.ts';
import { STATE_VERSION, type Block, type ChainState } from './state.ts';

export function genesis(wallMs: number): ChainState {
  const forkId = crypto.randomUUID();
  return furnish({
    version: STATE_VERSION,
    chainId: forkId,
    forkId,
    genesisMs: wallMs - (wallMs % MS_PER_SLOT),
    slotsAdvanced: 0,
    lastBlockAtMs: wallMs,
    accounts: new Map(),
    blocks: [genesisBlock(forkId)],
    pool: [],
    events: [],
    receipts: [],
  });
}

export function genesisBlock(chainId: string): Block {
  const [stateHash, parentHash] = [labelHash('state', chainId), encodeHash('state', 0n)];
  return { height: 1, slot: 0, stateHash, parentHash, transactions: [] };
}
