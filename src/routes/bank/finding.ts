/** Finds transactions, by their position in the statement. */
import { partyKey } from '$lib/borrowing/payers.ts';
import type { Transaction } from '../../domain/transaction.ts';

export const VIEWS = ['Money in', 'Money out', 'All'];

const isOut = ({ amount }: Transaction): boolean => amount.startsWith('-');

/** The last first. */
export function matching(transactions: Transaction[], view: string, search: string): number[] {
  const wanted = search.trim().toLowerCase();
  return positionsOf(
    transactions,
    (one) =>
      (view === 'All' || isOut(one) === (view === 'Money out')) &&
      (wanted === '' || one.description.toLowerCase().includes(wanted)),
  ).reverse();
}

/** Those of another type that go the same way, to or from the same party. */
export function othersLike(transactions: Transaction[], position: number): number[] {
  const model = transactions[position];
  const key = model && partyKey(model);
  if (!key) return [];
  return positionsOf(
    transactions,
    (one) => one.type !== model.type && isOut(one) === isOut(model) && partyKey(one) === key,
  );
}

function positionsOf(transactions: Transaction[], test: (one: Transaction) => boolean): number[] {
  return [...transactions.keys()].filter((position) => test(transactions[position]!));
}
