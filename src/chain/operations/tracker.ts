/**
 * Takes every action from its checks to its block. Whichever tab holds an operation's lock drives
 * it; the others queue for that lock, and so take over when that tab closes.
 */
import { OctaError } from '../../domain/errors.ts';
import { sum } from '../../domain/integers.ts';
import type { KeyPair } from '../../domain/keys.ts';
import { circuitOf, type Prover } from '../actions.ts';
import type { Intent, Operation, Quote, Signer, Tracker } from '../client-types.ts';
import { wrongAccount } from '../command.ts';
import { check } from '../quote/checks.ts';
import { costNanoOf, quote } from '../quote/quote.ts';
import { rememberOffer } from '../read/offers.ts';
import { unlessAborted } from '../timing.ts';
import { describe } from './describe.ts';
import { follow } from './follow.ts';
import { premisesOf } from './premises.ts';
import { problemOf, Run, type Workshop } from './run.ts';
import { signAndSend, type Signers } from './sign.ts';
import { isUnderWay, type StoredOperation } from './stored.ts';

export interface Means {
  signer(): Signer;
  prover(): Prover;
  findKey(publicKey: string): Promise<KeyPair | undefined>;
  feeNano: bigint;
}

const CANCELLED = new OctaError('cancelled', 'You cancelled this. Nothing was sent.');
const INTERRUPTED = {
  code: 'interrupted',
  message: 'The page was closed before this was signed. Nothing was sent.',
};

export class OperationTracker implements Tracker {
  readonly #shop: Workshop;
  readonly #means: Means;
  /** How to interrupt each operation that this tab drives or queues for. */
  readonly #turns = new Map<string, { interrupt: AbortController; isDriving: boolean }>();
  /** In memory only. */
  readonly #signers = new Map<string, Signers>();

