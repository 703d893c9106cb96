/** The demo bank: made-up accounts, up to any day, signed with the published key. */
import { lastDayOf, monthOf, type Day } from '../src/domain/calendar.ts';
import { OctaError } from '../src/domain/errors.ts';
import { MAX_WINDOW_MONTHS } from '../src/domain/limits.ts';
import type { SignedStatement, Statement } from '../src/domain/statement.ts';
import { SANDBOX_ACCOUNTS } from '../src/sandbox/accounts.ts';
import { DEMO_BANK_KEY } from './demo-key.ts';
import { signStatement } from '../src/bank/sign.ts';
import { PERSONAS, SALARIED, type DemoCustomer } from './customers.ts';
import { habit, on, sometimes, type Habit } from './habits.ts';
import { historyOf } from './history.ts';

const HISTORY_MONTHS = 13;

export const DEMO_CUSTOMERS: DemoCustomer[] = PERSONAS.map(({ id, label, summary }) => ({
  id,
  label,
  summary,
}));

/** Thirteen complete months, and the present one up to `today`. */
export function demoStatement(customerId: string, today: Day): Statement {
  const persona = PERSONAS.find(({ id }) => id === customerId);
  if (!persona) {
    throw new OctaError('unknown-customer', `The demo bank has no customer "${customerId}".`);
  }
  return historyOf(persona, monthOf(today) - HISTORY_MONTHS, today);
}

export function signDemoStatement(customerId: string, holder: string, today: Day): SignedStatement {
  const customer = { holder, customerId: demoCustomerId(customerId, holder) };
  return signStatement(demoStatement(customerId, today), DEMO_BANK_KEY, customer);
}

/**
 * The sandbox's wallets share a customer's subject. Any other wallet gets a copy of the customer,
 * or all visitors on a public network would share one record with each lender.
 */
export function demoCustomerId(customerId: string, holder: string): string {
  const isSandboxWallet = SANDBOX_ACCOUNTS.some(({ keys }) => keys.publicKey === holder);
  return isSandboxWallet ? `demo-${customerId}` : `demo-${customerId}:${holder}`;
}

/**
 * Exactly `count` transactions in the last 12 complete months, for benchmarks and tests. Income is
 * over €3,000 a month and the balance stays over €2,000.
 */
export function busyStatement(count: number, today: Day): Statement {
  // Each month has a salary and a transfer to savings; purchases make up the rest.
  const purchases = count - 2 * MAX_WINDOW_MONTHS;
  if (!Number.isInteger(count) || purchases < 0) {
    throw new OctaError(
      'bad-count',
      `A busy statement has at least ${2 * MAX_WINDOW_MONTHS} transactions.`,
    );
  }
  const mostEuros = Math.min(90, Math.max(0.02, 40_000 / purchases));
  const spending: Habit = (month, random) => {
    const times = Math.floor((purchases + (month % 12)) / 12);
    return habit(
      sometimes(times),
      'spending',
      [-0.01, -mostEuros],
      'Supermarket',
      'Café',
      'Online shop',
    )(month, random);
  };
  const habits = [habit(on(1), 'salary', 3_200, 'Salary, engineering firm'), spending];
  const lastMonth = monthOf(today + 1) - 1;
  const persona = { ...SALARIED, id: `busy-${count}`, habits };
  return historyOf(persona, lastMonth - MAX_WINDOW_MONTHS + 1, lastDayOf(lastMonth));
}
