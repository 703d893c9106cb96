/** Runs tasks in a worker one at a time, with progress, cancelling, a watchdog and restarts. */
import type { Remote } from 'comlink';
import type { JobOptions, ProvingProgress } from '../chain/actions.ts';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { messageOf, OctaError } from '../domain/errors.ts';
import type { AppSetup, ProverWorker } from './worker-api.ts';
import { SLOWDOWN_WITHOUT_KERNELS, type Estimates, type StepName } from './estimates.ts';
import { WorkerHandle } from './worker-handle.ts';

/** iOS gives o1js 1 GiB, and WASM memory never shrinks. This leaves room for one more proof. */
export const RECYCLE_ABOVE_MIB = 700;
export const TICK_MS = 500;
/** A step counts as hung after this many times its estimate, and never before the minimum. */
const PATIENCE = 8;
export const MIN_PATIENCE_MS = 300_000;

export interface Step {
  name: StepName;
  stage: ProvingProgress['stage'];
  /** Under this key a worker remembers that it need not repeat the step. */
  once?: string;
  run: (remote: Remote<ProverWorker>, setup: AppSetup) => Promise<unknown>;
}

export interface Task extends JobOptions {
  /** A worker compiles for one domain only. Leave it out if any will do. */
  domain?: SigningDomain;
  steps: Step[];
}

interface Entry extends Task {
  queuedAtMs: number;
  fraction: number;
}

export class TaskQueue {
  readonly #spawn: () => Worker;
  readonly #estimates: Estimates;
  readonly #wantsKernels: () => boolean;
  #trustsKernels = true;
  readonly #entries: Entry[] = [];
  #last: Promise<unknown> = Promise.resolve();
  #worker: WorkerHandle | undefined;
  #running: { step: Step; startedAtMs: number } | undefined;

  constructor(spawn: () => Worker, estimates: Estimates, wantsKernels: () => boolean) {
    this.#spawn = spawn;
    this.#estimates = estimates;
    this.#wantsKernels = wantsKernels;
  }

  get isIdle(): boolean {
    return this.#entries.length === 0;
  }

  /** Until the page is loaded again, tasks run without the kernels. */
  distrustKernels(): void {
    this.#trustsKernels = false;
  }

  /** Resolves to the result of the task's last step. */
  add(task: Task): Promise<unknown> {
    const entry: Entry = { ...task, queuedAtMs: performance.now(), fraction: 0 };
    this.#entries.push(entry);
    this.#report();
    const turn = this.#last.then(() => this.#runWithRestart(entry));
    this.#last = turn.catch(() => undefined);

    const cancelled = new Promise<never>((_, reject) =>
      task.signal?.addEventListener('abort', () => reject(task.signal?.reason)),
    );
    return Promise.race([turn, cancelled]).finally(() =>
      this.#entries.splice(this.#entries.indexOf(entry), 1),
    );
  }

  /**
   * A worker that died, hung or crashed gets one successor, which has no kernels. A circuit's
   * refusal is final only without them, for wrong arithmetic can break a constraint too.
   */
  async #runWithRestart(task: Task): Promise<unknown> {
    for (let attempt = 1; ; attempt++) {
      const hasKernels = attempt === 1 && this.#trustsKernels && this.#wantsKernels();
      try {
        const result = await this.#run(task, hasKernels ? 'tuned' : 'stock');
        if (attempt === 2) this.distrustKernels();
        return result;
      } catch (error) {
        task.signal?.throwIfAborted();
        // Comlink keeps an error's name, but not its class.
        const isRefusal = error instanceof Error && error.name === 'OctaError';
        if (isRefusal && !hasKernels) throw new OctaError('proving-refused', error.message);
        this.#worker?.end();
        if (attempt === 2) {
          const message = `The prover failed twice, and nothing was sent. ${messageOf(error)}`;
          throw new OctaError('proving-failed', message);
        }
      }
    }
  }

  async #run(task: Task, setup: AppSetup): Promise<unknown> {
    task.signal?.throwIfAborted();
    const worker = this.#workerFor(task.domain, setup);
    const cancel = (): void => worker.end(task.signal?.reason);
    task.signal?.addEventListener('abort', cancel);
    try {
      let result: unknown;
      for (const step of task.steps) {
        if (!this.#isDone(step)) result = await this.#runStep(worker, step);
      }
      if ((await worker.call((remote) => remote.memoryMiB())) > RECYCLE_ABOVE_MIB) worker.end();
      return result;
    } finally {
      task.signal?.removeEventListener('abort', cancel);
    }
  }

  #workerFor(domain: SigningDomain | undefined, setup: AppSetup): WorkerHandle {
    if (this.#worker?.setup !== setup) this.#worker?.end();
    if (domain && this.#worker?.domain && domain !== this.#worker.domain) this.#worker.end();
    if (!this.#worker || this.#worker.isEnded)
      this.#worker = new WorkerHandle(this.#spawn(), setup);
    this.#worker.domain ??= domain;
    return this.#worker;
  }

  async #runStep(worker: WorkerHandle, step: Step): Promise<unknown> {
    const patienceMs = Math.max(MIN_PATIENCE_MS, PATIENCE * this.#expectedMs(step));
    const startedAtMs = performance.now();
    this.#running = { step, startedAtMs };
    this.#report();
    // Ticks are counted, not time, so that a laptop that wakes from sleep finds nothing hung.
    let ticks = 0;
    const timer = setInterval(() => {
      this.#report();
      if (++ticks * TICK_MS > patienceMs) worker.end(new Error('It stopped making progress.'));
    }, TICK_MS);
    try {
      const result = await worker.call((remote) => step.run(remote, worker.setup));
      if (step.once) worker.done.add(step.once);
      this.#estimates.record(step.name, (performance.now() - startedAtMs) / this.#slowdownOf(step));
      return result;
    } finally {
      clearInterval(timer);
      this.#running = undefined;
    }
  }

  #expectedMs(step: Step): number {
    return this.#estimates.expectedMs(step.name) * this.#slowdownOf(step);
  }

  #slowdownOf({ name }: Step): number {
    return this.#worker?.setup === 'stock' ? (SLOWDOWN_WITHOUT_KERNELS[name] ?? 1) : 1;
  }

  #isDone({ once }: Step): boolean {
    return once !== undefined && this.#worker?.isEnded === false && this.#worker.done.has(once);
  }

  /** Tells each task what is left of its own steps and of those ahead of it. */
  #report(): void {
    const nowMs = performance.now();
    const running = this.#running;
    const counted = new Set<Step | string>();
    let remainingMs = 0;
    for (const entry of this.#entries) {
      for (const step of entry.steps) {
        if (this.#isDone(step) || counted.has(step.once ?? step)) continue;
        counted.add(step.once ?? step);
        const expectedMs = this.#expectedMs(step);
        const spentMs = step === running?.step ? nowMs - running.startedAtMs : 0;
        // An overdue step never claims to be over.
        remainingMs += Math.max(expectedMs - spentMs, spentMs / 10);
      }
      const elapsedMs = nowMs - entry.queuedAtMs;
      entry.fraction = Math.max(entry.fraction, elapsedMs / (elapsedMs + remainingMs) || 0);
      const isServed = entry.steps.some(
        (step) => step === running?.step || (step.once && step.once === running?.step.once),
      );
      const stage = running && isServed ? running.step.stage : 'queued';
      entry.onProgress?.({ stage, fraction: entry.fraction, remainingMs });
    }
  }
}