  constructor(shop: Workshop, means: Means) {
    this.#shop = shop;
    this.#means = means;
    shop.journal.subscribe(() => this.#takeOver());
    // A store that cannot be read says so when an operation is started.
    shop.journal.readAll().catch(() => {});
  }

  subscribe(listener: (operations: Operation[]) => void): () => void {
    return this.#shop.journal.subscribe(listener);
  }

  async quote(intent: Intent): Promise<Quote> {
    const sender = this.#means.signer().address;
    await this.#assertNoClash(describe(intent, sender));
    return this.#quote(intent, sender);
  }

  async start(intent: Intent): Promise<string> {
    const wallet = this.#means.signer();
    const prover = this.#means.prover();
    const id = crypto.randomUUID().replaceAll('-', '').slice(0, 12);
    const operation: StoredOperation = {
      ...describe(intent, wallet.address),
      ...{ version: 1, saves: 0, id, sender: wallet.address, startedAtMs: Date.now() },
      ...{ stage: 'checking', canRetry: false, log: [] },
    };
    const signers = { wallet, coSigner: coSignerOf(intent) };
    await this.#begin(
      id,
      async () => {
        await this.#assertNoClash(operation);
        return this.#shop.journal.save(operation, 'Checking it against the chain.');
      },
      async (run) => {
        if (!(await this.#prove(run, intent, prover))) return;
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
    if (operation.sent) this.#interrupt(id, new OctaError('retried', 'Signing again.'));
    await this.#begin(
      id,
      async () => {
        const now = await this.#read(id);
        check(now.canRetry, 'cannot-retry', 'This is already on its way.');
        if (now.sent) return now;
        await this.#assertNoClash(now);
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
    if (isUnderWay(operation)) {
      this.#interrupt(id, CANCELLED);
      const isGone = await this.#until(id, (now) => !isUnsent(now));
      return check(isGone.stage === 'failed', 'cannot-cancel', tooLate);
    }
    await this.#begin(
      id,
      () => this.#read(id),
      async (run) => {
        if (run.operation.canRetry && !run.operation.sent) await run.fail(problemOf(CANCELLED));
      },
    );
    await this.#until(id, ({ canRetry }) => !canRetry);
  }

  async settled(id: string): Promise<Operation> {
    await this.#read(id);
    return this.#until(id, (operation) => !isUnderWay(operation));
  }

  /** Whether there is a proof to sign. */
  async #prove(run: Run, intent: Intent, prover: Prover): Promise<boolean> {
    const { chain, journal } = this.#shop;
    const { id, sender, offer } = run.operation;
    const { signal } = run;
    try {
      const quoted = await unlessAborted(this.#quote(intent, sender), signal);
      const { action, feeNano, accountFeeNano } = quoted;
      if (offer) await rememberOffer(chain, offer);
      const costs = { costNano: String(costNanoOf(quoted)), feeNano: String(feeNano) };
      await run.update(
        { stage: 'proving', premises: premisesOf(action), ...costs },
        circuitOf(action) ? 'Making the proof on this device.' : 'Building the transaction.',
      );
      const proving = prover.prove(
        // An action creates one account at most, and the nonce is chosen when it is signed.
        {
          action,
          sender,
          feeNano,
          domain: chain.domain,
          nonce: 0,
          accountCreationFeeNano: accountFeeNano,
        },
        { signal, onProgress: (progress) => journal.showProgress(id, progress) },
      );
      await run.update({ command: await unlessAborted(proving, signal) });
      return true;
    } catch (error) {
      await run.fail(problemOf(error));
      return false;
    }
  }

  #quote(intent: Intent, sender: string): Promise<Quote> {
    const committedNano = (nonce: number): bigint =>
      sum(
        this.#shop.journal.operations
          .filter((other) => other.sender === sender && isUnderWay(other))
          .filter(({ sent }) => sent === undefined || sent.nonce >= nonce)
          .map(({ costNano = 0 }) => BigInt(costNano)),
      );
    return quote(this.#shop.chain, intent, { sender, feeNano: this.#means.feeNano, committedNano });
  }

  /** Resolves once `admit` has let the operation in, and goes on with `work` in the background. */
  #begin(
    id: string,
    admit: () => Promise<StoredOperation>,
    work: (run: Run) => Promise<void>,
  ): Promise<void> {
    const { locks } = this.#shop;
    const turn = { interrupt: new AbortController(), isDriving: false };
    this.#turns.set(id, turn);
    return new Promise((admitted, refused) => {
      const driving = locks.request(`operation ${id}`, async () => {
        this.#shop.closed.throwIfAborted();
        turn.isDriving = true;
        const run = new Run(this.#shop, await locks.request('start', admit), turn.interrupt.signal);
        admitted();
        await work(run);
        if (!run.operation.canRetry) this.#signers.delete(id);
        await follow(run);
      });
      void driving.catch(refused).finally(() => {
        if (this.#turns.get(id) === turn) this.#turns.delete(id);
      });
    });
  }

  /** Queues for every operation that is not over, in case nobody is driving it. */
  #takeOver(): void {
    for (const operation of this.#shop.journal.operations) {
      const { id } = operation;
      if (this.#turns.has(id) || !(isUnderWay(operation) || operation.sent)) continue;
      const resume = async (run: Run): Promise<void> => {
        if (isUnsent(run.operation)) await run.fail(INTERRUPTED, { keepProof: true });
      };
      this.#begin(id, () => this.#read(id), resume).catch(() => {});
    }
  }

  #interrupt(id: string, reason: OctaError): void {
    const turn = this.#turns.get(id);
    check(turn?.isDriving === true, 'other-tab', 'Another tab is working on this. Use that one.');
    turn.interrupt.abort(reason);
  }

  async #signersFor({ id, sender, premises }: StoredOperation): Promise<Signers> {
    const kept = this.#signers.get(id);
    const current = this.#means.signer();
    const wallet = current.address === sender ? current : kept?.wallet;
    if (wallet === undefined) throw wrongAccount(sender);
    if (premises?.coSigner === undefined) return { wallet };
    const coSigner = kept?.coSigner ?? (await this.#means.findKey(premises.coSigner));
    const what = premises.creates ? 'deploy key' : 'statement';
    const message = `This also needs a signature from the ${what}, which is no longer here. Start again.`;
    check(coSigner !== undefined, 'key-missing', message);
    return { wallet, coSigner };
  }

  async #assertNoClash({ claims }: Pick<StoredOperation, 'claims'>): Promise<void> {
    const rival = (await this.#shop.journal.readAll()).find(
      (other) => isUnderWay(other) && other.claims.some((claim) => claims.includes(claim)),
    );
    const message = `“${rival?.title}” is still under way. Wait for it to finish.`;
    check(rival === undefined, 'operation-under-way', message);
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

function isUnsent({ stage }: Pick<Operation, 'stage'>): boolean {
  return stage === 'checking' || stage === 'proving' || stage === 'signing';
}

function coSignerOf(intent: Intent): KeyPair | undefined {
  if ('deployKey' in intent) return intent.deployKey;
  return 'statement' in intent ? intent.statement.subject : undefined;
}
