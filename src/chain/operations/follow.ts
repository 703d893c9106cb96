/** From a signed transaction to its place in the chain. It is only ever sent again as signed. */
import { statusOf } from '../connection.ts';
import { remindNodes, sendCommand } from '../send.ts';
import { Refusal } from '../service.ts';
import { backOffMs, pause } from '../timing.ts';
import { delayOf, type Delay } from './delay.ts';
import { locate, type Whereabouts } from './locate.ts';
import { failureOf, isVerdict, refusalOf, type Problem } from './reasons.ts';
import { problemOf, Run, type Workshop } from './run.ts';
import { isUnderWay, lockOf, needsFollowing } from './stored.ts';

const INTERRUPTED: Problem = {
  code: 'interrupted',
  message: 'This was interrupted before it was signed, as when a tab closes. Nothing was sent.',
};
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
  message:
    'No block took this in the time in which it was valid, so it can no longer take effect. Start it afresh.',
};
const OVERTAKEN: Problem = {
  code: 'record-changed',
  message:
    'Someone else changed the request or the loan first, so this can no longer take effect. Look at it again.',
};

const OUT_OF_BLOCK = { depth: undefined, blockHeight: undefined };

/** How much less often a transaction is looked at once it is in a block. */
const SETTLED_SLOWDOWN = 4;

/** A quarter of an hour: well within the 50 minutes for which a node passes a transaction on. */
const REMINDER_SLOTS = 10;

/**
 * Resolves to the node's verdict if it refuses, and this is the only place that takes one. Throws
 * if it is unknown whether the transaction arrived.
 */
export async function broadcast(
  run: Run,
  delay = delayOf(run.operation, run.operation.sent!.signedSlot!, false),
): Promise<Problem | undefined> {
  try {
    const hash = await sendCommand(run.shop.chain.node, JSON.parse(run.operation.command!));
    await waitInPool(run, hash, delay);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal && isVerdict(error.message)) return refusalOf(error.message);
    throw error;
  }
}

/** Resolves when nothing more can happen to the operation, or the client closes. */
export async function follow(shop: Workshop, id: string): Promise<void> {
  const { journal, locks, timing, closed } = shop;
  let faults = 0;
  while (!closed.aborted) {
    let isSettled = false;
    try {
      const operation = await locks.request(lockOf(id), async () => {
        const run = new Run(shop, (await journal.read(id))!);
        await look(run);
        return run.operation;
      });
      if (!needsFollowing(operation)) return;
      isSettled = !isUnderWay(operation);
      faults = 0;
    } catch {
      // `look` has put the fault on the operation, unless the store is what failed.
      faults++;
    }
    const pollMs = timing.pollMs * (isSettled ? SETTLED_SLOWDOWN : 1);
    const isBackground = !journal.operations.some((other) => other.id === id && isUnderWay(other));
    await pause(faults > 0 ? backOffMs(timing, faults) : pollMs, closed, isBackground);
  }
}

async function look(run: Run): Promise<void> {
  const { sent } = run.operation;
  run.signal.throwIfAborted();
  if (sent === undefined) {
    // The lock was free, so the tab that was proving or signing it is gone.
    if (isUnderWay(run.operation)) await run.fail(INTERRUPTED, { keepProof: true });
    return;
  }
  try {
    await actOn(run, await locate(run.shop.chain, run.operation, sent));
  } catch (error) {
    if (isUnderWay(run.operation)) await holdUp(run, error);
    throw error;
  }
}

/** For a fault after signing, which says nothing of what became of the transaction. */
export function holdUp(run: Run, fault: unknown): Promise<void> {
  const { code, message } = problemOf(fault);
  const problem = { code, message: `${message} This may still land, so do not repeat it.` };
  return run.update({ problem }, problem.message);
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
    // One that ended before its nonce went to another keeps its first reason.
    const earlier = sent!.lostAtHeight === undefined ? undefined : run.operation.problem;
    return giveUp(run, earlier ?? LOST, place);
  }
  if (place.tipSlot > (premises?.lastSlot ?? Infinity)) return giveUp(run, EXPIRED, place);
  if (place.isOvertaken) return giveUp(run, OVERTAKEN, place);

  if (!isUnderWay(run.operation)) {
    await run.update(
      {
        stage: 'waiting',
        problem: undefined,
        sent: { ...sent!, lostAtHeight: undefined },
        ...OUT_OF_BLOCK,
      },
      'The chain reorganised, and the transaction is waiting for a block again.',
    );
  }
  const { clock, height } = await statusOf(run.shop.chain);
  const delay = delayOf(run.operation, clock.slot, place.isQueued);
  await (place.at === 'pool' ? waitInPool(run, place.hash, delay) : sendAgain(run, delay));
  await remind(run, clock.slot, height);
}

/** A reorganisation could revive it, and a block could take it as a failure, so it is still watched. */
function giveUp(run: Run, problem: Problem, { at, tipHeight }: Whereabouts): Promise<void> {
  const sent = run.operation.sent!;
  const { lostAtHeight = tipHeight } = sent;
  const isFinal = at !== 'pool' && tipHeight - lostAtHeight >= run.shop.timing.finalDepth;
  const kept = isFinal
    ? { sent: undefined, command: undefined }
    : { sent: { ...sent, lostAtHeight } };
  const changes = { stage: 'failed', canRetry: false, problem, ...OUT_OF_BLOCK, ...kept } as const;
  return run.update(changes, problem.message);
}

async function remind(run: Run, slot: number, height: number): Promise<void> {
  const { sent, command } = run.operation;
  if (sent === undefined || slot - (sent.sentSlot ?? 0) < REMINDER_SLOTS) return;
  if (!(await remindNodes(run.shop.chain.node, JSON.parse(command!)))) return;
  await run.update({ sent: { ...sent, sentSlot: slot, sentHeight: height } });
}

async function sendAgain(run: Run, delay: Delay): Promise<void> {
  if (run.operation.stage === 'waiting') {
    await run.update(
      { stage: 'sending' },
      'The node does not have it; sending the same one again.',
    );
  }
  const refusal = await broadcast(run, delay);
  if (refusal === undefined) return;
  if (refusal.code === 'transaction-invalid') return run.fail(refusal);
  const advice = delay.canRetry ? delay.problem!.message : 'Signing it again is safe.';
  // Another node may hold it, so it is not over until its nonce is used.
  const message = `${refusal.message} It may still land, so do not repeat the action. ${advice}`;
  await run.update({ problem: { ...refusal, message }, canRetry: true }, message);
}

function waitInPool(run: Run, transactionHash: string, delay: Delay): Promise<void> {
  return run.update(
    { stage: 'waiting', transactionHash, ...delay },
    delay.problem?.message ?? 'The node has it. Waiting for a block.',
  );
}
