/** The page's side of the prover: which steps each job takes, and preparation in the background. */
import type { JobOptions, Prover, ProvingJob } from '../chain/actions.ts';
import type { Command } from '../chain/command.ts';
import { callsFor, callsOf, type Call, type Purpose } from '../chain/versions.ts';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { AnswerJob, PortableProver, ProgramProof } from '../portable/prover.ts';
import { Estimates } from './estimates.ts';
import { wantsKernels } from './kernel-choice.ts';
import { TaskQueue, type Step } from './task-queue.ts';

const PORTABLE: Call[] = [['TransactionDataProofs', 'meetsPolicy']];

interface Need {
  methods: Call[];
  domain: SigningDomain;
}

export class BrowserProver implements Prover, PortableProver {
  readonly #proving: TaskQueue;
  /** It has a worker of its own, which never has the kernels. */
  readonly #verifying: TaskQueue;
  readonly #load: Step;
  /** The proofs that a worker with the kernels has made. */
  readonly #retractable = new Set<string>();
  #preparing: (Need & { abort: AbortController }) | undefined;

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
   * Gets an action's methods and their proving keys ready in the background. A job for one of their
   * circuits carries on from there, and any other job ends the preparation at once.
   */
  prepare(purpose: Purpose | 'portable', domain: SigningDomain): void {
    const need = { methods: purpose === 'portable' ? PORTABLE : callsFor(purpose), domain };
    if (!this.#proving.isIdle || need.methods.length === 0) return;
    const abort = new AbortController();
    this.#preparing = { ...need, abort };
    this.#proving
      .add({ domain, steps: this.#stepsToCompile(need, true), signal: abort.signal })
      .then(() => performance.mark('octa:prepared'))
      // Whatever went wrong, the job itself will meet it again and report it.
      .catch(() => undefined)
      .finally(() => (this.#preparing = undefined));
  }

  prove(job: ProvingJob, options?: JobOptions): Promise<string> {
    const { action, domain } = job;
    const methods = callsOf(action);
    const prove: Step = {
      name: 'statement' in action ? 'prove credit' : methods[0] ? 'prove small' : 'build',
      stage: 'proving',
      run: async (remote, setup) => {
        const command = await remote.prove(job);
        if (setup === 'tuned') proofsIn(command).forEach((proof) => this.#retractable.add(proof));
        return command;
      },
    };
    return this.#run({ methods, domain }, [prove], options);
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
      name: 'prove credit',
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
    return this.#run({ methods: PORTABLE, domain: 'testnet' }, [prove, check], options);
  }

  async verifyAnswer(proof: ProgramProof, options?: JobOptions): Promise<boolean> {
    const run: Step['run'] = (remote) => remote.verifyAnswer(proof);
    const steps: Step[] = [this.#load, { name: 'verify', stage: 'proving', run }];
    return (await this.#verifying.add({ ...options, steps })) as boolean;
  }

  async #run(need: Need, work: Step[], options?: JobOptions): Promise<string> {
    const preparing = this.#preparing;
    const isWanted =
      preparing?.domain === need.domain &&
      preparing.methods.some(([prepared]) => need.methods.some(([one]) => one === prepared));
    if (!isWanted) preparing?.abort.abort();

    const steps = [...this.#stepsToCompile(need, false), ...work];
    const domain = need.methods[0] && need.domain;
    const result = await this.#proving.add({ ...options, domain, steps });
    performance.mark('octa:proved');
    return result as string;
  }

  #stepsToCompile({ methods, domain }: Need, withKeys: boolean): Step[] {
    const compile = ([circuit, method]: Call): Step => ({
      name: withKeys ? 'compile with keys' : 'compile',
      stage: 'compiling',
      once: `${circuit}.${method}`,
      async run(remote) {
        const cacheUse = await remote.compile({ circuit, domain, method, withKeys });
        performance.mark('octa:compiled', { detail: { circuit, method, ...cacheUse } });
      },
    });
    return [this.#load, ...methods.map(compile)];
  }
}

function proofsIn(command: string): string[] {
  const { accountUpdates }: Command = JSON.parse(command);
  return accountUpdates.flatMap(({ authorization }) => authorization.proof ?? []);
}
