import fc from 'fast-check';
import { PublicKey, UInt64 } from 'o1js';
import { expect, test } from 'vitest';
import { DEMO_BANK_KEY } from '../../../mock-bank/demo-key.ts';
import { DAY, recordAt, termsOf } from '../../../tests/support/loans.ts';
import { payoffAt, repaymentSlots, splitPayment } from '../../domain/interest.ts';
import { MAX_LOAN_NANO, MAX_RATE_BPS } from '../../domain/limits.ts';
import { decodeRecord, STATE_FIELDS } from './account-state.ts';
import { RecordState, Slots, Terms } from './state.ts';
import { repaid } from './transitions.ts';

const borrower = DEMO_BANK_KEY.publicKey;
const payer = PublicKey.fromBase58(borrower);

function pay(record, rateBps, amountNano, slot) {
  const slots = Slots.of(repaymentSlots(record, slot));
  const payment = { payer, amountNano: UInt64.from(amountNano), slots };
  const terms = Terms.from(termsOf(borrower, { rateBps }));
  const next = RecordState.toFields(repaid(RecordState.from(record), terms, payment));
  return decodeRecord(Array.from({ length: STATE_FIELDS }, (_, i) => next[i]?.toBigInt() ?? 0n));
}

test('any run of payments divides as the plain twin says, and its quote closes the loan', () => {
  const wait = fc.oneof(fc.nat(50), fc.nat(20 * DAY), fc.constantFrom(DAY - 1, 30 * DAY));
  const payments = fc.array(fc.tuple(wait, fc.bigInt(1n, 999n)), { maxLength: 5 });

  const holds = (lentNano, rateBps, payments, lastWait) => {
    const amounts = ['requestedNano', 'offeredNano', 'principalNano', 'totalBorrowedNano'];
    const lent = Object.fromEntries(amounts.map((name) => [name, lentNano]));
    let record = recordAt('active', borrower, { ...lent, revision: 4 });
    let [slot, paidNano] = [0, 0n];

    for (const [wait, thousandths] of [...payments, [lastWait, 1000n]]) {
      slot += wait;
      const debt = payoffAt(record, rateBps, slot);
      const payment = splitPayment(debt, (debt.totalNano * thousandths) / 1000n);
      if (payment.totalNano === 0n) continue;
      record = pay(record, rateBps, payment.totalNano, slot);
      paidNano += payment.totalNano;
      expect(record.principalNano).toBe(debt.principalNano - payment.principalNano);
      expect(record.interestDueNano).toBe(debt.interestNano - payment.interestNano);
    }
    expect(record.ending).toBe(slot > record.dueSlot ? 'repaid-late' : 'repaid');
    expect(paidNano).toBe(lentNano + record.totalInterestPaidNano);
  };
  fc.assert(
    fc.property(fc.bigInt(1n, MAX_LOAN_NANO), fc.nat(MAX_RATE_BPS), payments, wait, holds),
    {
      seed: 3,
    },
  );
});

test('the largest loan at the highest rate can still be repaid after 180 years', () => {
  const record = recordAt('active', borrower, {
    revision: 4,
    requestedNano: MAX_LOAN_NANO,
    offeredNano: MAX_LOAN_NANO,
    principalNano: MAX_LOAN_NANO,
    totalBorrowedNano: MAX_LOAN_NANO,
  });
  const closed = pay(record, MAX_RATE_BPS, 181n * MAX_LOAN_NANO, 180 * 365 * DAY);
  expect(closed.ending).toBe('repaid-late');
});
