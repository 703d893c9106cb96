/** One life of the prover's worker, seen from the page: what it has done, and when it has died. */
import { wrap, type Remote } from 'comlink';
import type { Call } from '../chain/versions.ts';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { AppSetup, ProverWorker } from './worker-api.ts';

export class WorkerHandle {
  /** The steps that this worker has been through and need not repeat. */
  readonly done = new Set<string>();
  /** Those whose keys it holds, or is building. */
  readonly calls: Call[] = [];
  readonly setup: AppSetup;
  readonly #worker: Worker;
  readonly #remote: Remote<ProverWorker>;
  readonly #ended: Promise<never>;
  #reject!: (reason: unknown) => void;
  domain: SigningDomain | undefined;
  isEnded = false;

  constructor(worker: Worker, setup: AppSetup) {
    this.setup = setup;
    this.#worker = worker;
    this.#remote = wrap<ProverWorker>(worker);
    this.#ended = new Promise((_, reject) => (this.#reject = reject));
    this.#ended.catch(() => undefined);

    const died = (): void =>
      this.end(new Error('The browser stopped it, perhaps for lack of memory.'));
    worker.addEventListener('error', died);
    // A browser that kills a worker tells nobody, but it does free the worker's locks.
    void this.#remote.holdLock().then((name) => navigator.locks.request(name, died));
  }

  /** Rejects as soon as the worker ends, which a bare Comlink call never would. */
  call<T>(run: (remote: Remote<ProverWorker>) => Promise<T>): Promise<T> {
    return Promise.race([this.#ended, run(this.#remote)]);
  }

  end(reason?: unknown): void {
    this.isEnded = true;
    this.#reject(reason);
    this.#worker.terminate();
  }
}
