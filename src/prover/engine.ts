/** Compiles what a job needs, once, and proves with it. The browser's worker and Node both use this. */
import {
  Field,
  initializeBindings,
  Mina,
  Proof,
  PublicKey,
  Signature,
  Unconstrained,
  verify,
  type VerificationKey,
} from 'o1js';
import type { ProvingJob } from '../chain/actions.ts';
import { buildTransaction } from '../chain/build-transaction.ts';
import { PackedPolicy } from '../contracts/credit/policy.ts';
import { creditWitness } from '../contracts/credit/witness.ts';
import { FAILURES } from '../contracts/failures.ts';
import { challengeField } from '../contracts/layout/challenge-fields.ts';
import {
  pinnedKey,
  type CircuitName,
  type SigningDomain,
} from '../contracts/layout/pinned-keys.ts';
import { FAILURES as V2_FAILURES } from '../contracts/v2/failures.ts';
import { messageOf, OctaError } from '../domain/errors.ts';
import type { AnswerJob, ProgramProof } from '../portable/prover.ts';

export interface Target {
  circuit: CircuitName;
  domain: SigningDomain;
  /** The one method that is wanted for now. Without it, all are. */
  method?: string;
  /** Does now what its first proof would otherwise have to, which is mostly to build its keys. */
  withKeys?: boolean;
}

/** `only` names the method, if the circuit's others were left out. */
export type Compiler = (target: Target) => Promise<{ key: VerificationKey; only?: string }>;

/** o1js keeps its state in globals: have one engine in a process, and give it one job at a time. */
export class Engine {
  readonly #compiler: Compiler;
  readonly #compiled: { circuit: CircuitName; only?: string; hash: string }[] = [];

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
  }

  async compile(target: Target): Promise<void> {
    const { circuit, domain, method } = target;
    let compiled = this.#compiled.find(
      (done) => done.circuit === circuit && (done.only === undefined || done.only === method),
    );
    if (compiled === undefined) {
      const { key, only } = await this.#compiler(target);
      // Pickles pads each proof with a commitment that it works out once, and a dummy has that too.
      if (target.withKeys) await Proof.dummy(undefined, undefined, 2);
      this.#compiled.push((compiled = { circuit, only, hash: key.hash.toString() }));
    }
    if (compiled.hash !== pinnedKey(circuit, domain).hash) {
      throw new OctaError(
        'wrong-verification-key',
        `${circuit} did not compile to its pinned key for ${domain}. One process proves for one kind of network.`,
      );
    }
  }

  async prove(job: ProvingJob): Promise<string> {
    await initializeBindings();
    const before = Mina.activeInstance;
    try {
      const built = await withoutFigures(() => buildTransaction(job));
      for (const { lazyAuthorization: wanted } of built.transaction.accountUpdates) {
        if (wanted?.kind !== 'lazy-proof') continue;
        const circuit = wanted.ZkappClass.name as CircuitName;
        await this.compile({ circuit, domain: job.domain, method: wanted.methodName });
      }
      return await withoutFigures(async () => (await built.prove()).toJSON());
    } finally {
      Mina.setActiveInstance(before);
    }
  }

  async answer({ statement, policy, challenge, consent }: AnswerJob): Promise<ProgramProof> {
    await this.compile({ circuit: 'TransactionDataProofs', domain: 'testnet' });
    const { TransactionDataProofs } = await import('../contracts/v1/transaction-data-proofs.ts');
    return withoutFigures(async () => {
      const { proof } = await TransactionDataProofs.meetsPolicy(
        { challenge: Field(challengeField(challenge)), policy: PackedPolicy.from(policy) },
        PublicKey.fromBase58(statement.holder),
        Signature.fromBase58(consent),
        Unconstrained.from(creditWitness(statement, policy)),
      );
      return proof.toJSON();
    });
  }

  /** Needs no compile. Text that is no proof at all is false like any other. */
  async verifyAnswer(proof: ProgramProof): Promise<boolean> {
    const key = pinnedKey('TransactionDataProofs', 'testnet').data;
    return verify({ ...proof, maxProofsVerified: 0 }, key).catch(() => false);
  }
}

/** o1js's errors quote the values that broke a constraint, and those may come from a statement. */
async function withoutFigures<T>(prove: () => Promise<T>): Promise<T> {
  try {
    return await prove();
  } catch (error) {
    if (error instanceof OctaError) throw error;
    const message = messageOf(error);
    const failure = [FAILURES, V2_FAILURES]
      .flatMap(Object.values)
      .find((known) => message.includes(known));
    if (failure) throw new OctaError('proving-refused', `${failure}.`);
    // eslint-disable-next-line preserve-caught-error -- the cause is what must not get out
    throw new Error(message.split('\n')[0]!.replace(/\d+/g, '…').slice(0, 200));
  }
}
