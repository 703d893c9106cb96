/** The plain codecs: their round trips, what they refuse, and their agreement with o1js. */
import fc from 'fast-check';
import { Field, PrivateKey, PublicKey, Scalar, TokenId } from 'o1js';
import { describe, expect, test } from 'vitest';
import { MINA, recordAt, termsOf } from '../../../tests/support/loans.ts';
import { policyOf, salariedStatement } from '../../../tests/support/statements.ts';
import * as keys from '../../domain/keys.ts';
import { MAX_AMOUNT_MINOR as MAX } from '../../domain/limits.ts';
import { STAGES } from '../../domain/record.ts';
import { RecordState, Terms } from '../v1/state.ts';
import { decodeOffer, decodeRecord, encodeOffer, encodeRecord } from '../v1/account-state.ts';
import { decodePolicy, encodePolicy } from './policy-fields.ts';
import { MINA_TOKEN_ID, recordTokenId } from './record-token.ts';
import { packLanes, statementDigest, unpackLanes } from './statement-fields.ts';

const seed = 7;
const privateKeys = [1n, 2n, 3n, 4n, 5n, 6n].map((n) => PrivateKey.fromBigInt(n ** 90n));
const addresses = privateKeys.map((key) => key.toPublicKey().toBase58());
const [lender, borrower] = addresses;
const amount = fc.bigInt(-MAX, MAX);

describe('keys', () => {
  test('are spelt as o1js spells them, odd and even alike', () => {
    for (const key of privateKeys) {
      const publicKey = key.toPublicKey();
      expect(keys.encodePrivateKey(key.toBigInt())).toBe(key.toBase58());
      expect(keys.encodeAddress(PublicKey.toValue(publicKey))).toBe(publicKey.toBase58());
      expect(keys.decodeAddress(publicKey.toBase58())).toEqual(PublicKey.toValue(publicKey));
      expect(recordTokenId(publicKey.toBase58())).toBe(TokenId.toBase58(TokenId.derive(publicKey)));
    }
    expect(new Set(addresses.map((address) => keys.decodeAddress(address).isOdd)).size).toBe(2);
    expect(MINA_TOKEN_ID).toBe(TokenId.toBase58(TokenId.default));
    expect([keys.FIELD_ORDER, keys.SCALAR_ORDER]).toEqual([Field.ORDER, Scalar.ORDER]);
  });

  test('include neither the empty key nor one outside the field', () => {
    const spelt = (x) => keys.encodeAddress({ x, isOdd: false });
    expect([0n, 1n, keys.FIELD_ORDER].map(spelt).map(keys.isAddress)).toEqual([false, true, false]);
  });
});

describe('a policy', () => {
  const atLeast = amount.map(String);
  const policies = fc.record(
    {
      version: fc.constant(1),
      currency: fc.stringMatching(/^[A-Z]{3}$/),
      banks: fc.shuffledSubarray(addresses, { minLength: 1, maxLength: 4 }),
      months: fc.integer({ min: 6, max: 12 }),
      maxAgeDays: fc.nat(36_500),
      regularIncome: fc.record({ atLeast, inMonths: fc.integer({ min: 1, max: 6 }) }),
      averageIncome: fc.record({ atLeast }),
      averageBalance: fc.record({ atLeast }),
      overdraftDays: fc.record({ atMost: fc.nat(366) }),
      debtRatio: fc.record({ atMostBps: fc.nat(1_000_000) }),
    },
    { requiredKeys: ['version', 'currency', 'banks', 'months', 'maxAgeDays'] },
  );

  test('survives a round trip', () => {
    const holds = (policy) => void expect(decodePolicy(encodePolicy(policy))).toEqual(policy);
    fc.assert(fc.property(policies, holds), { seed });
  });

  test('has one encoding: a flipped bit gives another policy, or none', () => {
    const fields = encodePolicy(policyOf());
    for (let bit = 0n; bit < 150n; bit++) {
      for (const word of [4, 5]) {
        const flipped = fields.with(word, fields[word] ^ (1n << bit));
        expect(decodePolicy(flipped)).not.toEqual(policyOf());
      }
    }
  });
});

