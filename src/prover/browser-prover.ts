/** The page's side of the prover: which steps each job takes, and preparation in the background. */
import { circuitOf, type JobOptions, type Prover, type ProvingJob } from '../chain/actions.ts';
import type { CircuitName, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { AnswerJob, PortableProver, ProgramProof } from '../portable/prover.ts';
import type { StepName } from './estimates.ts';
import type { Step, TaskQueue } from './task-queue.ts';

interface Need {
  circuit?: CircuitName;
  domain: SigningDomain;
}

export class BrowserProver implements Prover, PortableProver {
  readonly #queue: TaskQueue;
  readonly #cacheUrl: string;
  #preparing: (Need & { abort: AbortController }) | undefined;

  constructor(queue: TaskQueue, cacheUrl: string) {
    this.#queue = queue;
    this.#cacheUrl = cacheUrl;
  }

  /**
   * Gets a circuit ready in the background, with the proving keys of `method` if one is named. A job
   * for that circuit carries on from there, and any other job ends the preparation at once.
   */
  prepare(circuit: CircuitName, domain: SigningDomain, method?: string): void {
    if (!this.#queue.isIdle) return;
    const abort = new AbortController();
    this.#preparing = { circuit, domain, abort };
    const steps = this.#stepsToCompile({ circuit, domain }, method);
    this.#queue
      .add({ domain, steps, signal: abort.signal })
      .then(() => performance.mark('octa:prepared'))
      // Whatever went wrong, the job itself will meet it again and report it.
      .catch(() => undefined)
      .finally(() => (this.#preparing = undefined));
  }

  prove(job: ProvingJob, options?: JobOptions): Promise<string> {
    const circuit = circuitOf(job.action);
    const name = job.action.kind === 'request' ? 'prove credit' : circuit ? 'prove small' : 'build';
    return this.#run({ circuit, domain: job.domain }, name, (remote) => remote.prove(job), options);
  }

  answer(job: AnswerJob, options?: JobOptions): Promise<string> {
    const need: Need = { circuit: 'TransactionDataProofs', domain: 'testnet' };
    return this.#run(need, 'prove credit', (remote) => remote.answer(job), options);
  }

  verifyAnswer(proof: ProgramProof, options?: JobOptions): Promise<boolean> {
    const need: Need = { domain: 'testnet' };
    return this.#run(need, 'verify', (remote) => remote.verifyAnswer(proof), options);
  }

  async #run<T>(need: Need, name: StepName, run: Step['run'], options?: JobOptions): Promise<T> {
    const preparing = this.#preparing;
    const isWanted = preparing?.circuit === need.circuit && preparing?.domain === need.domain;
    if (!isWanted) preparing?.abort.abort();

    const steps: Step[] = [...this.#stepsToCompile(need), { name, stage: 'proving', run }];
    const domain = need.circuit && need.domain;
    const result = await this.#queue.add({ ...options, domain, steps });
    performance.mark('octa:proved', { detail: { step: name } });
    return result as T;
  }

  #stepsToCompile({ circuit, domain }: Need, method?: string): Step[] {
    const load: Step = {
      name: 'load',
      stage: 'loading',
      once: 'load',
      run: (remote) => remote.start({ cacheUrl: this.#cacheUrl, setup: 'tuned' }),
    };
    if (circuit === undefined) return [load];
    const compile: Step = {
      name: method ? 'compile with keys' : `compile ${circuit}`,
      stage: 'compiling',
      once: circuit,
      async run(remote) {
        const detail = { circuit, ...(await remote.compile(circuit, domain, method)) };
        performance.mark('octa:compiled', { detail });
      },
    };
    return [load, compile];
  }
}
