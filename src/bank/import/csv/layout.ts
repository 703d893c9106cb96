/** The roles that a table's columns can have, and a sample of cells to tell them by. */
import { fold } from '../../words.ts';
import { spell, valueOf } from '../text/amounts.ts';
import { looksLikeEntry, type Row } from './table.ts';
import { MONEY_IN, MONEY_OUT } from './vocabulary.ts';

export const ROLES = [
  'date',
  'amount',
  'debit',
  'credit',
  'direction',
  'fee',
  'balance',
  'currency',
  'status',
  'account',
  'party',
  'party-account',
] as const;
export type Role = (typeof ROLES)[number];

/** Indices into a row's cells. */
export type Columns = Partial<Record<Role | 'payer' | 'payee' | 'owner' | 'pending', number>> & {
  date: number;
  /** The header says that `balance` is the one before each entry. */
  isBalanceBefore?: boolean;
  text: number[];
};

const SAMPLE_ROWS = 400;

/** Rows from all over a table, since a column may be empty for pages on end. */
export class Sample {
  readonly rows: string[][];
  readonly indices: number[];
  readonly #values: bigint[][] = [];

  constructor(rows: Row[]) {
    const step = Math.ceil(rows.length / SAMPLE_ROWS);
    const picked = rows.filter((_, i) => i < SAMPLE_ROWS || i % step === 0);
    const all = picked.map(({ cells }) => cells);
    // Footers and rows of units would blur what a column holds.
    const entries = all.filter(looksLikeEntry);
    this.rows = entries.length > 0 ? entries : all;
    const width = Math.max(0, ...this.rows.map((cells) => cells.length));
    this.indices = Array.from({ length: width }, (_, i) => i);
  }

  /** The cells of a column that are not empty. */
  filled(column: number): string[] {
    return this.rows.map((cells) => cells[column] ?? '').filter((cell) => !isBlank(cell));
  }

  /** A column's amounts, well enough to compare them, and 0 where a row has none. */
  values(column: number): bigint[] {
    return (this.#values[column] ??= this.rows.map((cells) => {
      const spelling = spell(cells[column] ?? '');
      return (spelling && valueOf(spelling, '.')) ?? 0n;
    }));
  }

  /** How many of a column's filled cells pass the test, from 0 to 1. It is 0 for an empty column. */
  share(column: number, test: (cell: string) => unknown): number {
    const cells = this.filled(column);
    return cells.filter((cell) => test(cell)).length / Math.max(1, cells.length);
  }
}

export function isBlank(cell: string): boolean {
  return cell === '' || /^(--+|[–—*]|'')$/.test(cell);
}

/** What a cell such as `D`, `Haben` or `Af` says of the amount beside it. */
export function directionOf(cell: string): 1n | -1n | undefined {
  if (cell.length > 16) return undefined;
  const word = fold(cell);
  if (cell === '+' || MONEY_IN.test(word)) return 1n;
  return cell === '-' || MONEY_OUT.test(word) ? -1n : undefined;
}

/** In a column of money, a lone dash means none. */
export function hasNoMoney(cell: string): boolean {
  return cell === '-' || isBlank(cell);
}
