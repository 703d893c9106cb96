import fc from 'fast-check';
import Client from 'mina-signer';
import { Field, Poseidon, PrivateKey, Provable, PublicKey, Scalar, Signature } from 'o1js';
import { describe, expect, test } from 'vitest';
import { cheatOnWitnesses, outcomeOf, variable } from '../../tests/support/circuits.ts';
import { FAILURES } from './failures.ts';
import { assertSigned } from './schnorr.ts';

const signer = new Client({ network: 'testnet' });

function sign(secret, data) {
  const privateKey = PrivateKey.fromBigInt(secret);
  const { signature } = signer.signFields(data, privateKey.toBase58());
  return { key: privateKey.toPublicKey(), data, signature: Signature.fromBase58(signature) };
}

function outcome({ key, data, signature }, lies) {
  const check = Provable.runAndCheck(() => {
    const inputs = [variable(Signature, signature), variable(PublicKey, key)];
    const message = data.map((value) => variable(Field, value));
    if (lies) cheatOnWitnesses(lies);
    assertSigned(...inputs, message, FAILURES.badSignature);
  });
  return outcomeOf(check);
}

const negated = ({ x, isOdd }) => PublicKey.from({ x, isOdd: isOdd.not() });

test('it agrees with o1js and mina-signer, on signatures and on near misses', async () => {
  const agrees = async (secret, data) => {
    const signed = sign(secret, data);
    const { r, s } = signed.signature;
    const { x, y } = signed.key.toGroup();
    const hash = Poseidon.hashWithPrefix('CodaSignature*******', [...data.map(Field), x, y, r]);
    // The same x as the signer's nonce, and an odd y.
    const mirrored = Scalar.from(2n * hash.toBigInt() * secret - s.toBigInt());

    for (const [isValid, claim] of [
      [true, signed],
      [false, { ...signed, key: negated(signed.key) }],
      [false, { ...signed, data: [...data, 0n] }],
      [false, { ...signed, signature: new Signature(r, mirrored) }],
      [false, { ...signed, signature: new Signature(r.add(1), s) }],
    ]) {
      const [publicKey, signature] = [claim.key.toBase58(), claim.signature.toBase58()];
      expect(signer.verifyFields({ data: claim.data, publicKey, signature })).toBe(isValid);
      expect(claim.signature.verify(claim.key, claim.data.map(Field)).toBoolean()).toBe(isValid);
      expect(await outcome(claim)).toBe(isValid ? 'holds' : 'badSignature');
    }
  };
  const data = fc.array(fc.bigInt(0n, Field.ORDER - 1n), { minLength: 1, maxLength: 3 });
  await fc.assert(fc.asyncProperty(fc.bigInt(1n, Scalar.ORDER - 1n), data, agrees), {
    seed: 5,
    numRuns: 6,
  });
});

describe('a cheating prover cannot', () => {
  // The gadget's first four witnesses are the key's y, then its lowest, middle and top bits.
  const signed = sign(7n, [1n]);
  const y = signed.key.toGroup().y.toBigInt();
  const forOppositeKey = { ...signed, key: negated(signed.key) };

  test("give the signer's y for the opposite key", async () => {
    expect(await outcome(forOppositeKey, { 0: () => y })).toBe('badSignature');
  });

  test("flip that y's parity by reading it as y plus the field's order", async () => {
    const wrapped = y + Field.ORDER;
    const parts = [y, wrapped & 1n, BigInt.asUintN(240, wrapped >> 1n), wrapped >> 241n];
    const lies = parts.map((part) => () => part);
    expect(await outcome(forOppositeKey, lies)).toBe('badSignature');
  });

  test.each([0n, 2n])('find a y for x = %s, which is off the curve', async (x) => {
    const key = PublicKey.from({ x, isOdd: false });
    expect(() => key.toGroup()).toThrow();
    expect(await outcome({ ...signed, key }, { 0: () => 0n })).toBe('badSignature');
  });
});
