/** The parts of version 2 that need no o1js: terms, schedules, certificates and decoders. */
import { describe, expect, test } from 'vitest';
import { DEMO_BANK_KEY } from '../../../mock-bank/demo-key.ts';
import { randomKeyPair } from '../../../src/contracts/layout/statement-signature.ts';
import * as state from '../../../src/contracts/v2/layout/account-state.ts';
import {
  certifyKey,
  verifyCertificate,
} from '../../../src/contracts/v2/layout/certificate-signature.ts';
import { emptyFile } from '../../../src/domain/credit-file.ts';
import { interestNanoUp } from '../../../src/domain/interest.ts';
import { assertValidTerms } from '../../../src/domain/offer.ts';
import { dueAt, scheduleLeft, scheduleOf } from '../../../src/domain/schedule.ts';
import { DAY, MINA, recordAt, termsOf } from '../../support/loans.ts';

const { publicKey: address } = randomKeyPair();
const marks = { paidNano: 0n, wasLate: false, earnedLimitNano: 0n, loansOfEarlierWallets: 0 };

describe('a schedule', () => {
  const terms = { rateBps: 1_000, termDays: 1_095, instalments: 3 };

  test('of 1,000 at 10% over three years is the textbook 402.11 a year', () => {
    // 100,000 × 0.1 ÷ (1 − 1.1^−3) = 40,211.48…
    expect(scheduleOf(terms, 100_000n)).toEqual([
      {
        day: 365,
        amountNano: 40_212n,
        interestNano: 10_000n,
        principalNano: 30_212n,
        remainingNano: 69_788n,
      },
      {
        day: 730,
        amountNano: 40_212n,
        interestNano: 6_979n,
        principalNano: 33_233n,
        remainingNano: 36_555n,
      },
      {
        day: 1_095,
        amountNano: 40_211n,
        interestNano: 3_656n,
        principalNano: 36_555n,
        remainingNano: 0n,
      },
    ]);
  });

  test("of one instalment is version 1's single payment", () => {
    const amountNano = 500n * MINA + interestNanoUp(500n * MINA, 800, 30);
    expect(scheduleOf({ rateBps: 800, termDays: 30 }, 500n * MINA)).toMatchObject([
      { day: 30, amountNano },
    ]);
  });

  test('without interest divides the amount, and ends early if rounding has paid it', () => {
    const amountsOf = (nano) =>
      scheduleOf({ ...terms, rateBps: 0 }, nano).map(({ amountNano }) => amountNano);
    expect([amountsOf(9n), amountsOf(10n), amountsOf(4n)]).toEqual([
      [3n, 3n, 3n],
      [4n, 4n, 2n],
      [2n, 2n],
    ]);
  });

  const lent = { offeredNano: 100_000n, principalNano: 100_000n, dueSlot: 365 * DAY };
  const record = { ...recordAt('active', address, lent), ...marks };

  test.each([
    [0, 40_212n, false],
    [365 * DAY, 40_212n, false],
    [365 * DAY + 1, 40_212n, true],
    [730 * DAY, 40_212n, true],
    [730 * DAY + 1, 80_424n, true],
    [1_095 * DAY + 1, 130_000n, true],
  ])('asks at slot %i for %i', (slot, amountNano, isOverdue) => {
    expect(dueAt(terms, record, slot)).toMatchObject({ amountNano, isOverdue });
  });

  test('puts the cost of paying late, and the saving of paying early, in the last payment', () => {
    const amountsOf = (...args) => scheduleLeft(terms, ...args).map(({ amountNano }) => amountNano);
    expect(amountsOf(record, 730)).toEqual([40_212n, 40_212n, 43_534n]);
    expect(amountsOf({ ...record, principalNano: 50_000n, paidNano: 50_000n })).toEqual([
      30_424n,
      32_534n,
    ]);
  });
});

test.each([
  [{ instalments: 0 }, 'from 1 to 120 instalments'],
  [{ instalments: 1.5 }, 'from 1 to 120 instalments'],
  [{ instalments: 4 }, 'would work: 1, 2, 3, 5, 6, 10, 15, 30.'],
  [{ token: 'USD' }, 'The token is not'],
  [{ instant: { firstLoanNano: 1n, maxOpenLoans: 1 } }, 'limit for a first loan'],
  [{ instant: { firstLoanNano: 10n * MINA, maxOpenLoans: 9 } }, 'from 1 to 8'],
  [{ rateBps: -1 }, 'The rate'],
])('the terms %o are refused', (changes, message) => {
  expect(() => assertValidTerms(termsOf(address, changes))).toThrow(message);
});

describe('a certificate', () => {
  const certificate = certifyKey(DEMO_BANK_KEY, address, '2027-03-31');

  test('survives JSON', () => {
    expect(verifyCertificate(JSON.parse(JSON.stringify(certificate)), address)).toEqual(
      certificate,
    );
  });

  test.each([
    [{ through: '2027-04-01' }, 'certificate-altered'],
    [{ bank: address }, 'certificate-altered'],
    [{ signature: 'none' }, 'certificate-altered'],
    [{ signingKey: DEMO_BANK_KEY.publicKey }, 'certificate-mismatch'],
    [{ through: '2027-02-30' }, 'key-certificate-malformed'],
    [{ through: '1969-12-31' }, 'key-certificate-malformed'],
    [{ version: 2 }, 'key-certificate-malformed'],
  ])('with %o is refused', (changes, code) => {
    const verify = () => verifyCertificate({ ...certificate, ...changes }, address);
    expect(verify).toThrow(expect.objectContaining({ code }));
  });
});

describe.each([
  [
    'Offer',
    {
      ...termsOf(address, {
        instalments: 3,
        token: address,
        instant: { firstLoanNano: 10n * MINA, maxOpenLoans: 2 },
      }),
      market: address,
      status: 'paused',
      isListed: false,
    },
    [15, 17, 19, 22, 23, 24, 25],
  ],
  [
    'Record',
    {
      ...recordAt('active', address),
      paidNano: 1n,
      wasLate: true,
      earnedLimitNano: 2n,
      loansOfEarlierWallets: 3,
    },
    [29, 30, 31],
  ],
  ['File', emptyFile().with(1, { offer: address, principalNano: 1n, dueSlot: 2 }), [0, 2, 3, 5, 7]],
])("an account's state: %s", (name, value, indexes) => {
  const [fields, decode] = [state[`encode${name}`](value), state[`decode${name}`]];

  test('decodes to what was encoded', () => {
    expect(fields).toHaveLength(32);
    expect(decode(fields)).toEqual(value);
  });

  test.each(indexes)('does not decode with field %i out of range', (index) => {
    expect(decode(fields.with(index, fields[index] + 2n ** 64n))).toBeUndefined();
  });
});

test('a file that Mina keeps no state for is empty', () => {
  expect(state.decodeFile([])).toEqual(emptyFile());
});
