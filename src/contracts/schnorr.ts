/**
 * Mina's Schnorr check, equal to o1js's `Signature.verify` but for how it finds a field's lowest
 * bit. o1js uses lookup gates for that, and a single one of those slows the whole proof.
 */
import { Bool, Field, Gadgets, Group, Poseidon, Provable, PublicKey, Scalar } from 'o1js';
import type { Signature } from 'o1js';
import { SCALAR_ORDER } from '../domain/keys.ts';
import { openBits } from './gadgets.ts';

/** Signatures on fields use the test networks' prefix everywhere. */
const PREFIX = 'CodaSignature*******';
/** o1js holds the scalar `s` as `s - 2^255`, which is `s` plus this even number. */
const SCALAR_SHIFT = 2n * SCALAR_ORDER - 2n ** 255n;

/**
 * Proves: `key` is a point of the curve, and `signature` is its signature on `message`.
 * Assumes: nothing. One valid signature in 2^127 cannot be proved; see `halve`.
 */
export function assertSigned(
  signature: Signature,
  key: PublicKey,
  message: Field[],
  failure: string,
): void {
  const { x } = key;
  const y = Provable.witness(Field, () => key.toConstant().toGroup().y);
  y.square().assertEquals(x.square().mul(x).add(5), failure);
  halve(y, failure).isOdd.assertEquals(key.isOdd, failure);

  const hash = Poseidon.hashWithPrefix(PREFIX, [...message, x, y, signature.r]);
  const challenge = scalarOf(hash, failure);
  const nonce = Group.generator.scale(signature.s).sub(new Group({ x, y }).scale(challenge));
  nonce.x.assertEquals(signature.r, failure);
  halve(nonce.y, failure).isOdd.assertFalse(failure);
}

/**
 * Proves: the result is the public key of the private key `secret`.
 * Assumes: nothing. It fails for one secret in 2^127; see `halve`.
 */
export function deriveKey(secret: Field, failure: string): PublicKey {
  const { x, y } = Group.generator.scale(scalarOf(secret, failure));
  return PublicKey.from({ x, isOdd: halve(y, failure).isOdd });
}

/** Proves: the result is the same integer as `value`. */
function scalarOf(value: Field, failure: string): Scalar {
  const { half, isOdd } = halve(value, failure);
  return Scalar.fromShiftedScalar({ lowBit: isOdd, high254: half.add(SCALAR_SHIFT / 2n).seal() });
}

/**
 * Proves: `value` is `2 * half + isOdd` as an integer, for the parts add up to less than 2^254.
 * Assumes: nothing. It fails for the field's values from 2^254 up, which are one in 2^128.
 */
function halve(value: Field, failure: string): { half: Field; isOdd: Bool } {
  const { isOdd, middle, top } = openBits({ isOdd: 1, middle: 240, top: 16 }, value, failure);
  // `top` is below 2^16, and so is eight times it: it has 13 bits.
  Gadgets.rangeCheckN(16, top.mul(8).seal(), failure);
  return { half: middle.add(top.mul(2n ** 240n)), isOdd: Bool.Unsafe.fromField(isOdd) };
}
