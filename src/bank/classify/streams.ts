/** Steady payments from one party are income, and steady payments to a lender are debt. */
import { dateOf } from '../../domain/calendar.ts';
import { abs, sum } from '../../domain/integers.ts';
import { isIncome } from './hints.ts';
import { isOpen, judge, type Line } from './line.ts';
import type { Party } from './parties.ts';
import { PERIOD_DAYS, rhythmOf, type Rhythm } from './rhythm.ts';
import { LENDERS, NOT_LENDERS } from './vocabulary.ts';

interface Stream {
  rhythm: Rhythm;
  lines: Line[];
}

/** A bonus counts up to this many days of the usual pay. */
const MAX_BONUS_DAYS = 183n;
const MAX_INTEREST_PERCENT = 3n;

/** `allCredits` is the sum of all money in. */
export function markIncome(party: Party<Line>, allCredits: bigint): void {
  const credits = party.entries.filter(
    (line) => line.amount > 0n && isOpen(line) && mayBeIncome(line),
  );
  const stream = streamOf(credits);
  if (!stream) return;
  const unsettled = stream.lines.filter((line) => !isIncome(line));
  if (isInterest(stream, allCredits)) return judge(unsettled, 'interest', 'trickle');
  if (!party.account && !party.name) return;

  const most = (median(stream.lines) * MAX_BONUS_DAYS) / BigInt(PERIOD_DAYS[stream.rhythm]);
  const { type = 'salary' } = credits.find(({ hint }) => isIncome(hint))?.hint ?? {};
  for (const line of credits) if (!isIncome(line)) line.reason = 'outsized';
  for (const line of stream.lines) {
    if (line.amount <= most) judge([line], isIncome(line) ? line.type : type, stream.rhythm);
  }
}

export function markDebt(party: Party<Line>): void {
  if (!isLender(party)) return;
  const debits = party.entries.filter(
    (line) => line.amount < 0n && isOpen(line) && mayBeDebt(line),
  );
  const unsettled = streamOf(debits)?.lines.filter(({ type }) => type !== 'debt-payment');
  judge(unsettled ?? [], 'debt-payment', 'lender');
}

export function isLender({ name, entries }: Party<Line>): boolean {
  const text = name?.context ?? entries[0]!.clues.plain;
  return LENDERS.test(text) && !NOT_LENDERS.test(text);
}

/** Not from savings, and not cash, interest, a loan or a refund. */
function mayBeIncome({ hint, reason }: Line): boolean {
  return reason !== 'reversal' && (!hint || hint.type === 'transfer' || isIncome(hint));
}

function mayBeDebt({ hint, clues }: Line): boolean {
  return hint?.type === 'debt-payment' || (!clues.purchase && (!hint || hint.type === 'transfer'));
}

/** Of all the payments, or else of the larger ones, among which small change does not hide a rhythm. */
function streamOf(all: Line[]): Stream | undefined {
  if (all.length < 3) return undefined;
  const sizes = all.map(({ amount }) => abs(amount)).sort((a, b) => (a > b ? -1 : 1));
  const large = sizes[Math.max(1, all.length >> 3)]!;
  for (const lines of [all, all.filter(({ amount }) => abs(amount) * 3n >= large)]) {
    const rhythm = rhythmOf([...new Set(lines.map(({ day }) => day))]);
    if (rhythm) return { rhythm, lines };
  }
  return undefined;
}

/** Banks word their interest in ways that no list holds, but it always looks like this. */
function isInterest({ rhythm, lines }: Stream, allCredits: bigint): boolean {
  const amounts = lines.map(({ amount }) => amount);
  return (
    rhythm === 'monthly' &&
    sum(amounts) * 100n < allCredits * MAX_INTEREST_PERCENT &&
    new Set(amounts).size * 2 > lines.length &&
    lines.every(
      ({ isPartyStated, name, day }) =>
        !isPartyStated && !name?.isCompany && /-(2[6-9]|3.|0[1-3])$/.test(dateOf(day)),
    )
  );
}

function median(lines: Line[]): bigint {
  return lines.map(({ amount }) => amount).sort((a, b) => (a < b ? -1 : 1))[
    (lines.length - 1) >> 1
  ]!;
}
