/** A statement from what a provider gave: all of it, or nothing. */
import type { Statement } from '../../domain/statement.ts';
import { statementOf } from '../import/assemble.ts';
import { chainOf } from '../import/running-balance.ts';
import { byDate, total } from '../import/section.ts';
import { tidy } from '../words.ts';
import { check } from './problems.ts';
import type { History } from './providers/provider.ts';

export interface Attested {
  customerId: string;
  statement: Statement;
}

/** Of the busiest account, so that a second consent to the same accounts gives the same subject. */
export function attest(histories: History[]): Attested {
  const { customerId, label, currency, balance, lastDay, owners, ownAccounts, entries } =
    histories.toSorted(
      (a, b) => b.entries.length - a.entries.length || (a.customerId < b.customerId ? -1 : 1),
    )[0]!;

  // An entry that is lost or comes twice shows only in the running balances, where there are any.
  const opening = balance - total(entries);
  const chain = chainOf(entries);
  check(chain.breaks.length === 0, 'incomplete', 'running balance');
  check((chain.opening ?? opening) === opening, 'incomplete', 'closing balance');

  // No reply says which period it covers, so it starts with what came.
  const ordered = chain.entries.toSorted(byDate);
  const from = ordered[0]?.date;
  check(from !== undefined && from <= lastDay, 'no-entries');
  const issued = new Date().toISOString().slice(0, 10);
  const statement = statementOf(
    { id: tidy(label), currency, from, to: lastDay, issued, opening, entries: ordered },
    { income: 'strict', needsStatedPayer: true, owners, ownAccounts },
  );
  return { customerId, statement };
}
