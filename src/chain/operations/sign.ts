/** From a finished proof to a signed transaction that is saved and broadcast. */
import { OctaError } from '../../domain/errors.ts';
import type { KeyPair } from '../../domain/keys.ts';
import { formatMina } from '../../domain/asset.ts';
import type { Prover } from '../actions.ts';
import type { Quote, Signer } from '../client-types.ts';
import type { Command } from '../command.ts';
import { statusOf } from '../connection.ts';
import { check } from '../quote/checks.ts';
import { readWallet } from '../read/accounts.ts';
import { acquire } from '../storage.ts';
import { unlessAborted } from '../timing.ts';
import { memoOf } from './describe.ts';
import { broadcast, holdUp } from './follow.ts';
import { locate } from './locate.ts';
import { firstPayment, nextPayment } from './payment.ts';
import { assertStillPossible } from './premises.ts';
import { prove } from './prove.ts';
import { problemOf, type Run } from './run.ts';
import { isUnderWay } from './stored.ts';

export interface Signers {
  wallet: Signer;
  /** The deploy key or the statement's subject. */
  coSigner?: KeyPair;
  /** What the proof was made from, while the tab that made it is open. */
  source?: { quote: Promise<Quote>; prover: Prover };
}

/** After these, no signature can make the proof useful again. */
const PROOF_SPENT = [
  ...['cancelled', 'expired', 'offer-closed', 'address-in-use'],
  ...['record-changed', 'file-changed', 'account-changed'],
];

/** One sender's operations take turns here, in all tabs, so that each gets a nonce of its own. */
export async function signAndSend(run: Run, signers: Signers): Promise<void> {
  const { sender, sent } = run.operation;
  if (!sent) {
    const changes = { stage: 'signing', problem: undefined, canRetry: false } as const;
    await run.update(changes, "Waiting for the wallet's signature.");
  }
  const { source } = signers;
  let isRetracted = false;
  let release: (() => void) | undefined;
  try {
    release = await acquire(run.shop.locks, `sender ${sender}`, run.signal);
    if (!(await sign(run, signers))) return;
    const refusal = await broadcast(run);
    if (refusal && !sent && (await isOnlyHere(run))) {
      const isInvalid = refusal.code === 'transaction-invalid';
      isRetracted = isInvalid && source?.prover.retract?.(run.operation.command!) === true;
      const unproved = { stage: 'proving', command: undefined, sent: undefined } as const;
      if (isRetracted) await run.update(unproved, `${refusal.message} Proving it another way.`);
      else await run.fail(refusal, { keepProof: !isInvalid });
    }
  } catch (error) {
    const problem = problemOf(error);
    if (run.operation.sent) await holdUp(run, error);
    else await run.fail(problem, { keepProof: !PROOF_SPENT.includes(problem.code) });
  } finally {
    release?.();
  }
  if (source && isRetracted && (await prove(run, source.quote, source.prover))) {
    await signAndSend(run, signers);
  }
}

/**
 * Refused at its first broadcast, a transaction is nowhere else. But a browser or a gateway may
 * repeat a request unasked, and then the refusal is the answer to the second copy.
 */
async function isOnlyHere({ shop, operation }: Run): Promise<boolean> {
  const { at } = await locate(shop.chain, operation, operation.sent!);
  return at === 'nowhere' || at === 'lost';
}

/** Whether there is a new signature to broadcast. */
async function sign(run: Run, { wallet, coSigner }: Signers): Promise<boolean> {
  const { chain, journal } = run.shop;
  const { id, sender, sent, transactionHash, premises, market, deployments = [] } = run.operation;
  const { deploymentIn, signCommand, withWalletSignature } = await import('../command.ts');
  const { fileKeyOf } = await import('../../contracts/v2/layout/file-key.ts');
  run.signal.throwIfAborted();
  const [status, account] = await Promise.all([statusOf(chain), readWallet(chain.node, sender)]);
  if (!sent) await assertStillPossible(chain, run.operation, status.clock.slot);

  const taken = (await journal.readAll())
    .filter((other) => other.id !== id && other.sender === sender && isUnderWay(other))
    .map((other) => other.sent?.nonce);
  const proved = JSON.parse(run.operation.command!) as Command;
  // A backup file could hold any command. One that the sender has signed before is their own.
  if (sent) withWalletSignature(proved, run.operation.command!, chain.domain);
  const { nonce, feeNano } = await (sent
    ? nextPayment(run, proved)
    : firstPayment(run, account, taken, status.clock.slot));
  // It has landed or been replaced since the last look, and the next look will say which.
  if (nonce < account.nonce) return false;
  proved.feePayer.body = {
    publicKey: sender,
    fee: `${feeNano}`,
    nonce: `${nonce}`,
    validUntil: null,
  };
  proved.memo = memoOf(id);

  run.signal.throwIfAborted();
  const asking = wallet.signTransaction(JSON.stringify(proved), chain.domain);
  let command = withWalletSignature(proved, await unlessAborted(asking, run.signal), chain.domain);
  const signedNonce = Number(command.feePayer.body.nonce);
  if (sent && signedNonce !== nonce) {
    throw new OctaError(
      'nonce-changed',
      `The nonce must stay ${nonce}, or both transactions could land. The new one was not sent.`,
    );
  }
  check(
    signedNonce >= account.nonce && (sent !== undefined || !taken.includes(signedNonce)),
    'nonce-in-use',
    `The wallet signed with nonce ${signedNonce}, which another transaction has. Sign again with nonce ${nonce}.`,
  );
  // Other signatures cover the fee, the nonce and the memo, so they come after the wallet's.
  for (const key of [
    coSigner,
    premises?.file && fileKeyOf(premises.file.bank, premises.file.subject),
  ]) {
    if (key) command = signCommand(command, key.privateKey, chain.domain);
  }

  run.signal.throwIfAborted();
  const signatures = [...(sent?.signatures ?? []), command.feePayer.authorization];
  const earlierHashes = [sent?.earlierHashes ?? [], transactionHash ?? []].flat();
  const { height, clock } = status;
  await run.update(
    {
      stage: 'sending',
      transactionHash: undefined,
      problem: undefined,
      canRetry: false,
      command: JSON.stringify(command),
      ...(market && { deployments: [...deployments, deploymentIn(command)] }),
      sent: {
        ...{ height: sent?.height ?? height, nonce: signedNonce, memo: command.memo },
        ...{ signatures, earlierHashes },
        ...{ signedSlot: clock.slot, sentSlot: clock.slot, sentHeight: height },
      },
    },
    `Signed with nonce ${signedNonce} and a fee of ${formatMina(BigInt(command.feePayer.body.fee))}.`,
  );
  return true;
}
