/** Which way each row's money went. Tables say so in many ways, and some do not say. */
import { abs } from '../../../domain/integers.ts';
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import type { Entry, Micros } from '../section.ts';
import { chainOf, isNewestFirst } from '../running-balance.ts';
import { mayBeSummary } from '../summaries/labels.ts';
import { mayBeSpending } from './card-signs.ts';
import { directionOf, isBlank, type Columns } from './layout.ts';

/** A row whose `amount` is still that of the amount or the credit column, as written. */
export interface WrittenEntry extends Entry {
  /** Whether the amount has a plus, or a mark such as `CR`. */
  isMarkedIn: boolean;
  debit: Micros;
  fee: Micros;
  /** The cell of the direction column. */
  direction: string;
}

const CHOICES = [
  { value: 'keep', label: 'Money in' },
  { value: 'flip', label: 'Money out' },
];

/** Gives each row's `amount` the sign that the table states for it. Says whether it states any. */
export function takeStatedSigns(rows: WrittenEntry[], columns: Columns, inquiry: Inquiry): boolean {
  return columns.debit !== undefined ? bySides(rows) : byDirection(rows) || byMarks(rows, inquiry);
}

/** Sets each row's `amount` to what it did to the balance, and its `balance` to the one after it. */
export function settleSigns(
  rows: WrittenEntry[],
  table: { isStated: boolean; isCardLayout: boolean; isBalanceBefore?: boolean },
  inquiry: Inquiry,
): void {
  const { signs } = inquiry.options;
  if (!table.isStated && !table.isBalanceBefore && byBalances(rows, inquiry)) return;
  if (signs === 'flip') for (const row of rows) row.amount = -row.amount;
  else if (!table.isStated && !signs) doubtSigns(rows, table.isCardLayout, inquiry);
  takeFees(rows, inquiry);

  const after = ({ balance, amount }: Entry): Micros => balance! + amount;
  if (table.isBalanceBefore) return void rereadBalances(rows, after, true);
  if (chainOf(rows).breaks.length === 0) return;
  // A card's balance is often what is owed.
  const mayBeOwed = (table.isStated || signs) && rows.length > 2;
  if (mayBeOwed && rereadBalances(rows, ({ balance }) => -balance!)) {
    inquiry.note('The balance column rises with spending, so it was read as what is owed.');
  } else if (rereadBalances(rows, after)) {
    inquiry.note('The balance column was read as the balance before each entry.');
  }
}

/** Puts another reading of the balances in their place, if it adds up. Says whether it did. */
function rereadBalances(rows: Entry[], read: (row: Entry) => Micros, isSure = false): boolean {
  const reread = rows.map((row) =>
    row.balance === undefined ? row : { ...row, balance: read(row) },
  );
  if (!isSure && chainOf(reread).breaks.length > 0) return false;
  for (const [i, row] of rows.entries()) row.balance = reread[i]!.balance;
  return true;
}

/**
 * Either side may be written with a minus or without, and an amount that goes against the rest of
 * its column is a reversal. A running balance shows which, where few rows leave it in doubt.
 */
function bySides(rows: WrittenEntry[]): true {
  const usualSign = (amounts: Micros[]): bigint => (lean(amounts) < 0 ? -1n : 1n);
  const [ins, outs] = [rows.map(({ amount }) => amount), rows.map(({ debit }) => debit)];
  const [credit, debit] = [usualSign(ins), usualSign(outs)];
  const amountsBy = (creditSign: bigint): Micros[] =>
    rows.map((_, i) => creditSign * ins[i]! - debit * outs[i]!);
  const breaksBy = (creditSign: bigint): number =>
    chainOf(amountsBy(creditSign).map((amount, i) => ({ ...rows[i]!, amount }))).breaks.length;
  const isReversed = credit < 0n && breaksBy(1n) === 0 && breaksBy(-1n) > 0;
  for (const [i, amount] of amountsBy(isReversed ? 1n : credit).entries()) rows[i]!.amount = amount;
  return true;
}

