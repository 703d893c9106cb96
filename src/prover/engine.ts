/** Compiles each circuit once, and proves with it. The browser's worker and Node both use this. */
import { Field, Mina, PublicKey, Signature, Unconstrained, verify, type Cache } from 'o1js';
import { circuitOf, type ProvingJob } from '../chain/actions.ts';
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
import { TransactionDataProofs } from '../contracts/transaction-data-proofs.ts';
import { messageOf, OctaError } from '../domain/errors.ts';
import type { AnswerJob, ProgramProof } from '../portable/prover.ts';
import { compileCircuit } from './circuits.ts';

export type CacheSource = (
  circuit: CircuitName,
  domain: SigningDomain,
  method?: string,
) => Promise<Cache>;

/** o1js keeps its state in globals: have one engine in a process, and give it one job at a time. */
export class Engine {
  readonly #cacheFor: CacheSource;
  readonly #compiled = new Map<CircuitName, string>();

  constructor(cacheFor: CacheSource) {
    this.#cacheFor = cacheFor;
  }

  /** Proving keys are built at their first proof, except those of `method`, which are built now. */
  async compile(circuit: CircuitName, domain: SigningDomain, method?: string): Promise<void> {
    const pinned = pinnedKey(circuit, domain).hash;
    if (!this.#compiled.has(circuit)) {
      const { hash } = await compileCircuit(
        circuit,
        domain,
        await this.#cacheFor(circuit, domain, method),
      );
      this.#compiled.set(circuit, hash.toString());
    }
    if (this.#compiled.get(circuit) !== pinned) {
      throw new OctaError(
        'wrong-verification-key',
        `${circuit} did not compile to its pinned key for ${domain}. One process proves for one kind of network.`,
      );
    }
  }

  async prove(job: ProvingJob): Promise<string> {
    const circuit = circuitOf(job.action);
    if (circuit) await this.compile(circuit, job.domain);
    const before = Mina.activeInstance;
    try {
      return await withoutFigures(async () =>
        (await (await buildTransaction(job)).prove()).toJSON(),
      );
    } finally {
      Mina.setActiveInstance(before);
    }
  }

  async answer({ statement, policy, challenge, consent }: AnswerJob): Promise<string> {
    await this.compile('TransactionDataProofs', 'testnet');
    return withoutFigures(async () => {
      const { proof } = await TransactionDataProofs.meetsPolicy(
        { challenge: Field(challengeField(challenge)), policy: PackedPolicy.from(policy) },
        PublicKey.fromBase58(statement.holder),
        Signature.fromBase58(consent),
        Unconstrained.from(creditWitness(statement, policy)),
      );
      return proof.toJSON().proof;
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
    const failure = Object.values(FAILURES).find((known) => message.includes(known));
    if (failure) throw new OctaError('proving-refused', `${failure}.`);
    // eslint-disable-next-line preserve-caught-error -- the cause is what must not get out
    throw new Error(message.split('\n')[0]!.replace(/\d+/g, '…').slice(0, 200));
  }
}
