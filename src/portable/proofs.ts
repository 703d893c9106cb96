/** Proofs that are checked off chain: no wallet for the verifier, no transaction and no fee. */
import type { JobOptions } from '../chain/actions.ts';
import type { Signer } from '../chain/client-types.ts';
import { challengeField, consentMessage } from '../contracts/layout/challenge-fields.ts';
import { encodePolicy, sameFields } from '../contracts/layout/policy-fields.ts';
import { verifyCertificate } from '../contracts/v2/layout/certificate-signature.ts';
import { dateOf, dayOf, type Day } from '../domain/calendar.ts';
import { assertEligible, assertFresh, assertUnexpired, windowEnd } from '../domain/eligibility.ts';
import { OctaError } from '../domain/errors.ts';
import type { KeyCertificate } from '../domain/key-certificate.ts';
import { decodeAddress, shortAddress } from '../domain/keys.ts';
import type { Policy } from '../domain/policy.ts';
import { bankOf, type SignedStatement } from '../domain/statement.ts';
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

/** Needs no clock: the proof names its window's end and its key's, and the verifier judges both. */
export async function makePortableProof(
  request: ProofRequest,
  { statement, signer, prover, ...options }: ProveOptions,
): Promise<PortableProof> {
  const { policy, challenge } = parseProofRequest({ ...request, version: 1 });
  assertEligible(statement, policy, { holder: signer.address });
  const { holder, certificate } = statement;
  const proved = policyInCircuit(policy, certificate);
  const consent = await signer.signFields(consentMessage(challenge, proved));
  const proof = await prover.answer({ statement, policy: proved, challenge, consent }, options);
  return {
    format: 'octa-proof',
    version: certificate ? 2 : 1,
    policy,
    challenge,
    holder,
    bank: bankOf(statement),
    ...(certificate && { certificate }),
    provedThrough: dateOf(windowEnd(statement)),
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
  const signingKey = signingKeyOf(claim);
  assertUnexpired(claim.certificate, today);

  const keyFields = (address: string): bigint[] =>
    Object.values(decodeAddress(address)).map(BigInt);
  const proved = policyInCircuit(claim.policy, claim.certificate);
  const publicInput = [challengeField(claim.challenge), ...encodePolicy(proved)].map(String);
  const publicOutput = [
    ...keyFields(claim.holder),
    ...keyFields(signingKey),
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

/**
 * The circuit knows no certificates, so the signing key takes its bank's place in the policy. The
 * other banks stay, so none of them can claim the proof by certifying the same key.
 */
function policyInCircuit(policy: Policy, certificate?: KeyCertificate): Policy {
  const banks = policy.banks.map((bank) =>
    bank === certificate?.bank ? certificate.signingKey : bank,
  );
  return { ...policy, banks };
}

/** The bank's own key, or one that this very bank certified. */
function signingKeyOf({ bank, certificate }: ProvedClaim): string {
  if (!certificate) return bank;
  if (certificate.bank !== bank) {
    throw new OctaError(
      'certificate-mismatch',
      'The certificate is from another bank than the one that the proof names.',
    );
  }
  return verifyCertificate(certificate, certificate.signingKey).signingKey;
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
