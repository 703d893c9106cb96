/** The circuits' schedule, limit and file against their plain twins, on seeded random cases. */
import fc from 'fast-check';
import { UInt32, UInt64 } from 'o1js';
import { expect, test } from 'vitest';
import { Slots, Terms } from '../../../src/contracts/v1/state.ts';
import * as circuit from '../../../src/contracts/v2/credit-file.ts';
import { FAILURES } from '../../../src/contracts/v2/failures.ts';
import { decodeFile, decodeRecord } from '../../../src/contracts/v2/layout/account-state.ts';
import { fileKeyOf } from '../../../src/contracts/v2/layout/file-key.ts';
import { Notice } from '../../../src/contracts/v2/notice.ts';
import { OfferRecord, Plan, recordFields } from '../../../src/contracts/v2/state.ts';
import { accepted, repaid } from '../../../src/contracts/v2/transitions.ts';
import { assertValidPlan } from '../../../src/contracts/v2/valid-terms.ts';
import { obstacleTo } from '../../../src/domain/credit-file.ts';
import { earnedByPayoffAt } from '../../../src/domain/credit-limit.ts';
import { payoffAt } from '../../../src/domain/interest.ts';
import { MAX_LOAN_NANO } from '../../../src/domain/limits.ts';
import { dueAt, scheduleLeft, scheduleOf } from '../../../src/domain/schedule.ts';
import { DAY, recordAt, termsOf } from '../../support/loans.ts';
import { keyOf } from '../../support/test-ledger.ts';

const keys = Array.from({ length: 9 }, () => keyOf());
const [party] = keys;
const START = 7;
const plain = (fields) => fields.map((field) => field.toBigInt());

const offers = fc
  .record({
    rateBps: fc.oneof(fc.constantFrom(0, 10_000), fc.nat(10_000)),
    periodDays: fc.integer({ min: 1, max: 30 }),
    instalments: fc.oneof(
      { arbitrary: fc.integer({ min: 1, max: 12 }), weight: 15 },
      fc.constant(120),
    ),
  })
  .map(({ periodDays, ...terms }) =>
    offerOf({ ...terms, termDays: periodDays * terms.instalments }),
  );
const amounts = fc.oneof(
  fc.bigInt(1n, 200n),
  fc.bigInt(1n, 10n ** 12n),
  fc.constant(MAX_LOAN_NANO),
);

function offerOf(changes) {
  return { ...termsOf(party.address, changes), market: party.address, isListed: true };
}

/** A loan that the circuit has just paid out, and the circuit's step for a payment towards it. */
function lend(offer, amountNano) {
  const [terms, plan] = [Terms.from(offer), Plan.from(offer)];
  assertValidPlan(terms, plan);
  const lent = { requestedNano: amountNano, offeredNano: amountNano, revision: 99 };
  const offered = { ...recordAt('offered', party.address, lent), earnedLimitNano: 100n };
  const start = Slots.of({ from: START, until: START });
  let state = accepted(OfferRecord.from(offered), terms, plan, start);
  return {
    record: () => decodeRecord(plain(recordFields(state))),
    pay({ amountNano, slots }) {
      const payment = { payer: party, amountNano: UInt64.from(amountNano), slots: Slots.of(slots) };
      state = repaid(state, terms, plan, payment);
    },
  };
}

