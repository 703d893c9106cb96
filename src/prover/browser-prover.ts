/** The page's side of the prover: which steps each job takes, and preparation in the background. */
import type { JobOptions, Prover, ProvingJob } from '../chain/actions.ts';
import type { Command } from '../chain/command.ts';
import { callsFor, callsOf, type Call, type Purpose } from '../chain/versions.ts';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { AnswerJob, PortableProver, ProgramProof } from '../portable/prover.ts';
import { compileWeightOf, proofWeightOf } from './costs.ts';
import { Estimates } from './estimates.ts';
import { wantsKernels } from './kernel-choice.ts';
import { TaskQueue, type Step } from './task-queue.ts';

const PORTABLE: Call[] = [['TransactionDataProofs', 'meetsPolicy']];

export class BrowserProver implements Prover, PortableProver {
  readonly #proving: TaskQueue;
  /** It has a worker of its own, which never has the kernels. */
  readonly #verifying: TaskQueue;
  readonly #load: Step;
  /** The proofs that a worker with the kernels has made. */
  readonly #retractable = new Set<string>();

  constructor(spawn: () => Worker, cacheUrl: string) {
    const estimates = new Estimates();
    this.#proving = new TaskQueue(spawn, estimates, wantsKernels);
    this.#verifying = new TaskQueue(spawn, estimates, () => false);
    this.#load = {
      name: 'load',
      stage: 'loading',
      once: 'load',
      async run(remote, setup) {
        performance.mark('octa:loaded', { detail: await remote.start({ cacheUrl, setup }) });
      },
    };
  }

  /**
   * Gets an action's methods and their proving keys ready in the background, after whatever was
   * asked for before. A job carries on from what is ready by then, and the rest is dropped.
   */
  prepare(purpose: Purpose | 'portable', domain: SigningDomain): void {
    const calls = purpose === 'portable' ? PORTABLE : callsFor(purpose);
    if (calls.length === 0) return;
    const steps = this.#stepsToCompile(calls, domain);
    this.#proving
      .add({ domain, steps, isPreparation: true })
      .then(() => performance.mark('octa:prepared', { detail: calls }))
      // Whatever went wrong, the job itself will meet it again and report it.
      .catch(() => undefined);
  }

  prove(job: ProvingJob, options?: JobOptions): Promise<string> {
    const calls = callsOf(job.action);
    const prove: Step = {
      ...(calls.length > 0 ? { name: 'prove', weight: proofWeightOf(calls) } : { name: 'build' }),
      stage: 'proving',
      run: async (remote, setup) => {
        const command = await remote.prove(job);
        if (setup === 'tuned') proofsIn(command).forEach((proof) => this.#retractable.add(proof));
        return command;
      },
    };
    return this.#run(calls, job.domain, [prove], options);
  }

  retract(command: string): boolean {
    const isFromKernels = proofsIn(command).some((proof) => this.#retractable.has(proof));
    if (isFromKernels) this.#proving.distrustKernels();
    return isFromKernels;
  }

  /** No node would tell the holder of a bad portable proof, so it is checked before it is handed over. */
  answer(job: AnswerJob, options?: JobOptions): Promise<string> {
    let made: ProgramProof;
    const prove: Step = {
      name: 'prove',
      stage: 'proving',
      run: async (remote) => (made = await remote.answer(job)),
    };
    const check: Step = {
      name: 'check own proof',
      stage: 'proving',
      run: async () => {
        if (await this.verifyAnswer(made, { signal: options?.signal })) return made.proof;
        throw new Error('Its proof does not verify.');
      },
    };
    return this.#run(PORTABLE, 'testnet', [prove, check], options);
  }

  async verifyAnswer(proof: ProgramProof, options?: JobOptions): Promise<boolean> {
    const run: Step['run'] = (remote) => remote.verifyAnswer(proof);
    const steps: Step[] = [this.#load, { name: 'verify', stage: 'proving', run }];
    return (await this.#verifying.add({ ...options, steps })) as boolean;
  }

  async #run(
    calls: Call[],
    domain: SigningDomain,
    work: Step[],
    options?: JobOptions,
  ): Promise<string> {
    const steps = [...this.#stepsToCompile(calls, domain), ...work];
    const result = await this.#proving.add({ ...options, domain: calls[0] && domain, steps });
    performance.mark('octa:proved');
    return result as string;
  }

  #stepsToCompile(calls: Call[], domain: SigningDomain): Step[] {
    const compile = (call: Call): Step => ({
      name: 'compile',
      stage: 'compiling',
      weight: compileWeightOf(call),
      compiles: call,
      once: call.join('.'),
      async run(remote) {
        const [circuit, method] = call;
        const cacheUse = await remote.compile({ circuit, domain, method, withKeys: true });
        performance.mark('octa:compiled', { detail: { circuit, method, ...cacheUse } });
      },
    });
    return [this.#load, ...calls.map(compile)];
  }
}

function proofsIn(command: string): string[] {
  const { accountUpdates }: Command = JSON.parse(command);
  return accountUpdates.flatMap(({ authorization }) => authorization.proof ?? []);
}
