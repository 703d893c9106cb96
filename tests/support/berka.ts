/** The 44 real accounts of the outside data, as exports without the bank's own labels. */
import { existsSync, readFileSync } from 'node:fs';

const FILE = '../shared/data/berka/entries.csv';

export const HAS_BERKA = existsSync(FILE);

export interface BerkaRow {
  date: string;
  description: string;
  otherAccount: string;
  amount: string;
  label: string;
}

export function berkaAccounts(): BerkaRow[][] {
  const lines = readFileSync(FILE, 'utf8').trim().split(/\r?\n/).slice(1);
  const accounts = Map.groupBy(
    lines.map((line) => line.split(',')),
    ([account]) => account,
  );
  return [...accounts.values()].map((rows) =>
    rows.map(([, date, description, otherAccount, amount, label]) => ({
      date,
      description,
      otherAccount,
      amount,
      label,
    })),
  );
}

export function withoutLabels(rows: Omit<BerkaRow, 'label'>[]): string {
  const lines = rows.map((row) => [row.date, row.description, row.otherAccount, row.amount].join());
  return ['Date,Description,Counterparty account,Amount', ...lines].join('\n');
}
