/** The credit circuit, for a bank whose lasting key may have certified the key that signed. */
import { Bool, Field, Provable, PublicKey, Signature, UInt32, type Unconstrained } from 'o1js';
import { dayOf } from '../../domain/calendar.ts';
import type { KeyCertificate } from '../../domain/key-certificate.ts';
import { encodePrivateKey } from '../../domain/keys.ts';
import type { Policy } from '../../domain/policy.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import { proveCredit, type Credit } from '../credit/credit.ts';
import type { PackedPolicy } from '../credit/policy.ts';
import { creditWitness, hintsFor, type CreditWitness } from '../credit/witness.ts';
import { publicKeyOf } from '../layout/statement-signature.ts';
import { assertSigned } from '../schnorr.ts';
import { FAILURES } from './failures.ts';
import { certifyKey } from './layout/certificate-signature.ts';
import { PREFIXES } from './layout/prefixes.ts';

export interface CertifiedWitness extends CreditWitness {
  /** Whether the certificate's bank is the statement's. If not, the signing key itself is. */
  isCertified: boolean;
  certificate: KeyCertificate;
  /** `hints.paidMonths`, for the lender's question. */
  questionPaidMonths: boolean[];
}

export interface CertifiedCredit extends Credit {
  /** The last day on which the signing key counts. */
  certifiedThroughDay: Field;
}

/** Checks nothing, as `creditWitness` does not. */
export function certifiedWitness(
  statement: SignedStatement,
  policy: Policy,
  question = policy,
): CertifiedWitness {
  const { certificate } = statement;
  const witness = creditWitness(statement, policy);
  return {
    ...witness,
    isCertified: certificate !== undefined,
    certificate: certificate ?? fillerFor(statement.bank),
    questionPaidMonths: hintsFor(witness.fields, question).paidMonths,
  };
}

/**
 * Proves: what `proveCredit` proves, where the bank either signed the statement itself, or
 * certified the key that did through the day in the result.
 * Assumes: the caller holds the present day against that one too. A statement's own date would
 * not do, as the thief of a key can write any.
 */
export function proveCertifiedCredit(
  policy: PackedPolicy,
  holder: PublicKey,
  witness: Unconstrained<CertifiedWitness>,
): CertifiedCredit {
  const certificate = (): KeyCertificate => witness.get().certificate;
  const isCertified = Provable.witness(Bool, () => witness.get().isCertified);
  const certifier = Provable.witness(PublicKey, () => PublicKey.fromBase58(certificate().bank));
  const through = Provable.witness(UInt32, () => UInt32.from(dayOf(certificate().through))).value;
  const signed = Provable.witness(Signature, () => Signature.fromBase58(certificate().signature));

  const credit = proveCredit(policy, holder, witness, (signer) => {
    const message = [Field(PREFIXES.certificate), ...signer.toFields(), through];
    assertSigned(signed, certifier, message, FAILURES.badCertificate);
    return Provable.if(isCertified, certifier, signer);
  });
  return { ...credit, certifiedThroughDay: through };
}

/** A circuit cannot skip a check, so a bank that signs for itself gets a certificate from nobody. */
function fillerFor(signingKey: string): KeyCertificate {
  const privateKey = encodePrivateKey(1n);
  return certifyKey({ privateKey, publicKey: publicKeyOf(privateKey) }, signingKey, '9999-12-31');
}
