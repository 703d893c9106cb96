/** Which chain a node is on, and what time it is there. */
import * as z from 'zod/mini';
import type { ChainClock } from '../../domain/slots.ts';
import { SANDBOX_NETWORK_ID } from '../network.ts';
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
  bestChain(maxLength: 1) {
    stateHash
    protocolState { blockchainState { utcDate } consensusState { blockHeight slotSinceGenesis } }
  }
}`;

const statusShape = z.object({
  networkID: z.string(),
  genesisConstants: z.object({ accountCreationFee: big }),
  bestChain: z.tuple([
    z.object({
      stateHash: z.string(),
      protocolState: z.object({
        blockchainState: z.object({ utcDate: count }),
        consensusState: z.object({ blockHeight: count, slotSinceGenesis: count }),
      }),
    }),
  ]),
});

const NOW = `query Now {
  daemonStatus {
    globalSlotSinceGenesisBestTip
    consensusTimeBestTip { globalSlot }
    consensusTimeNow { globalSlot startTime }
  }
}`;

const nowShape = z.object({
  daemonStatus: z.object({
    globalSlotSinceGenesisBestTip: count,
    consensusTimeBestTip: z.object({ globalSlot: count }),
    consensusTimeNow: z.object({ globalSlot: count, startTime: count }),
  }),
});

export async function readStatus(node: Service): Promise<ChainStatus> {
  const { networkID, genesisConstants, bestChain } = await node.read(
    { query: STATUS },
    statusShape,
  );
  const { blockchainState, consensusState } = bestChain[0].protocolState;
  const tipClock = { slot: consensusState.slotSinceGenesis, timeMs: blockchainState.utcDate };
  return {
    networkId: networkID,
    clock: networkID === SANDBOX_NETWORK_ID ? tipClock : await readPresent(node),
    height: consensusState.blockHeight,
    stateHash: bestChain[0].stateHash,
    accountCreationFeeNano: genesisConstants.accountCreationFee,
  };
}

/** Tells one sandbox from the next at the same address. */
export async function readGenesisHash(node: Service): Promise<string> {
  const shape = z.object({ genesisBlock: z.object({ stateHash: z.string() }) });
  const query = 'query Genesis { genesisBlock { stateHash } }';
  return (await node.read({ query }, shape)).genesisBlock.stateHash;
}

/**
 * A real tip can be twenty minutes old, and a device's clock can be anything, so the present is
 * the node's. It counts that from the last hard fork; the tip gives the offset to genesis.
 */
async function readPresent(node: Service): Promise<ChainClock> {
  const { daemonStatus } = await node.read({ query: NOW }, nowShape);
  const { globalSlotSinceGenesisBestTip, consensusTimeBestTip, consensusTimeNow } = daemonStatus;
  const slotsSinceTip = consensusTimeNow.globalSlot - consensusTimeBestTip.globalSlot;
  return {
    slot: globalSlotSinceGenesisBestTip + slotsSinceTip,
    timeMs: consensusTimeNow.startTime,
  };
}
