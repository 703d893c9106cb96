/** Proofs that are checked off chain: no wallet for the verifier, no transaction and no fee. */
import type { JobOptions } from '../chain/actions.ts';
import type { Signer } from '../chain/client-types.ts';
import { challengeField, consentMessage } from '../contracts/layout/challenge-fields.ts';
import { encodePolicy, sameFields } from '../contracts/layout/policy-fields.ts';
import { dateOf, dayOf, type Day } from '../domain/calendar.ts';
import { assertEligible, assertFresh, windowEnd } from '../domain/eligibility.ts';
import { OctaError } from '../domain/errors.ts';
import { decodeAddress, shortAddress } from '../domain/keys.ts';
import type { Policy } from '../domain/policy.ts';
import type { SignedStatement } from '../domain/statement.ts';
import {
  parsePortableProof,
  parseProofRequest,
  verifierOf,
  type PortableProof,
  type ProofRequest,
  type ProvedClaim,
} from './formats.ts';
import type { PortableProver } from './prover.ts';

export interface ProveOptions extends JobOptions {
  /** From `verifyStatement`. */
  statement: SignedStatement;
  /** The statement's holder, whose signature makes a stolen statement useless. */
  signer: Pick<Signer, 'address' | 'signFields'>;
  prover: PortableProver;
}

export interface VerifyOptions extends JobOptions {
  today: Day;
  prover: PortableProver;
}

/** Needs no clock: the proof names its window's end, and the verifier judges the age. */
export async function makePortableProof(
  request: ProofRequest,
  { statement, signer, prover, ...options }: ProveOptions,
): Promise<PortableProof> {
  const { policy, challenge } = parseProofRequest({ ...request, version: 1 });
  assertEligible(statement, policy, { holder: signer.address });
  const consent = await signer.signFields(consentMessage(challenge, policy));
  const proof = await prover.answer({ statement, policy, challenge, consent }, options);
  const { holder, bank } = statement;
  const provedThrough = dateOf(windowEnd(statement));
  return {
    format: 'octa-proof',
    version: 1,
    policy,
    challenge,
    holder,
    bank,
    provedThrough,
    proof,
  };
}

/** Resolves to what was proved, or throws the reason why the file does not answer the request. */
export async function verifyPortableProof(
  input: unknown,
  request: ProofRequest,
  { today, prover, ...options }: VerifyOptions,
): Promise<ProvedClaim> {
  const { format, version, proof, ...claim } = parsePortableProof(input);
  assertAnswers(claim, request);
  assertFresh(dayOf(claim.provedThrough), request.policy, today);

  const keyFields = (address: string): bigint[] =>
    Object.values(decodeAddress(address)).map(BigInt);
  const publicInput = [challengeField(claim.challenge), ...encodePolicy(claim.policy)].map(String);
  const publicOutput = [
    ...keyFields(claim.holder),
    ...keyFields(claim.bank),
    dayOf(claim.provedThrough),
  ].map(String);
  if (!(await prover.verifyAnswer({ publicInput, publicOutput, proof }, options))) {
    throw new OctaError(
      'proof-altered',
      'The proof does not hold: the file was altered or forged.',
    );
  }
  const verifier = verifierOf(claim);
  return verifier === undefined ? claim : { ...claim, verifier };
}

function assertAnswers(claim: ProvedClaim, { policy, challenge }: ProofRequest): void {
  if (claim.challenge !== challenge) {
    throw new OctaError('proof-wrong-challenge', 'The proof answers another challenge.');
  }
  if (!policy.banks.includes(claim.bank)) {
    throw new OctaError(
      'bank-untrusted',
      `The proof rests on a bank (${shortAddress(claim.bank)}) that the policy does not trust.`,
    );
  }
  const inOrder = (of: Policy): bigint[] => encodePolicy({ ...of, banks: of.banks.toSorted() });
  if (!sameFields(inOrder(claim.policy), inOrder(policy))) {
    throw new OctaError('proof-wrong-policy', 'The proof was made for another policy.');
  }
}
