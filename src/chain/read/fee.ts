/** The network fee to offer, from what recent blocks took. */
import * as z from 'zod/mini';
import { max, min } from '../../domain/integers.ts';
import { NANO_PER_MINA } from '../../domain/money.ts';
import type { Service } from '../service.ts';
import { big } from './shapes.ts';

export const LEAST_FEE_NANO = NANO_PER_MINA / 10n;
/** Whoever makes a block gets its fees back, so high ones can be staged for nothing. */
const MOST_FEE_NANO = 5n * NANO_PER_MINA;
const RECENT_BLOCKS = 10;
/** Fewer transactions than this say only what somebody chose to pay. */
const LEAST_SAMPLES = 3;

const FEES = `query Fees {
  bestChain(maxLength: ${RECENT_BLOCKS}) {
    transactions { zkappCommands { zkappCommand { feePayer { body { fee } } } } }
  }
}`;

const paidShape = z.object({
  zkappCommand: z.object({ feePayer: z.object({ body: z.object({ fee: big }) }) }),
});
const feesShape = z.object({
  bestChain: z.array(z.object({ transactions: z.object({ zkappCommands: z.array(paidShape) }) })),
});

/** The median, within limits. It is only advice, so a node that cannot say gets the least. */
export async function suggestFeeNano(node: Service): Promise<bigint> {
  const answer = await node.read({ query: FEES }, feesShape, 1).catch(() => undefined);
  const fees = (answer?.bestChain ?? [])
    .flatMap(({ transactions }) => transactions.zkappCommands)
    .map(({ zkappCommand }) => zkappCommand.feePayer.body.fee)
    .sort((a, b) => Number(a - b));
  const median = fees.length < LEAST_SAMPLES ? 0n : fees[(fees.length - 1) >> 1]!;
  return max(LEAST_FEE_NANO, min(median, MOST_FEE_NANO));
}