function byDirection(rows: WrittenEntry[]): boolean {
  const marked = rows.filter(({ direction, amount }) => amount !== 0n && directionOf(direction));
  if (marked.length === 0) return false;
  const leanOf = (direction: bigint): number =>
    lean(
      marked.filter((row) => directionOf(row.direction) === direction).map(({ amount }) => amount),
    );
  // Where debits have a minus, the amounts are signed and the marks add nothing.
  if (rows.some(({ amount }) => amount < 0n) && leanOf(-1n) <= 0) return true;
  const creditSign = leanOf(1n) < 0 ? -1n : 1n;

  // Where only one direction is ever marked, a row without a mark goes the other way.
  const seen = new Set(marked.map(({ direction }) => directionOf(direction)!));
  const unmarked = seen.size === 1 ? -[...seen][0]! : undefined;
  for (const row of rows) {
    const sign = directionOf(row.direction) ?? (isBlank(row.direction) ? unmarked : undefined);
    if (sign === undefined && row.amount !== 0n && !mayBeSummary(row.description)) {
      throw malformed(
        row.line,
        `the amount has no sign, and ${quote(row.direction)} does not say whether it is money in or out`,
      );
    }
    row.amount *= sign === -1n ? sign : creditSign;
  }
  return true;
}

function byMarks(rows: WrittenEntry[], inquiry: Inquiry): boolean {
  if (rows.some(({ amount }) => amount < 0n) || !rows.some(({ isMarkedIn }) => isMarkedIn))
    return false;
  for (const row of rows.filter(({ isMarkedIn }) => !isMarkedIn)) {
    row.amount = -row.amount;
    inquiry.note('Only money in is marked, so amounts without a mark were read as money out.');
  }
  return true;
}

/** Amounts without signs beside a running balance: the balance shows all signs but the first. */
function byBalances(rows: WrittenEntry[], inquiry: Inquiry): boolean {
  if (rows.some(({ amount, balance }) => amount < 0n || balance === undefined)) return false;
  const [first, ...rest] = isNewestFirst(rows) ? rows.toReversed() : rows;
  const steps = rest.map(({ balance }, i) => balance! - (rest[i - 1] ?? first!).balance!);
  if (!steps.some((step) => step < 0n) || steps.some((step, i) => abs(step) !== rest[i]!.amount))
    return false;

  for (const [i, row] of rest.entries()) row.amount = steps[i]!;
  inquiry.note('The amounts have no signs, so the running balance gave their direction.');
  if (inquiry.options.signs === 'flip') first!.amount = -first!.amount;
  if (!inquiry.options.signs) {
    const problem = `The amounts have no signs, and the balances do not show whether the first, at line ${first!.line}, is money in (keep) or out (flip).`;
    inquiry.ask({ option: 'signs', problem, choices: CHOICES });
  }
  return true;
}

function doubtSigns(rows: WrittenEntry[], isCardLayout: boolean, inquiry: Inquiry): void {
  if (!mayBeSpending(rows, isCardLayout)) return;
  const { line } = rows.find(({ amount }) => amount > 0n)!;
  const problem = `Positive amounts, as at line ${line}, look like spending: they may be money in (keep) or out (flip).`;
  inquiry.ask({ option: 'signs', problem, choices: CHOICES });
}

/** A fee column is on top of the amount, unless the running balance shows it to be included. */
function takeFees(rows: WrittenEntry[], inquiry: Inquiry): void {
  if (rows.every(({ fee }) => fee === 0n)) return;
  const charged = rows.map((row) => ({ ...row, amount: row.amount - abs(row.fee) }));
  if (chainOf(charged).breaks.length > chainOf(rows).breaks.length) return;
  for (const [i, row] of rows.entries()) row.amount = charged[i]!.amount;
  inquiry.note("Each row's fee was taken off its amount.");
}

/** Above zero where most of the amounts are positive, and below where most are negative. */
function lean(amounts: Micros[]): number {
  return amounts.reduce((sum, amount) => sum + Math.sign(Number(amount)), 0);
}
