/**
 * Takes balances and totals out from among the entries. A row's words propose it and the sums
 * confirm it; in a language that is not known, the sums alone must.
 */
import { abs } from '../../../domain/integers.ts';
import { remembering, withoutNumbers } from '../../words.ts';
import { quote, type Inquiry } from '../inquiry.ts';
import { isNewestFirst } from '../running-balance.ts';
import { byDate, type Entry, type Micros } from '../section.ts';
import { showAmount } from '../text/amounts.ts';
import { ALSO_PAYMENTS, readLabel, type Label } from './labels.ts';
import { bestFinding, withDoubts } from './search.ts';
import { SummarySums, type Stated } from './sums.ts';

/** `rows` are in the file's order, with their signs, and so are the entries that are left. */
export function withoutSummaries<T extends Entry>(
  rows: T[],
  stated: Stated,
  inquiry: Inquiry,
): { entries: T[]; opening?: Micros; fault?: string } {
  const moving = movingRows(rows);
  const ordered = (isNewestFirst(rows) ? rows.toReversed() : rows).toSorted(byDate);
  const read = remembering(readLabel);
  const labels = ordered.map((row, i): Label => {
    const label = read(withoutNumbers(row.description));
    const isAtAnEnd = i === 0 || i === ordered.length - 1;
    const isPayment = moving.has(row) || (ALSO_PAYMENTS.test(label.text) && !isAtAnEnd);
    return isPayment && label.kind ? { ...label, kind: undefined } : label;
  });
  const places = [...ordered.keys()].filter((i) => !moving.has(ordered[i]!));
  const sure = places.filter((i) => labels[i]!.kind);
  const groups = Map.groupBy(
    places.filter((i) => !labels[i]!.kind),
    (i) => labels[i]!.text,
  );

  const sums = new SummarySums(ordered, sure, (i) => labels[i]!.isWorded, stated);
  const isWorded = (group: number[]): boolean => labels[group[0]!]!.isWorded;
  const best = bestFinding([...groups.values()], isWorded, ordered, sums);
  const { found, doubtful } = withDoubts(best, { ordered, labels, places, sure }, sums);
  const { totals } = inquiry.options;
  if (doubtful.length > 0 && !totals) ask(ordered[doubtful.at(-1)!]!, inquiry);
  const kept = totals === 'keep' ? doubtful : [];
  const { opening, misfits } = kept.length > 0 ? sums.test([])! : found;

  const dropped = new Set([...sure, ...found.places, ...doubtful]);
  for (const i of kept) dropped.delete(i);
  const summaries = new Set([...dropped].map((i) => ordered[i]!));
  inquiry.leftOut(
    [...summaries].map(({ line }) => line).sort((a, b) => a - b),
    'as balances or totals',
  );
  const misfit = ordered[misfits.find((i) => labels[i]!.kind !== 'snapshot') ?? -1];
  return {
    entries: summaries.size > 0 ? rows.filter((row) => !summaries.has(row)) : rows,
    opening,
    fault:
      misfit &&
      `The balances do not add up: the one at line ${misfit.line} does not follow from the rows before it.`,
  };
}

/** The rows that a running balance shows to have moved money. */
function movingRows<T extends Entry>(rows: T[]): Set<T> {
  const step = (row: T, other: T | undefined): boolean =>
    other?.balance !== undefined && abs(row.balance! - other.balance) === abs(row.amount);
  return new Set(
    rows.filter(
      (row, i) =>
        row.balance !== undefined &&
        row.amount !== 0n &&
        (step(row, rows[i - 1]) || step(row, rows[i + 1])),
    ),
  );
}

function ask({ line, description, amount, currency }: Entry, inquiry: Inquiry): void {
  inquiry.ask({
    option: 'totals',
    problem: `${quote(description)} at line ${line}, of ${showAmount(amount, currency)}, may be a payment (keep) or a total or balance (drop).`,
    choices: [
      { value: 'keep', label: 'Payments' },
      { value: 'drop', label: 'Totals or balances' },
    ],
  });
}
