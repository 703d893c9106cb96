/** Runs tasks in a worker one at a time, with progress, cancelling, a watchdog and restarts. */
import type { Remote } from 'comlink';
import type { JobOptions, ProvingProgress } from '../chain/actions.ts';
import type { Call } from '../chain/versions.ts';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { messageOf, OctaError } from '../domain/errors.ts';
import type { AppSetup, ProverWorker } from './worker-api.ts';
import { peakMiBOf } from './costs.ts';
import { SLOWDOWN_WITHOUT_KERNELS, type Estimates, type StepName } from './estimates.ts';
import { WorkerHandle } from './worker-handle.ts';

/** iOS gives o1js 1 GiB, and WASM memory never shrinks. A worker is replaced rather than pass this. */
export const MAX_MEMORY_MIB = 1_000;
export const TICK_MS = 500;
/** A step counts as hung after this many times its estimate, and never before the minimum. */
const PATIENCE = 8;
export const MIN_PATIENCE_MS = 300_000;

export interface Step {
  name: StepName;
  stage: ProvingProgress['stage'];
  /** How many times its name's estimate it takes. */
  weight?: number;
  /** The call that it builds keys for. */
  compiles?: Call;
  /** Under this key a worker remembers that it need not repeat the step. */
  once?: string;
  run: (remote: Remote<ProverWorker>, setup: AppSetup) => Promise<unknown>;
}

export interface Task extends JobOptions {
  /** A worker compiles for one domain only. Leave it out if any will do. */
  domain?: SigningDomain;
  steps: Step[];
  /** It only gets things ready, and gives way to any later task that does not. */
  isPreparation?: boolean;
}

interface Entry extends Task {
  queuedAtMs: number;
  fraction: number;
  isOvertaken?: boolean;
}

/** Why a preparation did not finish. */
class Overtaken extends Error {}

export class TaskQueue {
  readonly #spawn: () => Worker;
  readonly #estimates: Estimates;
  readonly #wantsKernels: () => boolean;
  #trustsKernels = true;
  readonly #entries: Entry[] = [];
  #last: Promise<unknown> = Promise.resolve();
  #worker: WorkerHandle | undefined;
  #running: { entry: Entry; step: Step; startedAtMs: number } | undefined;

  constructor(spawn: () => Worker, estimates: Estimates, wantsKernels: () => boolean) {
    this.#spawn = spawn;
    this.#estimates = estimates;
    this.#wantsKernels = wantsKernels;
  }

  /** Until the page is loaded again, tasks run without the kernels. */
  distrustKernels(): void {
    this.#trustsKernels = false;
  }

  /** Resolves to the result of the task's last step. */
  add(task: Task): Promise<unknown> {
    const entry: Entry = { ...task, queuedAtMs: performance.now(), fraction: 0 };
    if (!task.isPreparation) this.#overtakePreparations(task);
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

  /** A compile that is under way may finish, if its worker holds anything of use to the task. */
  #overtakePreparations(task: Task): void {
    for (const entry of this.#entries) entry.isOvertaken = entry.isPreparation;
    const worker = this.#worker;
    if (!worker || !this.#running?.entry.isOvertaken || !this.#running.step.compiles) return;
    const isOfUse =
      worker.domain === task.domain &&
      callsIn(task).some(([circuit]) => worker.calls.some(([held]) => held === circuit));
    if (!isOfUse) worker.end(new Overtaken());
  }

  /**
   * A worker that died, hung or crashed gets one successor, which has no kernels. A circuit's
   * refusal is final only without them, for wrong arithmetic can break a constraint too.
   */
  async #runWithRestart(task: Entry): Promise<unknown> {
    for (let attempt = 1; ; attempt++) {
      const hasKernels = attempt === 1 && this.#trustsKernels && this.#wantsKernels();
      try {
        const result = await this.#run(task, hasKernels ? 'tuned' : 'stock');
        if (attempt === 2) this.distrustKernels();
        return result;
      } catch (error) {
        task.signal?.throwIfAborted();
        if (error instanceof Overtaken) throw error;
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

  async #run(task: Entry, setup: AppSetup): Promise<unknown> {
    task.signal?.throwIfAborted();
    if (task.isOvertaken) throw new Overtaken();
    const worker = this.#workerFor(task, setup);
    const cancel = (): void => worker.end(task.signal?.reason);
    task.signal?.addEventListener('abort', cancel);
    try {
      let result: unknown;
      for (const step of task.steps) {
        if (this.#isDone(step)) continue;
        if (task.isOvertaken) throw new Overtaken();
        result = await this.#runStep(worker, task, step);
      }
      if ((await worker.call((remote) => remote.memoryMiB())) > MAX_MEMORY_MIB) worker.end();
      return result;
    } finally {
      task.signal?.removeEventListener('abort', cancel);
    }
  }

  #workerFor(task: Task, setup: AppSetup): WorkerHandle {
    const { domain } = task;
    const [held, wanted] = [this.#worker?.calls ?? [], callsIn(task)];
    // A task that is too large by itself gains nothing from a second new worker.
    const roomMiB = Math.max(MAX_MEMORY_MIB, peakMiBOf(wanted));
    if (peakMiBOf([...held, ...wanted]) > roomMiB) this.#worker?.end();
    if (this.#worker?.setup !== setup) this.#worker?.end();
    if (domain && this.#worker?.domain && domain !== this.#worker.domain) this.#worker.end();
    if (!this.#worker || this.#worker.isEnded)
      this.#worker = new WorkerHandle(this.#spawn(), setup);
    this.#worker.domain ??= domain;
    return this.#worker;
  }

  async #runStep(worker: WorkerHandle, entry: Entry, step: Step): Promise<unknown> {
    const patienceMs = Math.max(MIN_PATIENCE_MS, PATIENCE * this.#expectedMs(step));
    const startedAtMs = performance.now();
    this.#running = { entry, step, startedAtMs };
    if (step.compiles) worker.calls.push(step.compiles);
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
      this.#estimates.record(step.name, (performance.now() - startedAtMs) / this.#scaleOf(step));
      return result;
    } finally {
      clearInterval(timer);
      this.#running = undefined;
    }
  }

  #expectedMs(step: Step): number {
    return this.#estimates.expectedMs(step.name) * this.#scaleOf(step);
  }

  #scaleOf({ name, weight = 1 }: Step): number {
    return weight * (this.#worker?.setup === 'stock' ? (SLOWDOWN_WITHOUT_KERNELS[name] ?? 1) : 1);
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
        if (entry.isOvertaken && step !== running?.step) continue;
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

function callsIn({ steps }: Task): Call[] {
  return steps.flatMap(({ compiles }) => (compiles ? [compiles] : []));
}
