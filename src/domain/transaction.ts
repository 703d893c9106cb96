/** An entry of a statement: its type, and the class in which the measures count it. */
import { dayOf, type Day } from './calendar.ts';

export const TRANSACTION_TYPES = [
  'salary',
  'pension',
  'business',
  'transfer',
  'own-transfer',
  'cash-deposit',
  'loan-proceeds',
  'refund',
  'interest',
  'debt-payment',
  'fee',
  'spending',
  'other',
] as const;

export type TransactionType = (typeof TRANSACTION_TYPES)[number];

export interface Transaction {
  id: string;
  /** The booking date. A time may follow it, and is ignored. */
  timestamp: string;
  /** Minor units; credits are positive. */
  amount: string;
  type: TransactionType;
  description: string;
  sendingAccount?: Record<string, unknown>;
  receivingAccount?: Record<string, unknown>;
}

export const ENTRY_CLASSES = ['income', 'debt', 'rest'] as const;
export type EntryClass = (typeof ENTRY_CLASSES)[number];

export function classOf(type: TransactionType): EntryClass {
  if (type === 'salary' || type === 'pension' || type === 'business') return 'income';
  return type === 'debt-payment' ? 'debt' : 'rest';
}

/** Merges each day's entries of one class into one signed total, which changes no measure. */
export function dailyTotals(transactions: Transaction[]): Map<Day, Record<EntryClass, bigint>> {
  const days = new Map<Day, Record<EntryClass, bigint>>();
  for (const { timestamp, type, amount } of transactions) {
    const day = dayOf(timestamp);
    const totals = days.get(day) ?? { income: 0n, debt: 0n, rest: 0n };
    totals[classOf(type)] += BigInt(amount);
    days.set(day, totals);
  }
  return days;
}
