/**
 * Takes balances and totals out from among the entries. A row's words propose it and the sums
 * confirm it; in a language that is not known, the sums alone must.
 */
import { abs } from '../../domain/integers.ts';
import { PART_MARK, remembering, withoutNumbers } from '../words.ts';
import {
  ALSO_PAYMENTS,
  balanceKindOf,
  BALANCE_WORDS,
  labelOf,
  ONLY_TOTALS,
  PAYMENT_WORDS,
  TOTAL_LABELS,
  type BalanceKind,
} from './balance-labels.ts';
import { quote, type Inquiry } from './inquiry.ts';
import { isNewestFirst } from './running-balance.ts';
import { byDate, type Entry, type Micros } from './section.ts';
import { SummarySums, type Finding } from './summary-sums.ts';
import { showAmount } from './text/amounts.ts';

interface Label {
  text: string;
  /** Where it can mean nothing but a balance. */
  kind?: BalanceKind;
  isWorded: boolean;
}

export interface Stated {
  opening?: Micros;
  closing?: Micros;
}

/** How many digits must agree for sums to decide without words, and for them to raise a question. */
const SURE_DIGITS = 4;
const DOUBTFUL_DIGITS = 3;
const MAX_CLOSING_ROWS = 5;
const MAX_OPENING_ROWS = 3;
const MAX_WORDED_LABELS = 12;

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

/** Whether a text has any word for a balance or a total. */
export function mayBeSummary(description: string): boolean {
  return readLabel(description).isWorded;
}

function readLabel(description: string): Label {
  const text = labelOf(description);
  if (!TOTAL_LABELS.test(text.replace('s a l d o', 'saldo'))) return { text, isWorded: false };
  // A row's other cells may hold the bank's short codes.
  const parts = description.split(PART_MARK).filter((part) => labelOf(part).length > 3);
  const kinds = parts.map(balanceKindOf);
  return {
    text: parts.map(labelOf).join(' '),
    isWorded: true,
    kind: kinds.every(Boolean) ? kinds[0] : undefined,
  };
}

/** Four letters in a row, or two Chinese characters. */
function sharesWord(a: string, b: string): boolean {
  return [...a.matchAll(/(?=(\p{sc=Han}{2}|\p{L}{4}))/gu)].some(([, piece]) => b.includes(piece!));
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

/** Tries rows that share a label, alone and with those that stand only on the first or the last day. */
function bestFinding(
  groups: number[][],
  isWorded: (group: number[]) => boolean,
  rows: Entry[],
  sums: SummarySums,
): Finding {
  const worded = groups.filter(isWorded);
  const others = groups.filter((group) => !isWorded(group));
  const onlyOn = (at: number): number[] =>
    others.filter((group) => group.every((i) => rows[i]!.date === rows.at(at)!.date)).flat();
  const heads = [
    [],
    ...onlyOn(0)
      .slice(0, MAX_OPENING_ROWS)
      .map((i) => [i]),
  ];
  const tails = onlyOn(-1)
    .slice(-MAX_CLOSING_ROWS)
    .reduce<number[][]>((sets, i) => [...sets, ...sets.map((set) => [...set, i])], [[]]);
  const few = worded.slice(-MAX_WORDED_LABELS);
  const bases = [
    worded.flat(),
    ...few,
    ...few.map((group) => worded.filter((other) => other !== group).flat()),
  ];

  let best = sums.test([])!;
  const attempt = (places: number[]): void => {
    const finding = places.length > best.places.length ? sums.test(places) : undefined;
    if (finding && finding.digits >= DOUBTFUL_DIGITS) best = finding;
  };
  bases.forEach(attempt);
  const isDaily = (group: number[]): boolean =>
    group.length > 1 && group.every((at, i) => rows[at]!.date !== rows[group[i + 1]!]?.date);
  for (const group of others.filter(isDaily)) {
    for (const head of heads) attempt([...new Set([...head, ...group])]);
  }
  for (const base of [best.places, worded.flat()].filter(({ length }) => length < 1_000)) {
    for (const head of heads) {
      for (const tail of tails) attempt([...new Set([...base, ...head, ...tail])]);
    }
  }
  return best;
}

/** The rows of which neither words nor sums are sure, and the finding less a first row that is a payment. */
function withDoubts(
  best: Finding,
  {
    ordered,
    labels,
    places,
    sure,
  }: { ordered: Entry[]; labels: Label[]; places: number[]; sure: number[] },
  sums: SummarySums,
): { found: Finding; doubtful: number[] } {
  // To the sums, an opening balance is the same as a first credit to an empty account.
  const [head, ...rest] = [...sure, ...best.places].sort((a, b) => a - b);
  const isHeadAlike = rest.some((i) => sharesWord(labels[head!]!.text, labels[i]!.text));
  const isHeadUnproven =
    head !== undefined &&
    !labels[head]!.isWorded &&
    ordered[head]!.date === ordered[0]!.date &&
    !isHeadAlike;
  const headless = isHeadUnproven ? sums.test(best.places.filter((i) => i !== head)) : undefined;
  const isHeadEntry = headless && rest.every((i) => labels[i]!.isWorded);
  const found = isHeadEntry ? headless : best;
  // Two labels that differ and share a word, as "opening" and "closing balance" do, count for a digit.
  const isPair = isHeadAlike && labels[head!]!.text !== labels[rest.at(-1)!]!.text;
  const soundsLikeOne = (i: number): boolean => {
    const { text } = labels[i]!;
    const isAtAnEnd = (i === 0 || i === ordered.length - 1) && ordered[i]!.amount > 0n;
    const isShort = text.split(' ').length <= 3 && !PAYMENT_WORDS.test(text);
    return ONLY_TOTALS.test(text) || (isAtAnEnd && isShort && BALANCE_WORDS.test(text));
  };
  const doubtful = [
    ...(found.digits + Number(isPair) < SURE_DIGITS
      ? found.places.filter((i) => !labels[i]!.isWorded)
      : []),
    ...(headless && !isHeadEntry ? [head!] : []),
    ...places.filter(
      (i) =>
        labels[i]!.isWorded && !labels[i]!.kind && soundsLikeOne(i) && !found.places.includes(i),
    ),
  ];
  return { found, doubtful };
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
