/** What portable proofs need of a prover. */
import type { JobOptions } from '../chain/actions.ts';
import type { SignedStatement } from '../domain/statement.ts';
import type { ProofRequest } from './formats.ts';

export interface AnswerJob extends ProofRequest {
  statement: SignedStatement;
  /** The holder's signature on `consentMessage`. */
  consent: string;
}

/** A proof of `TransactionDataProofs`, with its public fields in decimal. */
export interface ProgramProof {
  publicInput: string[];
  publicOutput: string[];
  proof: string;
}

export interface PortableProver {
  /** Resolves to the proof's text. */
  answer(job: AnswerJob, options?: JobOptions): Promise<string>;
  /** Checks it against the pinned verification key. */
  verifyAnswer(proof: ProgramProof, options?: JobOptions): Promise<boolean>;
}
