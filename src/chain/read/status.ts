/** Which chain a node is on, and what time it is there. */
import * as z from 'zod/mini';
import type { ChainClock } from '../../domain/slots.ts';
import type { Service } from '../service.ts';
import { big, count } from './shapes.ts';

export interface ChainStatus {
  networkId: string;
  clock: ChainClock;
  /** Of the newest block. */
  height: number;
  stateHash: string;
  accountCreationFeeNano: bigint;
}

const STATUS = `query Status {
  networkID
  genesisConstants { accountCreationFee }
  daemonStatus {
    blockchainLength
    stateHash
    globalSlotSinceGenesisBestTip
    consensusTimeBestTip { globalSlot }
    consensusTimeNow { globalSlot startTime }
  }
}`;

const statusShape = z.object({
  networkID: z.string(),
  genesisConstants: z.object({ accountCreationFee: big }),
  daemonStatus: z.object({
    blockchainLength: count,
    stateHash: z.string(),
    globalSlotSinceGenesisBestTip: count,
    consensusTimeBestTip: z.object({ globalSlot: count }),
    consensusTimeNow: z.object({ globalSlot: count, startTime: count }),
  }),
});

export async function readStatus(node: Service): Promise<ChainStatus> {
  const answer = await node.read({ query: STATUS }, statusShape);
  const { consensusTimeNow: now, consensusTimeBestTip: tip, ...daemon } = answer.daemonStatus;
  // The tip can be twenty minutes old, and a device's clock can be anything, so the present is the
  // node's. It counts that from the last hard fork; the tip gives the offset to genesis.
  const slot = daemon.globalSlotSinceGenesisBestTip + now.globalSlot - tip.globalSlot;
  return {
    networkId: answer.networkID,
    clock: { slot, timeMs: now.startTime },
    height: daemon.blockchainLength,
    stateHash: daemon.stateHash,
    accountCreationFeeNano: answer.genesisConstants.accountCreationFee,
  };
}

/** Tells one sandbox from the next at the same address. */
export async function readGenesisHash(node: Service): Promise<string> {
  const shape = z.object({ genesisBlock: z.object({ stateHash: z.string() }) });
  const query = 'query Genesis { genesisBlock { stateHash } }';
  return (await node.read({ query }, shape)).genesisBlock.stateHash;
}
