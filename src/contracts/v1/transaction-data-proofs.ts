/** The credit circuit as a program of its own, for proofs that are checked off chain. */
import { Field, PublicKey, Signature, Struct, UInt32, Unconstrained, ZkProgram } from 'o1js';
import { proveCredit } from '../credit/credit.ts';
import { PackedPolicy } from '../credit/policy.ts';
import type { CreditWitness } from '../credit/witness.ts';
import { FAILURES } from '../failures.ts';
import { PREFIXES } from '../layout/prefixes.ts';
import { assertSigned } from '../schnorr.ts';

export class Question extends Struct({ challenge: Field, policy: PackedPolicy }) {}

/** The subject stays private, so a verifier cannot look up the holder's loans by it. */
export class Answer extends Struct({ holder: PublicKey, bank: PublicKey, lastDay: UInt32 }) {}

interface Shape {
  publicInput: typeof Question;
  publicOutput: typeof Answer;
  methods: {
    meetsPolicy: {
      privateInputs: [typeof PublicKey, typeof Signature, typeof Unconstrained.provable];
    };
  };
}

export const TransactionDataProofs: ReturnType<typeof ZkProgram<Shape>> = ZkProgram({
  name: 'TransactionDataProofs',
  publicInput: Question,
  publicOutput: Answer,
  methods: {
    meetsPolicy: {
      privateInputs: [PublicKey, Signature, Unconstrained.provable],
      /**
       * Proves: what `proveCredit` proves, and that the holder signed this challenge and policy.
       * Assumes: the verifier chose the challenge, and holds `lastDay` against the policy's age.
       */
      async method(
        question: Question,
        holder: PublicKey,
        consent: Signature,
        witness: Unconstrained<CreditWitness>,
      ): Promise<{ publicOutput: Answer }> {
        const message = [Field(PREFIXES.challenge), ...Question.toFields(question)];
        assertSigned(consent, holder, message, FAILURES.holderDidNotSign);
        const { bank, lastDay } = proveCredit(question.policy, holder, witness);
        return { publicOutput: { holder, bank, lastDay } };
      },
    },
  },
});
