/** The certificate of a bank's signing key, made and checked without o1js. */
import Client from 'mina-signer';
import { dayOf } from '../../../domain/calendar.ts';
import { OctaError } from '../../../domain/errors.ts';
import { parseCertificate, type KeyCertificate } from '../../../domain/key-certificate.ts';
import { decodeAddress, type KeyPair } from '../../../domain/keys.ts';
import { PREFIXES } from './prefixes.ts';

const signer = new Client({ network: 'testnet' });

export function certifyKey(bank: KeyPair, signingKey: string, through: string): KeyCertificate {
  const claim = { version: 1, bank: bank.publicKey, signingKey, through, signature: '' };
  const certificate = parseCertificate(claim);
  const { signature } = signer.signFields(certifiedMessage(certificate), bank.privateKey);
  return { ...certificate, signature };
}

/**
 * Reads a certificate from parsed JSON, and checks that its bank signed it for this signing key.
 * Whether it has expired is for the caller's clock to say.
 */
export function verifyCertificate(input: unknown, signingKey: string): KeyCertificate {
  const certificate = parseCertificate(input);
  if (certificate.signingKey !== signingKey) {
    const message = 'The certificate is for another key than the one that signed the statement.';
    throw new OctaError('certificate-mismatch', message);
  }
  const { bank: publicKey, signature } = certificate;
  try {
    const data = certifiedMessage(certificate);
    if (signer.verifyFields({ data, publicKey, signature })) return certificate;
  } catch {
    // Text that is no signature is no better than a wrong one.
  }
  throw new OctaError(
    'certificate-altered',
    "The bank's signature does not match: the certificate was altered after it was signed.",
  );
}

function certifiedMessage({ signingKey, through }: KeyCertificate): bigint[] {
  const { x, isOdd } = decodeAddress(signingKey);
  return [PREFIXES.certificate, x, BigInt(isOdd), BigInt(dayOf(through))];
}
