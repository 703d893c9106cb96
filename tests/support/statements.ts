/** Small statements and policies for tests. */
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { signStatement } from '../../src/bank/sign.ts';
import { dateOf, dayOf, firstDayOf, monthOf } from '../../src/domain/calendar.ts';
import { sum } from '../../src/domain/integers.ts';

/** `rows` are `[date, amount, type]`. The closing balance is worked out. */
export function statementOf({ from, to, rows = [], opening = 0, id = 'test', currency = 'EUR' }) {
  return {
    version: 1,
    id,
    currency,
    from,
    to,
    timestamp: `${to}T23:00:00Z`,
    openingBalance: String(opening),
    balance: String(BigInt(opening) + sum(rows.map(([, amount]) => BigInt(amount)))),
    transactions: rows.map(([timestamp, amount, type], i) => ({
      id: String(i + 1),
      timestamp,
      amount: String(amount),
      type,
      description: `Entry ${i + 1}`,
    })),
  };
}

/** Thirteen months up to `to`: €3,000 in on each 1st, €2,900 out on each 15th. */
export function salariedStatement(to, id = 'test') {
  const months = Array.from({ length: 14 }, (_, i) => monthOf(dayOf(to)) - 13 + i);
  const rows = months
    .flatMap((month) => [
      [dateOf(firstDayOf(month)), 300_000, 'salary'],
      [dateOf(firstDayOf(month) + 14), -290_000, 'spending'],
    ])
    .filter(([date]) => date <= to);
  return statementOf({ id, from: rows[0][0], to, rows, opening: 100_000 });
}

export function signedFor(holder, statement, key = DEMO_BANK_KEY) {
  return signStatement(statement, key, { holder });
}

/** With no changes, `salariedStatement` meets it. */
export function policyOf(changes = {}) {
  return {
    version: 1,
    currency: 'EUR',
    banks: [DEMO_BANK_KEY.publicKey],
    months: 6,
    maxAgeDays: 45,
    regularIncome: { atLeast: '200000', inMonths: 5 },
    averageBalance: { atLeast: '100000' },
    ...changes,
  };
}

/** A policy with just these requirements. */
export function policyWith(requirements) {
  const { regularIncome, averageBalance, ...bare } = policyOf();
  return { ...bare, ...requirements };
}
