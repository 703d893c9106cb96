/** Which rows are worth holding against the sums, and what stays in doubt afterwards. */
import type { Entry } from '../section.ts';
import { BALANCE_WORDS, ONLY_TOTALS, PAYMENT_WORDS, type Label } from './labels.ts';
import type { Finding, SummarySums } from './sums.ts';

interface Listing {
  /** Oldest first. Rows are known by their places here. */
  ordered: Entry[];
  labels: Label[];
  /** Those that may be summaries, and those that can be nothing else. */
  places: number[];
  sure: number[];
}

/** How many digits must agree for sums to decide without words, and for them to raise a question. */
const SURE_DIGITS = 4;
const DOUBTFUL_DIGITS = 3;
const MAX_CLOSING_ROWS = 5;
const MAX_OPENING_ROWS = 3;
const MAX_WORDED_LABELS = 12;

/** Tries rows that share a label, alone and with those that stand only on the first or the last day. */
export function bestFinding(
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
export function withDoubts(
  best: Finding,
  { ordered, labels, places, sure }: Listing,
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

/** Four letters in a row, or two Chinese characters. */
function sharesWord(a: string, b: string): boolean {
  return [...a.matchAll(/(?=(\p{sc=Han}{2}|\p{L}{4}))/gu)].some(([, piece]) => b.includes(piece!));
}
