/** The nonce and the fee that the wallet is asked to sign with. */
import * as z from 'zod/mini';
import type { Command } from '../command.ts';
import type { WalletAccount } from '../read/accounts.ts';
import { suggestFeeNano } from '../read/fee.ts';
import { big, count } from '../read/shapes.ts';
import type { Run } from './run.ts';
import { isUnderWay } from './stored.ts';

export interface Payment {
  nonce: number;
  feeNano: bigint;
}

const QUEUE = `query Queue($sender: PublicKey!) {
  pooledZkappCommands(publicKey: $sender) {
    zkappCommand {
      feePayer { body { nonce fee } authorization }
      accountUpdates { body { preconditions { validWhile { upper } } } }
    }
  }
}`;

const preconditionsShape = z.object({ validWhile: z.nullable(z.object({ upper: count })) });
const commandShape = z.object({
  feePayer: z.object({ body: z.object({ nonce: count, fee: big }), authorization: z.string() }),
  accountUpdates: z.array(z.object({ body: z.object({ preconditions: preconditionsShape }) })),
});
const queueShape = z.object({
  pooledZkappCommands: z.array(z.object({ zkappCommand: commandShape })),
});

/** For a transaction that has been sent before. Its nonce stays, so only one of the two can land. */
export async function nextPayment(run: Run, { feePayer }: Command): Promise<Payment> {
  const feeNano = outbid(BigInt(feePayer.body.fee), await suggestFeeNano(run.shop.chain.node));
  return { nonce: Number(feePayer.body.nonce), feeNano };
}

/**
 * For a new transaction. A pool keeps one that can only fail, and all later nonces wait behind it,
 * so the new one takes its place. `taken` are the nonces of the sender's other operations.
 */
export async function firstPayment(
  run: Run,
  account: WalletAccount,
  taken: (number | undefined)[],
  slot: number,
): Promise<Payment> {
  const feeNano = BigInt(run.operation.feeNano!);
  const dead = account.nextNonce > account.nonce ? await deadInPool(run, slot) : [];
  const replaced = dead.find(({ nonce }) => nonce >= account.nonce && !taken.includes(nonce));
  if (replaced) return { nonce: replaced.nonce, feeNano: outbid(replaced.fee, feeNano) };
  let nonce = account.nextNonce;
  while (taken.includes(nonce)) nonce++;
  return { nonce, feeNano };
}

/** Lowest nonce first. */
async function deadInPool(
  { shop: { chain, journal }, operation: { sender } }: Run,
  slot: number,
): Promise<{ nonce: number; fee: bigint }[]> {
  const pool = await chain.node.read({ query: QUEUE, variables: { sender } }, queueShape);
  const ended = journal.operations
    .filter((other) => !isUnderWay(other) && other.sent?.lostAtHeight !== undefined)
    .flatMap(({ sent }) => sent!.signatures);
  const isDead = ({ feePayer, accountUpdates }: z.infer<typeof commandShape>): boolean =>
    ended.includes(feePayer.authorization) ||
    accountUpdates.some(({ body }) => slot > (body.preconditions.validWhile?.upper ?? Infinity));
  return pool.pooledZkappCommands
    .map(({ zkappCommand }) => zkappCommand)
    .filter(isDead)
    .map(({ feePayer }) => feePayer.body)
    .sort((a, b) => a.nonce - b.nonce);
}

/** A pool takes a second transaction with the same nonce only for a higher fee. */
function outbid(rivalNano: bigint, wantedNano: bigint): bigint {
  return wantedNano > 2n * rivalNano ? wantedNano : 2n * rivalNano;
}
