/** The bank's signature on a statement, made and checked without o1js. */
import Client from 'mina-signer';
import { OctaError } from '../../domain/errors.ts';
import type { KeyPair } from '../../domain/keys.ts';
import {
  parseSignedStatement,
  unsigned,
  type SignedStatement,
  type Statement,
} from '../../domain/statement.ts';
import { verifyCertificate } from '../v2/layout/certificate-signature.ts';
import {
  signedMessage,
  statementFields,
  type Binding,
  type StatementFields,
} from './statement-fields.ts';

/** Signatures on fields are the same on every network. */
const signer = new Client({ network: 'testnet' });

export function statementSignature(
  statement: Statement,
  binding: Binding,
  bankPrivateKey: string,
): string {
  const message = signedMessage(statementFields(statement, binding), BigInt);
  return signer.signFields(message, bankPrivateKey).signature;
}

export function fieldsOf(signed: SignedStatement): StatementFields<bigint> {
  const binding = { holder: signed.holder, subject: signed.subject.publicKey };
  return statementFields(unsigned(signed), binding);
}

/**
 * Reads a signed statement from parsed JSON, and checks that it is just as its bank signed it.
 * The fields are worked out afresh from the transactions, so a bank cannot show the customer one
 * history and sign another. Whether to trust that bank is for a policy to say, and whether its
 * certificate has expired is for `assertUsable`.
 */
export function verifyStatement(input: unknown): SignedStatement {
  const signed = parseSignedStatement(input);
  const { bank: publicKey, certificate, signature, subject } = signed;
  const data = signedMessage(fieldsOf(signed), BigInt);
  if (!holds(() => signer.verifyFields({ data, publicKey, signature }))) {
    throw new OctaError(
      'statement-altered',
      "The bank's signature does not match: the statement was altered after it was signed.",
    );
  }
  if (certificate) verifyCertificate(certificate, publicKey);
  if (!isKeyPair(subject)) {
    throw new OctaError(
      'statement-altered',
      "The statement was altered: the subject's private key does not match its public key.",
    );
  }
  return signed;
}

export function isKeyPair({ privateKey, publicKey }: KeyPair): boolean {
  return holds(() => publicKeyOf(privateKey) === publicKey);
}

export function publicKeyOf(privateKey: string): string {
  return signer.derivePublicKey(privateKey);
}

export function randomKeyPair(): KeyPair {
  const { privateKey, publicKey } = signer.genKeys();
  return { privateKey, publicKey };
}

/** mina-signer throws on text that is no key or signature, where the answer is simply no. */
function holds(check: () => boolean): boolean {
  try {
    return check();
  } catch {
    return false;
  }
}
