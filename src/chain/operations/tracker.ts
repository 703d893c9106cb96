/**
 * Takes every action from its checks to its block. The tab that starts an operation holds its lock
 * until it is sent. After that any tab follows it, and takes the lock for one look at a time.
 */
import { OctaError } from '../../domain/errors.ts';
import { shortAddress, type KeyPair } from '../../domain/keys.ts';
import type { Prover } from '../actions.ts';
import type { Intent, Operation, Quote, Signer, Tracker } from '../client-types.ts';
import { check } from '../quote/checks.ts';
import type { Payer } from '../quote/quote.ts';
import { unlessAborted } from '../timing.ts';
import { describe } from './describe.ts';
import { follow } from './follow.ts';
import { prove } from './prove.ts';
import { assertNoClash, assertNotRepeated, committedNano } from './rivals.ts';
import { problemOf, Run, type Workshop } from './run.ts';
import type { Signers } from './sign.ts';
import { isUnderWay, lockOf, needsFollowing, type StoredOperation } from './stored.ts';

export interface Means {
  signer(): Signer;
  prover(): Prover;
  findKey(publicKey: string): Promise<KeyPair | undefined>;
  verifyStatement: Payer['verifyStatement'];
  feeNano: Payer['feeNano'];
}

const CANCELLED = new OctaError('cancelled', 'You cancelled this. Nothing was sent.');

export class OperationTracker implements Tracker {
  readonly #shop: Workshop;
  readonly #means: Means;
  /** How to cancel each operation that this tab is proving or signing. */
  readonly #cancellers = new Map<string, AbortController>();
  readonly #followed = new Set<string>();
  /** In memory only, and for as long as the operation may need signing again. */
  readonly #signers = new Map<string, Signers>();

  constructor(shop: Workshop, means: Means) {
    this.#shop = shop;
    this.#means = means;
    shop.journal.subscribe(() => {
      this.#forgetSigners();
      this.#followAll();
    });
    // A store that cannot be read says so when an operation is started.
    shop.journal.readAll().catch(() => {});
  }

  subscribe(listener: (operations: Operation[]) => void): () => void {
    return this.#shop.journal.subscribe(listener);
  }

  async quote(intent: Intent): Promise<Quote> {
    const sender = this.#means.signer().address;
    await assertNoClash(this.#shop.journal, describe(intent, sender, this.#shop.chain.tokens));
    return this.#quote(intent, sender);
  }

  async start(intent: Intent, wallet = this.#means.signer()): Promise<string> {
    const prover = this.#means.prover();
    const { signAndSend } = await import('./sign.ts');
    const id = crypto.randomUUID().replaceAll('-', '').slice(0, 12);
    const operation: StoredOperation = {
      ...describe(intent, wallet.address, this.#shop.chain.tokens),
      ...{ version: 1, saves: 0, id, sender: wallet.address, startedAtMs: Date.now() },
      ...{ stage: 'checking', canRetry: false, log: [] },
    };
    await this.#begin(
      id,
      async () => {
        await assertNoClash(this.#shop.journal, operation);
        return this.#shop.journal.save(operation, 'Checking it against the chain.');
      },
      async (run) => {
        const quote = this.#quoteWhenReady(intent, wallet, run.signal);
        if (!(await prove(run, quote, prover))) return;
        const signers = { wallet, coSigner: coSignerOf(intent), source: { quote, prover } };
        this.#signers.set(id, signers);
        await signAndSend(run, signers);
      },
    );
    return id;
  }

  async retry(id: string): Promise<void> {
    const operation = await this.#read(id);
    check(operation.canRetry, 'cannot-retry', 'There is no finished proof to sign again.');
    const signers = await this.#signersFor(operation);
    const { signAndSend } = await import('./sign.ts');
    await this.#begin(
      id,
      async () => {
        const now = await this.#read(id);
        check(now.canRetry, 'cannot-retry', 'This is already on its way.');
        if (now.sent) return now;
        await assertNoClash(this.#shop.journal, now);
        assertNotRepeated(this.#shop.journal, now);
        const changes = { stage: 'signing', problem: undefined, canRetry: false } as const;
        return this.#shop.journal.save({ ...now, ...changes }, 'Asking the wallet again.');
      },
      (run) => signAndSend(run, signers),
    );
  }

  async cancel(id: string): Promise<void> {
    const tooLate = 'This has been sent, so it can no longer be cancelled.';
    const operation = await this.#read(id);
    check(!operation.sent && operation.stage !== 'included', 'cannot-cancel', tooLate);
    const canceller = this.#cancellers.get(id);
    const isHere = canceller !== undefined || !isUnderWay(operation);
    check(isHere, 'other-tab', 'Another tab is working on this. Cancel it there.');
    canceller?.abort(CANCELLED);
    await this.#shop.locks.request(lockOf(id), async () => {
      const run = new Run(this.#shop, await this.#read(id));
      check(!run.operation.sent && run.operation.stage === 'failed', 'cannot-cancel', tooLate);
      if (run.operation.canRetry) await run.fail(problemOf(CANCELLED));
    });
  }

  async settled(id: string): Promise<Operation> {
    await this.#read(id);
    return this.#until(id, (operation) => !isUnderWay(operation));
  }

  async #quote(intent: Intent, sender: string): Promise<Quote> {
    // A page that only reads does without the checks.
    const { quote } = await import('../quote/quote.ts');
    const { feeNano, verifyStatement } = this.#means;
    return quote(this.#shop.chain, intent, {
      sender,
      feeNano,
      verifyStatement,
      committedNano: (nonce, token) => committedNano(this.#shop.journal, sender, nonce, token),
    });
  }

  /** Carries out whatever must come before the intent, one operation after another. */
  async #quoteWhenReady(intent: Intent, wallet: Signer, signal: AbortSignal): Promise<Quote> {
    for (;;) {
      const quote = await this.#quote(intent, wallet.address);
      if (quote.before === undefined) return quote;
      signal.throwIfAborted();
      const { stage, problem } = await this.settled(await this.start(quote.before[0]!, wallet));
      if (stage === 'failed') throw new OctaError(problem!.code, problem!.message);
    }
  }

