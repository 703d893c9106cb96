/** Columns by what their cells look like, for a table without a header or in another language. */
import { abs } from '../../../domain/integers.ts';
import { clueReader, isIncome } from '../../classify/hints.ts';
import { fold } from '../../words.ts';
import type { Inquiry } from '../inquiry.ts';
import { spell } from '../text/amounts.ts';
import { readingsOf } from '../text/dates.ts';
import { bookedAmong, links } from './booked-amount.ts';
import { hasNoMoney, type Columns, type Sample } from './layout.ts';
import { PURCHASE } from './vocabulary.ts';

type MoneyRoles = Pick<Columns, 'amount' | 'debit' | 'credit' | 'balance' | 'currency'>;

/** Every reading that the cells leave open, which is none where they say too little. */
export function byCells(sample: Sample, inquiry: Inquiry): Columns[] {
  const { rows } = sample;
  const cellsOf = (i: number): string[] =>
    rows.map((cells) => cells[i] ?? '').filter((cell) => !hasNoMoney(cell));
  const mostly = (i: number, test: (cell: string) => unknown): boolean =>
    cellsOf(i).filter((cell) => test(cell)).length > 0.6 * cellsOf(i).length;

  const dates = sample.indices.filter(
    (i) => mostly(i, readingsOf) && cellsOf(i).length * 2 > rows.length,
  );
  const numbers = sample.indices.filter((i) => !dates.includes(i) && mostly(i, spell));
  // Cheque and account numbers are numbers too, but have no sign, symbol or decimals.
  const marked = numbers.filter((i) =>
    cellsOf(i).some((cell) => /[^\d ]/.test(cell) && spell(cell)),
  );
  const money =
    marked.length > 0
      ? marked
      : numbers.filter((i) => mostly(i, (cell) => /^[1-9]\d{0,8}$/.test(cell)));
  if (dates.length === 0 || money.length > 3) return [];
  return moneyRoles(money, sample, inquiry).map((roles) => ({
    date: dates[0]!,
    ...roles,
    text: [],
  }));
}

function moneyRoles(columns: number[], sample: Sample, inquiry: Inquiry): MoneyRoles[] {
  if (columns.length < 2) return columns.map((amount) => ({ amount }));
  const pairs = columns.flatMap((a) => columns.filter((b) => b !== a).map((b) => [a, b] as const));
  const sides = pairs.filter(([a, b]) => {
    const other = sample.values(b);
    return sample.values(a).every((value, row) => value === 0n || other[row] === 0n);
  });
  if (sides.length > 0) {
    const third = (a: number, b: number): number | undefined =>
      columns.find((i) => i !== a && i !== b);
    const readings = sides.map(([debit, credit]) => ({
      debit,
      credit,
      balance: third(debit, credit),
    }));
    return likeliestSides(readings, sample);
  }

  const readings = pairs.map(([amount, balance]) => ({ amount, balance }));
  const linked = best(readings, ({ amount, balance }) =>
    links(sample.values(amount), sample.values(balance)),
  );
  if (linked.length < readings.length) return linked.slice(0, 1);
  if (columns.length === 3) return [];

  // With gaps between its rows a balance links nothing, but it keeps its sign when the amount does not.
  const outs = (i: number): number => sample.values(i).filter((value) => value < 0n).length;
  const signed = best(readings, ({ amount }) => outs(amount));
  if (signed.length === 1) return signed;
  const choice = bookedAmong(columns, sample, { wanted: inquiry.options.currency });
  if (choice) return [{ amount: choice.amount, currency: choice.currency }];
  return sample.rows.length > 1
    ? columns.map((amount) => ({ amount }))
    : best(readings, ({ balance }) => Number(abs(sample.values(balance)[0]!))).slice(0, 1);
}

/** By a running balance, by minus signs, or where pay is on one side and purchases on the other. */
function likeliestSides(
  readings: { debit: number; credit: number; balance?: number }[],
  sample: Sample,
): MoneyRoles[] {
  const cluesOf = clueReader();
  const says = (column: number, test: (text: string) => boolean): boolean =>
    sample.rows.some((cells, row) => sample.values(column)[row] !== 0n && test(cells.join(' ')));
  const isPay = (text: string): boolean => isIncome(cluesOf(text).in);
  const isPurchase = (text: string): boolean => PURCHASE.test(fold(text));

  const byBalance = best(readings, ({ debit, credit, balance }) => {
    const amounts = sample
      .values(debit)
      .map((out, row) => abs(sample.values(credit)[row]!) - abs(out));
    return balance === undefined ? 0 : links(amounts, sample.values(balance));
  });
  const byMinus = best(
    byBalance,
    ({ debit }) => sample.values(debit).filter((value) => value < 0n).length,
  );
  return best(byMinus, ({ debit, credit }) =>
    Number(says(credit, isPay) && says(debit, isPurchase) && !says(debit, isPay)),
  );
}

function best<T>(readings: T[], scoreOf: (reading: T) => number): T[] {
  if (readings.length === 1) return readings;
  const scores = readings.map(scoreOf);
  return readings.filter((_, i) => scores[i] === Math.max(...scores));
}
