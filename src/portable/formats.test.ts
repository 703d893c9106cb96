import { expect, test } from 'vitest';
import { policyOf } from '../../tests/support/statements.ts';
import {
  decodeProofRequest,
  encodeProofRequest,
  newProofRequest,
  parsePortableProof,
  verifierOf,
} from './formats.ts';

test('each request has a fresh challenge, and comes back whole from its link', () => {
  const [first, second] = [newProofRequest(policyOf()), newProofRequest(policyOf())];
  expect(first.challenge).not.toBe(second.challenge);
  const request = { ...first, challenge: 'Flat 12, Große Straße #3' };
  expect(decodeProofRequest(`#${encodeProofRequest(request)}`)).toEqual(request);
});

test('a link that is cut short, or holds a bad policy, names the cause', () => {
  const link = encodeProofRequest(newProofRequest(policyOf()));
  expect(() => decodeProofRequest(link.slice(0, -20))).toThrow('cut short');
  const bad = encodeProofRequest(newProofRequest(policyOf({ months: 13 })));
  expect(() => decodeProofRequest(bad)).toThrow('months must be a whole number from 1 to 12');
});

test('a request names its verifier inside the challenge, which the holder signs', () => {
  const request = newProofRequest(policyOf(), '  Müller &\n Sons ');
  expect(request.challenge).toMatch(/^for "Müller & Sons" [\da-f]{32}$/);
  expect(verifierOf(decodeProofRequest(encodeProofRequest(request)))).toBe('Müller & Sons');
  expect(verifierOf(newProofRequest(policyOf()))).toBeUndefined();
});

test.each([' ', 'x'.repeat(101), 'A" B', 'A\u202eB'])('%j is no name for a verifier', (name) => {
  expect(() => newProofRequest(policyOf(), name)).toThrow('Say who is asking');
});

test.each([[null], [7], [[]], [policyOf()]])('%j is not a proof', (input) => {
  expect(() => parsePortableProof(input)).toThrow('not an OCTA proof');
});

test('a proof of a later version says so', () => {
  expect(() => parsePortableProof({ format: 'octa-proof', version: 3 })).toThrow(
    'version must be 1 or 2',
  );
});