test('the circuit takes the plain schedule, payment by payment, and closes with its last', () => {
  const property = fc.property(offers, amounts, (offer, amountNano) => {
    const loan = lend(offer, amountNano);
    for (const instalment of scheduleOf(offer, amountNano)) {
      const slot = START + instalment.day * DAY;
      expect(loan.record().dueSlot).toBe(slot);
      const due = dueAt(offer, loan.record(), slot);
      expect(due).toMatchObject({ amountNano: instalment.amountNano, isOverdue: false });
      loan.pay(due);
      expect(loan.record().principalNano).toBe(instalment.remainingNano);
    }
    expect(loan.record()).toMatchObject({ ending: 'repaid', loansRepaidOnTime: 1, wasLate: false });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('early, late and partial payments leave the due slot, lateness and limit that the twins say', () => {
  const payments = fc.array(
    fc.record({ slots: fc.nat(40 * DAY), kind: fc.constantFrom('due', 'due', 'part', 'most') }),
    { maxLength: 6 },
  );
  const property = fc.property(offers, amounts, payments, (offer, amountNano, steps) => {
    const loan = lend(offer, amountNano);
    let [slot, wasLate] = [START, false];
    for (const step of [...steps, { slots: 0, kind: 'all' }]) {
      const before = loan.record();
      if (before.stage === 'closed') return;
      slot += step.slots;
      wasLate ||= slot > before.dueSlot;
      const due = dueAt(offer, before, slot);
      const all = payoffAt(before, offer.rateBps, slot).totalNano;
      const amountOf = {
        due: due.amountNano,
        part: due.amountNano / 2n + 1n,
        most: all - all / 4n,
        all,
      };
      loan.pay({ ...due, amountNano: amountOf[step.kind] });

      const after = loan.record();
      expect(after.wasLate).toBe(wasLate);
      if (after.stage === 'closed') {
        expect(after).toMatchObject({
          ending: wasLate ? 'repaid-late' : 'repaid',
          loansRepaidLate: Number(wasLate),
          loansRepaidOnTime: Number(!wasLate),
          earnedLimitNano: earnedByPayoffAt(offer, before, slot),
        });
      } else {
        expect(after.dueSlot).toBe(START + scheduleLeft(offer, after)[0].day * DAY);
        expect(after.dueSlot).toBeGreaterThanOrEqual(step.kind === 'due' ? slot : before.dueSlot);
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 80 });
});

test.each([
  [15 * DAY - 1, 100n],
  [15 * DAY, 1_000n],
  [30 * DAY, 1_000n],
  [30 * DAY + 1, 0n],
])(
  'a loan of 500 for 30 days that is paid off after %i slots leaves a limit of %i',
  (slots, earned) => {
    const offer = offerOf({ rateBps: 0 });
    const loan = lend(offer, 500n);
    expect(earnedByPayoffAt(offer, loan.record(), START + slots)).toBe(earned);
    loan.pay(dueAt(offer, loan.record(), START + slots));
    expect(loan.record().earnedLimitNano).toBe(earned);
  },
);

test('the circuit files a loan just when the twin sees no obstacle, and drops no other', () => {
  const places = fc.array(fc.option(fc.integer({ min: 9, max: 20 }), { nil: undefined, freq: 3 }), {
    minLength: 8,
    maxLength: 8,
  });
  const property = fc.property(places, fc.nat(8), fc.nat(8), (dueSlots, cap, which) => {
    const file = dueSlots.map(
      (dueSlot, i) => dueSlot && { offer: keys[i].address, principalNano: 5n, dueSlot },
    );
    const instant = cap === 0 ? undefined : { firstLoanNano: 1n, maxOpenLoans: cap };
    const offer = { ...offerOf({ instant }), address: keys[which].address };
    const notice = { ...Notice.empty(), principalNano: UInt64.from(7), dueSlot: UInt32.from(99) };
    const rules = { plan: Plan.from(offer), untilSlot: UInt32.from(10) };
    const write = () =>
      circuit.withPayout(circuit.FileState.from(file), keys[which], notice, rules);

    const obstacle = obstacleTo(offer, file, 10);
    const failure = obstacle?.kind === 'overdue' ? FAILURES.overdueLoan : FAILURES.tooManyLoans;
    if (obstacle) return void expect(write).toThrow(failure);
    const others = file.map((loan) => (loan?.offer === offer.address ? undefined : loan));
    const filed = { offer: offer.address, principalNano: 7n, dueSlot: 99 };
    expect(decodeFile(plain(circuit.FileState.toFields(write())))).toEqual(
      others.with(others.indexOf(undefined), filed),
    );
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test("a file's address is the same in the circuit and outside, and differs by bank", () => {
  const addresses = keys.slice(0, 4).map((bank) => {
    const address = circuit.fileAddressOf({ bank, subject: party }).toBase58();
    expect(address).toBe(fileKeyOf(bank.address, party.address).publicKey);
    return address;
  });
  expect(new Set(addresses).size).toBe(4);
});
