/** For operations that come from outside, as from a backup. */
import * as z from 'zod/mini';
import * as schema from '../../domain/schema.ts';
import { deploymentSchema } from '../config.ts';
import type { StoredOperation } from './stored.ts';

const count = z.optional(z.int());
const address = z.optional(schema.address);
const nano = z.optional(schema.textWhere((text) => /^\d{1,20}$/.test(text), 'must be nanomina'));
const timeMs = schema.wholeNumber(0, 8.64e15);

export const storedOperationSchema: z.ZodMiniType<StoredOperation> = z
  .object({
    version: schema.versionOne,
    saves: z.int(),
    id: schema.textWhere((id) => /^[\da-f]{12}$/.test(id), 'must be twelve hexadecimal digits'),
    kind: z.enum([
      ...(['deploy-index', 'publish', 'register', 'pause', 'resume', 'close'] as const),
      ...(['top-up', 'withdraw', 'request', 'answer', 'ask-for-more', 'approve'] as const),
      ...(['reject', 'cancel', 'accept', 'repay'] as const),
      ...(['deploy-market', 'borrow', 'refresh-file'] as const),
    ]),
    title: z.string(),
    sender: schema.address,
    offer: address,
    subject: address,
    index: address,
    market: address,
    deployments: z.optional(z.array(deploymentSchema)),
    stage: z.enum(['checking', 'proving', 'signing', 'sending', 'waiting', 'included', 'failed']),
    dueSlot: count,
    priorProof: z.optional(
      z.object({ revision: z.int(), bank: schema.address, provedThroughDay: z.int() }),
    ),
    depth: count,
    blockHeight: count,
    transactionHash: z.optional(z.string()),
    problem: z.optional(z.object({ code: z.string(), message: z.string() })),
    canRetry: z.boolean(),
    startedAtMs: timeMs,
    log: z.array(z.object({ atMs: timeMs, message: z.string() })),
    claims: z.array(z.string()),
    costNano: nano,
    tokenCostNano: nano,
    feeNano: nano,
    premises: z.optional(
      z.object({
        creates: address,
        coSigner: address,
        revision: count,
        lastSlot: count,
        payoutNano: nano,
        token: address,
        opensTokenAccount: z.optional(z.boolean()),
        file: z.optional(
          z.object({
            market: schema.address,
            bank: schema.address,
            subject: schema.address,
            fingerprint: z.string(),
          }),
        ),
        revisions: z.optional(z.record(schema.address, z.int())),
      }),
    ),
    command: z.optional(z.string()),
    sent: z.optional(
      z.object({
        nonce: z.int(),
        signatures: z.array(z.string()),
        memo: z.string(),
        height: z.int(),
        earlierHashes: z.optional(z.array(z.string())),
        signedSlot: count,
        sentSlot: count,
        sentHeight: count,
        lostAtHeight: count,
      }),
    ),
  })
  .check(z.refine(({ sent, command }) => !sent || command !== undefined, 'lacks its transaction'));