describe('an offer', () => {
  const terms = termsOf(lender);
  const fields = encodeOffer({ ...terms, status: 'open' });

  test.each(['open', 'paused', 'closed'])('survives a round trip when %s', (status) => {
    expect(decodeOffer(encodeOffer({ ...terms, status }))).toEqual({ ...terms, status });
  });

  test("lies in the order of the contract's struct", () => {
    const { policy, lender: key, ...numbers } = Terms.from(terms);
    expect(key.toBase58()).toBe(lender);
    expect([...policy.bankXs, policy.rules, policy.amounts].map((f) => f.toBigInt())).toEqual(
      encodePolicy(terms.policy),
    );
    for (const [name, value] of Object.entries(numbers)) expect(`${value}`).toBe(`${terms[name]}`);
  });

  test.each([
    ['a parity of 2', fields.with(1, 2n)],
    ['a rate past the limit', fields.with(2, 10_001n)],
    ['a term that only looks small', fields.with(3, 2n ** 64n + 30n)],
    ['no policy', fields.with(11, 0n)],
    ['paused and closed at once', fields.with(13, 1n).with(14, 1n)],
    ['a spare field in use', fields.with(31, 1n)],
    ['eight fields', fields.slice(0, 8)],
  ])('is not read from %s', (_, state) => expect(decodeOffer(state)).toBeUndefined());
});

describe('a record', () => {
  test.each(STAGES)('survives a round trip when %s', (stage) => {
    const record = recordAt(stage, borrower);
    expect(decodeRecord(encodeRecord(record))).toEqual(record);
  });

  test("lies in the order of the contract's struct", () => {
    const plain = recordAt('more-asked', borrower);
    const { stage, ending, borrower: key, bank, extraPolicy, ...numbers } = RecordState.empty();
    Object.keys(numbers).forEach((name, i) => (plain[name] = 100 + i));

    const state = RecordState.from(plain);
    expect([state.borrower.toBase58(), state.bank.toBase58()]).toEqual([borrower, plain.bank]);
    expect([state.stage.toBigInt(), state.ending.toBigInt()]).toEqual([2n, 0n]);
    expect(state.extraPolicy.rules.toBigInt()).toBe(encodePolicy(plain.extraPolicy)[4]);
    for (const name of Object.keys(numbers)) expect(`${state[name]}`).toBe(`${plain[name]}`);
  });

  test("does not vanish behind a lender's unreadable question", () => {
    const fields = encodeRecord(recordAt('more-asked', borrower)).with(10, Field.ORDER - 1n);
    const record = decodeRecord(fields);
    expect(record).toMatchObject({ stage: 'more-asked', unreadablePolicy: fields.slice(6, 12) });
    expect(encodeRecord(record)).toEqual(fields);
  });

  test.each([
    ['nothing', undefined],
    ['a loan with no principal', recordAt('active', borrower, { principalNano: 0n })],
    ['more offered than asked', recordAt('offered', borrower, { offeredNano: 501n * MINA })],
    ['closed for no reason', recordAt('closed', borrower, { ending: 'none' })],
    ['a repaid loan in three steps', recordAt('active', borrower, { loansRepaidOnTime: 1 })],
    ['a number wider than its type', recordAt('requested', borrower, { answers: 2 ** 32 })],
  ])('is not read from %s', (_, record) => {
    expect(decodeRecord(encodeRecord(record))).toBeUndefined();
  });
});

describe("a statement's fields", () => {
  const lanes = fc.array(amount, { minLength: 4, maxLength: 4 });

  test('add lane by lane, whatever the signs', () => {
    const holds = (a, b) => {
      const total = (packLanes(a) + packLanes(b)) % Field.ORDER;
      expect(unpackLanes(total)).toEqual(a.map((lane, i) => lane + b[i]));
    };
    fc.assert(fc.property(lanes, lanes, holds), { seed });
  });

  test('digest the order of the entries, and not of the keys', () => {
    const statement = salariedStatement('2026-12-20');
    const digest = statementDigest(statement);
    expect(statementDigest(Object.fromEntries(Object.entries(statement).reverse()))).toBe(digest);
    const transactions = statement.transactions.toReversed();
    expect(statementDigest({ ...statement, transactions })).not.toBe(digest);
  });
});
