/** Which way each row's money went. Tables say so in many ways, and some do not say. */
import { abs } from '../../../domain/integers.ts';
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import type { Micros } from '../section.ts';
import { fold } from '../text/words.ts';
import { directionOf, isBlank, type Columns } from './layout.ts';
import { chainOf, isNewestFirst, type TableEntry } from './running-balance.ts';
import { PURCHASE, REPAYMENT } from './vocabulary.ts';

/** A row whose `amount` is still that of the amount or the credit column, as written. */
export interface WrittenEntry extends TableEntry {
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

/** Sets each row's `amount` to what it did to the balance. */
export function settleSigns(rows: WrittenEntry[], columns: Columns, inquiry: Inquiry): void {
  const { signs } = inquiry.options;
  const isStated =
    columns.debit !== undefined ? bySides(rows) : byDirection(rows) || byMarks(rows, inquiry);
  if (!isStated && byBalances(rows, inquiry)) return;
  if (signs === 'flip') for (const row of rows) row.amount = -row.amount;
  else if (!isStated && !signs) doubtSigns(rows, inquiry);
  takeFees(rows, inquiry);

  // A card's balance is often what is owed, which rises with spending.
  const breaks = chainOf(rows).breaks.length;
  if (breaks === 0 || !(isStated || signs)) return;
  const owed = rows.map((row) => ({ ...row, balance: row.balance && -row.balance }));
  if (rows.length < 3 || chainOf(owed).breaks.length > 0) return;
  for (const [i, row] of rows.entries()) row.balance = owed[i]!.balance;
  inquiry.note('The balance column rises with spending, so it was read as what is owed.');
}

/** Debits are written with a minus or without; one that goes against the rest is a reversal. */
function bySides(rows: WrittenEntry[]): true {
  const hasMinus = lean(rows.map(({ debit }) => debit)) < 0;
  for (const row of rows) row.amount += hasMinus ? row.debit : -row.debit;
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
    if (sign === undefined && row.amount !== 0n) {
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

/** Card exports often show spending as positive, which would pass for money in. */
function doubtSigns(rows: WrittenEntry[], inquiry: Inquiry): void {
  const positive = rows.filter(({ amount }) => amount > 0n);
  const negative = rows.filter(({ amount }) => amount < 0n);
  if (positive.length <= negative.length) return;
  const saying = (pattern: RegExp, some: WrittenEntry[]): number =>
    some.filter(({ description }) => pattern.test(fold(description))).length;
  const looksLikeCard =
    saying(REPAYMENT, negative) * 2 > negative.length ||
    (saying(PURCHASE, positive) * 4 >= positive.length &&
      saying(PURCHASE, negative) === 0 &&
      positive.length > 2);
  if (looksLikeCard) {
    const problem = `Positive amounts, as at line ${positive[0]!.line}, look like spending: they may be money in (keep) or out (flip).`;
    inquiry.ask({ option: 'signs', problem, choices: CHOICES });
  } else if (negative.length === 0) {
    inquiry.note(
      'No amount is negative, so all were read as money in. Flip the signs if they are spending.',
      '--signs',
    );
  }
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