  /** Resolves once `admit` has let the operation in, and goes on with `work` in the background. */
  #begin(
    id: string,
    admit: () => Promise<StoredOperation>,
    work: (run: Run) => Promise<void>,
  ): Promise<void> {
    const { locks, closed } = this.#shop;
    const canceller = new AbortController();
    return new Promise((admitted, refused) => {
      const driving = locks.request(lockOf(id), async () => {
        closed.throwIfAborted();
        this.#cancellers.set(id, canceller);
        try {
          const run = new Run(this.#shop, await locks.request('start', admit), canceller.signal);
          admitted();
          await work(run);
        } finally {
          this.#cancellers.delete(id);
        }
      });
      driving.catch(refused);
    });
  }

  #forgetSigners(): void {
    for (const operation of this.#shop.journal.operations) {
      if (!isUnderWay(operation) && !operation.canRetry) this.#signers.delete(operation.id);
    }
  }

  #followAll(): void {
    for (const { id } of this.#shop.journal.operations.filter(needsFollowing)) {
      if (this.#followed.has(id) || this.#shop.closed.aborted) continue;
      this.#followed.add(id);
      void follow(this.#shop, id).then(() => {
        this.#followed.delete(id);
        this.#followAll();
      });
    }
  }

  async #signersFor({ id, sender, premises, sent }: StoredOperation): Promise<Signers> {
    const kept = this.#signers.get(id);
    const current = this.#means.signer();
    const wallet = current.address === sender ? current : kept?.wallet;
    check(
      wallet !== undefined,
      'wallet-wrong-account',
      `This was started by ${shortAddress(sender)}. Switch back to that account to sign it.`,
    );
    if (premises?.coSigner === undefined) return { ...kept, wallet };
    const coSigner = kept?.coSigner ?? (await this.#means.findKey(premises.coSigner));
    const what = premises.creates ? 'deploy key' : 'statement';
    const advice = sent ? 'It may still land as it is, so do not repeat it.' : 'Start again.';
    const message = `This also needs a signature from the ${what}, which is no longer here. ${advice}`;
    check(coSigner !== undefined, 'key-missing', message);
    return { ...kept, wallet, coSigner };
  }

  async #read(id: string): Promise<StoredOperation> {
    const operation = await this.#shop.journal.read(id);
    check(operation !== undefined, 'operation-missing', 'There is no such operation.');
    return operation;
  }

  #until(id: string, holds: (operation: Operation) => boolean): Promise<Operation> {
    let stop: () => void;
    const reached = new Promise<Operation>((resolve) => {
      stop = this.subscribe((operations) => {
        const operation = operations.find((other) => other.id === id);
        if (operation && holds(operation)) resolve(operation);
      });
    });
    return unlessAborted(reached, this.#shop.closed).finally(() => stop());
  }
}

function coSignerOf(intent: Intent): KeyPair | undefined {
  if ('deployKey' in intent) return intent.deployKey;
  return 'statement' in intent ? intent.statement.subject : undefined;
}
