/** Of a table's several amounts, the one that was booked, and not the price in another currency. */
import { abs } from '../../../domain/integers.ts';
import { spell } from '../text/amounts.ts';
import { currencyOf } from '../text/currencies.ts';
import type { Sample } from './layout.ts';

export interface Choice {
  amount: number;
  /** The column of its own currency. */
  currency?: number;
  /** The columns that hold the currencies of the other amounts. */
  foreign: number[];
}

type Test = (column: number) => unknown;

/** Whether the two columns ever give different sums. */
export function differ(sample: Sample, a: number, b: number): boolean {
  const other = sample.values(b);
  return sample.values(a).some((value, row) => abs(value) !== abs(other[row]!));
}

/**
 * By the running balance, by `isNamedBooked`, or because its currency never changes. Each of
 * `lastResorts` is tried after that. Undefined where nothing tells them apart.
 */
export function bookedAmong(
  candidates: number[],
  sample: Sample,
  tests: { balance?: number; wanted?: string; isNamedBooked?: Test; lastResorts?: Test[] },
): Choice | undefined {
  const isCurrency = (i: number): boolean => i >= 0 && sample.share(i, currencyOf) > 0.9;
  const side =
    isCurrency(Math.max(...candidates) + 1) || !isCurrency(Math.min(...candidates) - 1) ? 1 : -1;
  const currencyColumn = (i: number): number | undefined =>
    isCurrency(i + side) ? i + side : undefined;
  const currenciesOf = (i: number): Set<string | undefined> => {
    const column = currencyColumn(i);
    const cells = sample.filled(column ?? i);
    return new Set(cells.map(column === undefined ? (cell) => spell(cell)?.currency : currencyOf));
  };

  const { balance, wanted, isNamedBooked, lastResorts = [] } = tests;
  const linksOf = (i: number): number =>
    balance === undefined ? 0 : links(sample.values(i), sample.values(balance));
  const byCurrency: (Test | undefined)[] = [
    isNamedBooked,
    (i) => currenciesOf(i).size === 1,
    (i) => wanted && currenciesOf(i).has(wanted),
  ];
  const most = Math.max(...candidates.map(linksOf));
  let left = candidates.filter((i) => linksOf(i) === most);
  for (const test of [...byCurrency, ...lastResorts]) {
    if (test && left.some(test)) left = left.filter(test);
  }
  const [amount] = left as [number];
  if (left.some((i) => differ(sample, amount, i))) return undefined;

  const currency = currencyColumn(amount);
  const isAnothers = (i: number): boolean =>
    currency !== undefined || currenciesOf(i).size > 1 || Boolean(isNamedBooked?.(amount));
  const others = candidates.filter((i) => i !== amount && isAnothers(i));
  return { amount, currency, foreign: others.flatMap((i) => currencyColumn(i) ?? []) };
}

/**
 * How many neighbouring rows differ in their balance by just the amount, read up or down. A balance
 * may be that after its row or before it.
 */
export function links(amounts: bigint[], balances: bigint[]): number {
  const steps = balances.slice(1).map((balance, row) => balance - balances[row]!);
  const count = (sign: bigint, offset: number): number =>
    steps.filter((step, row) => step !== 0n && sign * step === amounts[row + offset]).length;
  // Ties go to the usual reading.
  return (
    Math.max(2 * count(1n, 1), 2 * count(-1n, 0), 2 * count(1n, 0) - 1, 2 * count(-1n, 1) - 1) / 2
  );
}
