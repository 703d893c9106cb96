/** Columns by what their cells look like, for a table without a header or in another language. */
import { abs } from '../../../domain/integers.ts';
import type { Inquiry } from '../inquiry.ts';
import { spell, valueOf } from '../text/amounts.ts';
import { readingsOf } from '../text/dates.ts';
import { hasNoMoney, type Columns, type Sample } from './layout.ts';

/** Undefined where the cells fit more than one reading. */
export function byCells(sample: Sample, inquiry: Inquiry): Columns | undefined {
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
  const values = (i: number): bigint[] =>
    rows.map((cells) => {
      const spelling = spell(cells[i] ?? '');
      return (spelling && valueOf(spelling, '.')) ?? 0n;
    });

  const found = dates.length > 0 ? moneyRoles(money, values) : undefined;
  if (!found) return undefined;
  const columns = { date: dates[0]!, ...found };
  const roles = Object.entries(columns).flatMap(([role, i]) =>
    i === undefined ? [] : [`${role} in column ${i + 1}`],
  );
  inquiry.note(
    `The table has no header with known names, and was read as: ${roles.join(', ')}.`,
    '--columns',
  );
  return { ...columns, text: [] };
}

type MoneyRoles = Pick<Columns, 'amount' | 'debit' | 'credit' | 'balance'>;

function moneyRoles(
  columns: number[],
  values: (column: number) => bigint[],
): MoneyRoles | undefined {
  if (columns.length === 1) return { amount: columns[0] };
  if (columns.length > 3 || columns.length === 0) return undefined;

  const pairs = columns.flatMap((a) => columns.filter((b) => b !== a).map((b) => [a, b] as const));
  const sides = pairs.filter(([a, b]) => {
    const other = values(b);
    return values(a).every((value, row) => value === 0n || other[row] === 0n);
  });
  const readings = (sides.length > 0 ? sides : pairs).map(([a, b]) => {
    const [first, second] = [values(a), values(b)];
    if (sides.length === 0) {
      return {
        roles: { amount: a, balance: b },
        links: links(first, second),
        hint: size(second) - size(first),
      };
    }
    const balance = columns.find((i) => i !== a && i !== b);
    const amounts = first.map((debit, row) => abs(second[row]!) - abs(debit));
    // Short of a balance, debits are the ones with a minus; failing that, they come first.
    const hint = BigInt(first.filter((value) => value < 0n).length * 2 + Number(a < b));
    return {
      roles: { debit: a, credit: b, balance },
      links: balance === undefined ? 0 : links(amounts, values(balance)),
      hint,
    };
  });
  const best = readings.sort((a, b) => b.links - a.links || Number(b.hint - a.hint))[0]!;
  return sides.length === 0 && columns.length === 3 && best.links === 0 ? undefined : best.roles;
}

/** How many neighbouring rows differ in their balance by just the amount, read up or down. */
function links(amounts: bigint[], balances: bigint[]): number {
  const steps = balances.slice(1).map((balance, row) => balance - balances[row]!);
  const down = steps.filter((step, row) => step === amounts[row + 1]).length;
  const up = steps.filter((step, row) => -step === amounts[row]).length;
  return Math.max(down, up);
}

function size(values: bigint[]): bigint {
  return values.reduce((sum, value) => sum + abs(value), 0n);
}
