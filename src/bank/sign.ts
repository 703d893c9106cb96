/** The bank's part: binds a statement to a wallet and to the customer's pseudonym, and signs it. */
import { hmac } from '@noble/hashes/hmac.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { publicKeyOf, statementSignature } from '../contracts/layout/statement-signature.ts';
import { dayOf } from '../domain/calendar.ts';
import { OctaError } from '../domain/errors.ts';
import { encodePrivateKey, fromLittleEndian, SCALAR_ORDER, type KeyPair } from '../domain/keys.ts';
import { trimStatement } from '../domain/ledger.ts';
import { parseStatement, type SignedStatement, type Statement } from '../domain/statement.ts';
import { UNNAMED_ACCOUNT } from './unnamed.ts';

export interface BankKey extends KeyPair {
  /** What subjects are derived from. A rotated key carries it over from the key before. */
  subjectSecret?: string;
}

export interface Customer {
  /** The Mina address that may use the statement. */
  holder: string;
  /** The bank's id for the person, the same across their accounts. Default: the statement's id. */
  customerId?: string;
}

export function signStatement(input: Statement, key: BankKey, customer: Customer): SignedStatement {
  const statement = trimStatement(signable(input));
  const { holder } = customer;
  // Strangers must not share a subject, as all accounts without a number would.
  const { customerId = statement.id.startsWith(UNNAMED_ACCOUNT) ? holder : statement.id } =
    customer;
  const subject = deriveSubject(key, customerId);
  const binding = { holder, subject: subject.publicKey };
  const signature = statementSignature(statement, binding, key.privateKey);
  return { ...statement, bank: key.publicKey, holder, subject, signature };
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
export function deriveSubject(key: BankKey, customerId: string): KeyPair {
  return deriveKeyPair(subjectSecretOf(key), `OCTA subject v1:${customerId}`);
}

/** One way from the first private key, so that a rotated key file does not hold the old key. */
export function subjectSecretOf(key: BankKey): string {
  return key.subjectSecret ?? bytesToHex(mac(key.privateKey, 'OCTA subject secret v1'));
}

export function deriveKeyPair(secret: string, label: string): KeyPair {
  const bytes = mac(secret, label);
  const privateKey = encodePrivateKey((fromLittleEndian(bytes) % (SCALAR_ORDER - 1n)) + 1n);
  return { privateKey, publicKey: publicKeyOf(privateKey) };
}

function mac(secret: string, label: string): Uint8Array {
  return hmac(sha512, utf8ToBytes(secret), utf8ToBytes(label));
}
