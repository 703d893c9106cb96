import { expect, test } from 'vitest';
import { signedFor, statementOf } from '../../../tests/support/statements.ts';
import { bankOf } from '../../domain/statement.ts';
import { certifyKey } from '../v2/layout/certificate-signature.ts';
import { randomKeyPair, verifyStatement } from './statement-signature.ts';

const [bank, signing, thief] = [randomKeyPair(), randomKeyPair(), randomKeyPair()];
const certificate = certifyKey(bank, signing.publicKey, '2027-03-31');
const signedBy = (key) =>
  signedFor(thief.publicKey, statementOf({ from: '2026-11-01', to: '2026-11-30' }), key);

test('a statement under a certified key is its bank’s, and keeps the certificate', () => {
  const verified = verifyStatement({ ...signedBy(signing), certificate });
  expect([bankOf(verified), verified.certificate]).toEqual([bank.publicKey, certificate]);
});

test.each([
  ['certificate-mismatch', "another key's", thief, certificate],
  ['certificate-altered', 'a redirected', thief, { ...certificate, signingKey: thief.publicKey }],
  ['certificate-altered', 'a prolonged', signing, { ...certificate, through: '2027-04-01' }],
  [
    'certificate-altered',
    'a self-made',
    thief,
    { ...certifyKey(thief, thief.publicKey, '2027-03-31'), bank: bank.publicKey },
  ],
])('%s: %s certificate', (code, _, key, forged) => {
  expect(() => verifyStatement({ ...signedBy(key), certificate: forged })).toThrow(
    expect.objectContaining({ code }),
  );
});
