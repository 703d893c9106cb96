/** From a signed transaction to its place in the chain. It is only ever sent again as signed. */
import * as z from 'zod/mini';
import { Refusal } from '../service.ts';
import { backOffMs, pause } from '../timing.ts';
import { locate, type Whereabouts } from './locate.ts';
import { failureOf, isVerdict, refusalOf, type Problem } from './reasons.ts';
import { problemOf, type Run } from './run.ts';
import { isUnderWay } from './stored.ts';

const SEND = `mutation Send($command: ZkappCommandInput!) {
  sendZkapp(input: { zkappCommand: $command }) { zkapp { hash } }
}`;

const sentShape = z.object({ sendZkapp: z.object({ zkapp: z.object({ hash: z.string() }) }) });

const LOST: Problem = {
  code: 'replaced',
  message: 'This did not go through, and no longer can: its nonce has been used up.',
};
const UNKNOWN: Problem = {
  code: 'outcome-unknown',
  message:
    'This can no longer land, but it is too old for the node or the archive to say whether it did. Check the balance or an explorer before you repeat it.',
};
const EXPIRED: Problem = {
  code: 'expired',
  message: 'No block took this in the time in which it was valid, so it can no longer take effect.',
};

/** How much less often a transaction is looked at once it is in a block. */
const SETTLED_SLOWDOWN = 4;

/** Resolves to the node's verdict if it refuses. Throws if it is unknown whether it arrived. */
export async function broadcast(run: Run): Promise<Problem | undefined> {
  const variables = { command: JSON.parse(run.operation.command!) as unknown };
  try {
    const { sendZkapp } = await run.shop.chain.node.once({ query: SEND, variables }, sentShape);
    await waitInPool(run, sendZkapp.zkapp.hash);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal && isVerdict(error.message)) return refusalOf(error.message);
    throw error;
  }
}

/** Returns when nothing more can happen to the transaction, or when the run is interrupted. */
export async function follow(run: Run): Promise<void> {
  const { chain, timing } = run.shop;
  let faults = 0;
  while (run.operation.sent && !run.signal.aborted) {
    try {
      await actOn(run, await locate(chain, run.operation, run.operation.sent));
      faults = 0;
    } catch (error) {
      faults++;
      const problem = problemOf(error);
      problem.message += ' Trying again; do not repeat the action.';
      // The store may be what failed. The transaction is still worth following.
      if (isUnderWay(run.operation)) await run.update({ problem }, problem.message).catch(() => {});
    }
    if (!run.operation.sent) return;
    const isSettled = !isUnderWay(run.operation);
    const pollMs = timing.pollMs * (isSettled ? SETTLED_SLOWDOWN : 1);
    await pause(faults > 0 ? backOffMs(timing, faults) : pollMs, run.signal, isSettled);
  }
}

async function actOn(run: Run, place: Whereabouts): Promise<void> {
  const { finalDepth } = run.shop.timing;
  const { sent, premises } = run.operation;
  if (place.at === 'block') {
    const { hash = run.operation.transactionHash, height, failures, tipHeight } = place;
    const depth = height === undefined ? undefined : tipHeight - height;
    const problem = failures && failureOf(failures);
    const isNews = isUnderWay(run.operation) || height !== run.operation.blockHeight;
    const where = height === undefined ? 'a block' : `block ${height}`;
    return run.update(
      {
        stage: failures ? 'failed' : 'included',
        transactionHash: hash,
        blockHeight: height,
        depth,
        problem,
        canRetry: false,
        ...((depth ?? finalDepth) >= finalDepth && { sent: undefined, command: undefined }),
      },
      isNews ? (problem?.message ?? `Included in ${where}.`) : undefined,
    );
  }
  if (place.at === 'unknown') {
    // It was seen in a block, and the tab then stayed closed until the node forgot that block.
    if (!isUnderWay(run.operation)) return run.update({ sent: undefined, command: undefined });
    return run.fail(UNKNOWN);
  }
  if (place.at === 'lost') {
    // A reorganisation could free the nonce again, so it is watched for a while.
    const lostAt = sent!.lostAtHeight ?? place.tipHeight;
    if (place.tipHeight - lostAt >= finalDepth) return run.fail(LOST);
    const changes = { ...OUT_OF_BLOCK, sent: { ...sent!, lostAtHeight: lostAt }, problem: LOST };
    return run.update({ stage: 'failed', canRetry: false, ...changes }, LOST.message);
  }

  if (!isUnderWay(run.operation)) {
    await run.update(
      { stage: 'waiting', problem: undefined, ...OUT_OF_BLOCK },
      'The chain reorganised, and the transaction is waiting for a block again.',
    );
  }
  if (place.at === 'pool') return waitInPool(run, place.hash);
  if (place.tipSlot > (premises?.lastSlot ?? Infinity)) return run.fail(EXPIRED);
  await sendAgain(run);
}

const OUT_OF_BLOCK = { depth: undefined, blockHeight: undefined };

async function sendAgain(run: Run): Promise<void> {
  if (run.operation.stage === 'waiting') {
    await run.update(
      { stage: 'sending' },
      'The node does not have it; sending the same one again.',
    );
  }
  const refusal = await broadcast(run);
  if (refusal === undefined) return;
  if (refusal.code === 'transaction-invalid') return run.fail(refusal);
  // Another node may hold it, so it is not over until its nonce is used.
  const message = `${refusal.message} It may still land, so do not repeat the action. Signing it again is safe.`;
  await run.update({ problem: { ...refusal, message }, canRetry: true }, message);
}

function waitInPool(run: Run, transactionHash: string): Promise<void> {
  return run.update(
    { stage: 'waiting', transactionHash, problem: undefined, canRetry: false },
    'The node has it. Waiting for a block.',
  );
}
