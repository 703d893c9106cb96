import { describe, expect, test } from 'vitest';
import { DAY, MINA, recordAt } from '../../tests/support/loans.ts';
import { policyOf } from '../../tests/support/statements.ts';
import { debtAt, LANDING_SLOTS, payoffAt, repaymentSlots, splitPayment } from './interest.ts';
import { policyToMeet, standingAt } from './record.ts';

const active = recordAt('active');

test('a standing follows from the slot', () => {
  const offered = recordAt('offered');
  expect([DAY, DAY + 1].map((slot) => standingAt(offered, slot))).toEqual(['offered', 'lapsed']);
  expect(
    [30 * DAY, 30 * DAY + 1, 60 * DAY, 60 * DAY + 1].map((slot) => standingAt(active, slot)),
  ).toEqual(['active', 'late', 'late', 'defaulted']);
});

test("the policy to meet is the lender's question only while it is open", () => {
  const offer = { policy: policyOf() };
  const asked = recordAt('more-asked');
  expect(policyToMeet(offer, asked)).toBe(asked.extraPolicy);
  expect(policyToMeet(offer, { ...asked, stage: 'closed' })).toBe(offer.policy);
  expect(() => policyToMeet(offer, { ...asked, extraPolicy: undefined })).toThrow('declined');
});

describe('interest', () => {
  test('is charged for whole days, and is simple', () => {
    const after = (slots) => debtAt(active, 800, slots).interestNano;
    expect([DAY - 1, DAY, 365 * DAY, 730 * DAY].map(after)).toEqual([
      0n,
      109_589_042n,
      40n * MINA,
      80n * MINA,
    ]);
  });

  test('is paid first', () => {
    const debt = debtAt(active, 800, 365 * DAY);
    expect(splitPayment(debt, MINA)).toMatchObject({ interestNano: MINA, principalNano: 0n });
    expect(splitPayment(debt, 41n * MINA)).toMatchObject({ principalNano: MINA });
  });

  test("takes in the next day when a payment may not land before this one's end", () => {
    expect(payoffAt(active, 800, DAY - LANDING_SLOTS - 1).interestNano).toBe(0n);
    expect(payoffAt(active, 800, DAY - LANDING_SLOTS).interestNano).toBe(109_589_042n);
  });

  test('keeps within the two days that the contract allows, after days were charged ahead', () => {
    expect(repaymentSlots({ ...active, chargedDays: 2 }, 0)).toEqual({ from: 0, until: 2 * DAY });
  });

  test('never lets a payment reach across the due slot', () => {
    expect(repaymentSlots(active, 30 * DAY - 1)).toEqual({ from: 30 * DAY - 1, until: 30 * DAY });
    expect(repaymentSlots(active, 30 * DAY + 1).until).toBe(31 * DAY - 1);
  });
});
