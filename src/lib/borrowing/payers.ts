/** A statement's entries by the other party, with the reasons for their types. */
import { sum } from '../../domain/integers.ts';
import { counterpartyOf, REASONS } from '../../domain/reasons.ts';
import { classOf, type Transaction, type TransactionType } from '../../domain/transaction.ts';
import { capitalise } from '../ui/format.ts';

export interface Payer {
  name: string;
  totalMinor: bigint;
  /** Each says of one kind of entry what it is, and why. */
  verdicts: string[];
  /** Newest first. */
  entries: Transaction[];
}

export const PAYER_VIEWS: Record<string, (transaction: Transaction) => boolean> = {
  Counted: ({ type }) => classOf(type) === 'income',
  'Not counted': ({ type, amount }) => classOf(type) === 'rest' && BigInt(amount) > 0n,
  Debts: ({ type }) => classOf(type) === 'debt',
};

/** The largest first. */
export function payersOf(transactions: Transaction[]): Payer[] {
  const size = ({ totalMinor }: Payer): number => Math.abs(Number(totalMinor));
  return [...Map.groupBy(transactions, partyKey).values()]
    .map((entries) => ({
      name: nameOf(entries[0]!),
      totalMinor: sum(entries.map(({ amount }) => BigInt(amount))),
      verdicts: [...new Set(entries.map((one) => `${typeInWords(one.type)}: ${reasonOf(one)}`))],
      entries: entries.toSorted((a, b) => b.timestamp.localeCompare(a.timestamp)),
    }))
    .sort((a, b) => size(b) - size(a));
}

/** Where the bank names no party, entries go together that say the same, numbers aside. */
export function partyKey(transaction: Transaction): string {
  const { account, name } = counterpartyOf(transaction);
  return account ?? name ?? transaction.description.toLowerCase().replace(/\P{L}+/gu, '');
}

export function reasonOf(transaction: Transaction): string {
  const { reason } = counterpartyOf(transaction);
  return reason ? REASONS[reason] : 'The bank gave it this type.';
}

export function typeInWords(type: TransactionType): string {
  return capitalise(type.replace('-', ' '));
}

function nameOf(transaction: Transaction): string {
  const { name, account } = counterpartyOf(transaction);
  return name ?? (account ? `Account ${account}` : transaction.description || 'No description');
}
