import { expect, test } from 'vitest';
import { statementOf } from '../../tests/support/statements.ts';
import { randomKeyPair, verifyStatement } from '../contracts/layout/statement-signature.ts';
import { dayOf } from '../domain/calendar.ts';
import { bankOf } from '../domain/statement.ts';
import { newSigningKey, parseKeyFile, parseSigningKey, rotateKey } from './key-file.ts';
import { signStatement } from './sign.ts';

const [TODAY, LAST] = [dayOf('2026-12-21'), dayOf('2027-03-31')];
const [bank, stranger] = [randomKeyPair(), randomKeyPair()];
const key = newSigningKey(bank, LAST, TODAY);
const november = statementOf({ from: '2026-11-01', to: '2026-11-30' });
const sign = (by, today = TODAY) =>
  signStatement(november, by, { holder: stranger.publicKey }, today);

test.each([
  ['a first key', bank],
  ['a rotated key', rotateKey(bank)],
])('%s that has signed by itself keeps its name and subjects under signing keys', (_, lasting) => {
  const file = JSON.stringify(newSigningKey(lasting, LAST, TODAY));
  expect(file).not.toContain(lasting.privateKey);
  const signed = verifyStatement(sign(parseSigningKey(JSON.parse(file))));
  expect([bankOf(signed), signed.subject]).toEqual([lasting.publicKey, sign(bank).subject]);
  expect([lasting.publicKey, key.certificate.signingKey]).not.toContain(signed.bank);
});

test('a signing key signs on its last day, and on no later one', () => {
  expect(sign(key, LAST).certificate).toEqual(key.certificate);
  expect(() => sign(key, LAST + 1)).toThrow('The signing key expired on 2027-03-31');
});

test('a signing key lasts from today to two years', () => {
  const through = (date) => newSigningKey(bank, dayOf(date), TODAY).certificate.through;
  expect(['2026-12-21', '2028-12-21'].map(through)).toEqual(['2026-12-21', '2028-12-21']);
  expect(() => through('2026-12-20')).toThrow('2026-12-20 is past: today is 2026-12-21');
  expect(() => through('2028-12-22')).toThrow('two years at most: through 2028-12-21');
});

test.each([
  ['does not match its certificate', { privateKey: stranger.privateKey }],
  ['certificate was altered', { certificate: { ...key.certificate, through: '2028-03-31' } }],
  ['certificate is missing', { certificate: undefined }],
  ['subjectSecret must be text', { subjectSecret: undefined }],
  ['version must be 2', { version: 3 }],
])('a signing key is refused: %s', (message, changes) => {
  expect(() => parseSigningKey({ ...key, ...changes })).toThrow(message);
});

test('a signing key is no wallet and no lasting key', () => {
  expect(() => parseKeyFile(key)).toThrow('This is a signing key');
});
