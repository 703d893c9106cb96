/** The bank's part: binds a statement to a wallet and to the customer's pseudonym, and signs it. */
import { hmac } from '@noble/hashes/hmac.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { publicKeyOf, statementSignature } from '../contracts/layout/statement-signature.ts';
import { dayAt, dayOf, type Day } from '../domain/calendar.ts';
import { OctaError } from '../domain/errors.ts';
import { daysLeft, type KeyCertificate } from '../domain/key-certificate.ts';
import { encodePrivateKey, fromLittleEndian, SCALAR_ORDER, type KeyPair } from '../domain/keys.ts';
import { trimStatement } from '../domain/ledger.ts';
import { parseStatement, type SignedStatement, type Statement } from '../domain/statement.ts';
import { UNNAMED_ACCOUNT } from './unnamed.ts';

/** A bank's lasting key: the one that policies name. */
export interface BankKey extends KeyPair {
  /** What subjects are derived from. A rotated key carries it over from the key before. */
  subjectSecret?: string;
}

/**
 * A key that signs for a bank until a day. Its public half is in the certificate alone, so that
 * nobody publishes it as the bank's, and a reader that knows no certificates refuses the file.
 */
export interface CertifiedKey {
  version: 2;
  privateKey: string;
  subjectSecret: string;
  certificate: KeyCertificate;
}

export type SigningKey = BankKey | CertifiedKey;

export interface Customer {
  /** The Mina address that may use the statement. */
  holder: string;
  /** The bank's id for the person, the same across their accounts. Default: the statement's id. */
  customerId?: string;
}

export function signStatement(
  input: Statement,
  key: SigningKey,
  customer: Customer,
  today: Day = dayAt(Date.now()),
): SignedStatement {
  assertCanSign(key, today);
  const statement = trimStatement(signable(input));
  const { holder } = customer;
  // Strangers must not share a subject, as all accounts without a number would.
  const { customerId = statement.id.startsWith(UNNAMED_ACCOUNT) ? holder : statement.id } =
    customer;
  const subject = deriveSubject(key, customerId);
  const binding = { holder, subject: subject.publicKey };
  const signature = statementSignature(statement, binding, key.privateKey);
  return { ...statement, ...signerOf(key), holder, subject, signature };
}

/** How a statement names the key. `bankOf` this is the bank. */
export function signerOf(key: SigningKey): Pick<SignedStatement, 'bank' | 'certificate'> {
  return 'certificate' in key
    ? { bank: key.certificate.signingKey, certificate: key.certificate }
    : { bank: key.publicKey };
}

export function assertCanSign(key: SigningKey, today: Day = dayAt(Date.now())): void {
  const { certificate } = signerOf(key);
  if (certificate && daysLeft(certificate, today) < 0) {
    throw new OctaError(
      'signing-key-expired',
      `The signing key expired on ${certificate.through}. Make a new one with "octa keygen --certify-with".`,
    );
  }
}

/** A statement that knows of every day that it covers. A verifier does not ask for this. */
export function signable(input: unknown): Statement {
  const statement = parseStatement(input);
  const { to, timestamp } = statement;
  if (dayOf(to) <= dayOf(timestamp)) return statement;
  throw new OctaError(
    'statement-dates',
    `The statement runs to ${to}, after its own timestamp (${timestamp.slice(0, 10)}), so it claims days that had not come.`,
  );
}

/** The customer's pseudonym: the same every time, and unlinkable without the bank's secret. */
export function deriveSubject(key: SigningKey, customerId: string): KeyPair {
  return deriveKeyPair(subjectSecretOf(key), `OCTA subject v1:${customerId}`);
}

/** One way from the first private key, so that no later key file holds that key. */
export function subjectSecretOf(key: SigningKey): string {
  return key.subjectSecret ?? bytesToHex(mac(key.privateKey, 'OCTA subject secret v1'));
}

function deriveKeyPair(secret: string, label: string): KeyPair {
  const bytes = mac(secret, label);
  const privateKey = encodePrivateKey((fromLittleEndian(bytes) % (SCALAR_ORDER - 1n)) + 1n);
  return { privateKey, publicKey: publicKeyOf(privateKey) };
}

function mac(secret: string, label: string): Uint8Array {
  return hmac(sha512, utf8ToBytes(secret), utf8ToBytes(label));
}
