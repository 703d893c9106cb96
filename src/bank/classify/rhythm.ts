/** Whether payments come at a steady rhythm, allowing for weekends, holidays and the odd extra one. */
import { dateOf, type Day } from '../../domain/calendar.ts';

export type Rhythm = keyof typeof PERIOD_DAYS;

export const PERIOD_DAYS = {
  weekly: 7,
  fortnightly: 14,
  'twice-monthly': 15,
  'four-weekly': 28,
  monthly: 30,
} as const;

/** The fewest and the most days from one payment to the next. */
type Gap = readonly [number, number];

const WEEKLY: Gap = [5, 9];
const HALF_MONTHLY: Gap = [11, 19];
const MONTHLY: Gap = [24, 36];
/** Good Friday to Easter Monday can move one payment of a weekly run this far. */
const HOLIDAY_DAYS = 4;
/** December's pay often comes before Christmas. */
const CHRISTMAS_DAYS = 14;
const MIN_PAYMENTS = 3;
/** The rest may be bonuses, or stand beside a missed payment. */
const MIN_STEADY_SHARE = 0.6;

/** `days` are different from each other, and oldest first. */
export function rhythmOf(days: Day[]): Rhythm | undefined {
  if (days.length < MIN_PAYMENTS) return undefined;
  const [best] = [WEEKLY, HALF_MONTHLY, MONTHLY]
    .map((gap) => ({ gap, ...steadyRuns(days, gap) }))
    .sort((a, b) => b.share - a.share);
  const { gap, share, meanGap } = best!;
  if (share < MIN_STEADY_SHARE) return isTwoMonthlyRuns(days) ? 'twice-monthly' : undefined;
  if (gap === WEEKLY) return 'weekly';
  if (gap === HALF_MONTHLY) return meanGap < 14.5 ? 'fortnightly' : 'twice-monthly';
  return Math.abs(meanGap - 28) < 0.5 ? 'four-weekly' : 'monthly';
}

/** Two paydays a month need not be half a month apart. */
function isTwoMonthlyRuns(days: Day[]): boolean {
  const everyOther = (first: number): Day[] => days.filter((_, i) => i % 2 === first);
  return [0, 1].every((first) => steadyRuns(everyOther(first), MONTHLY).share >= 0.8);
}

/** The share of payments in runs of three or more, where one extra may fall between two of a run. */
function steadyRuns(days: Day[], gap: Gap): { share: number; meanGap: number } {
  let [steady, steps, spanned] = [0, 0, 0];
  for (let first = 0; first < days.length;) {
    let [last, length] = [first, 1];
    for (let next; (next = nextInRun(days, last, gap)) !== undefined; length++) last = next;
    if (length < MIN_PAYMENTS) {
      first++;
      continue;
    }
    steady += length;
    steps += length - 1;
    spanned += days[last]! - days[first]!;
    first = last + 1;
  }
  return { share: steady / days.length, meanGap: spanned / steps };
}

function nextInRun(days: Day[], at: number, [least, most]: Gap): number | undefined {
  const [before, day, next, after] = [-1, 0, 1, 2].map((offset) => days[at + offset] ?? NaN);
  const period = (least + most) / 2;
  const fits = (days: number, slack = 0): boolean => days >= least - slack && days <= most + slack;
  if (fits(next! - day!) && !(Math.abs(after! - day! - period) < Math.abs(next! - day! - period))) {
    return at + 1;
  }
  if (fits(after! - day!)) return at + 2;

  // A payment that a holiday moved lies between two that are as far apart as ever.
  const isMoved = (from: Day, moved: Day, to: Day): boolean => {
    const isChristmas = least >= MONTHLY[0] && /-12-(1|2[0-4])/.test(dateOf(moved));
    const early = from + period - moved;
    const isOnTime = Math.abs(to - from - 2 * period) <= (most - least) / 3;
    return (
      isOnTime && early >= -HOLIDAY_DAYS && early <= (isChristmas ? CHRISTMAS_DAYS : HOLIDAY_DAYS)
    );
  };
  const isBridged =
    (after! > 0 && isMoved(day!, next!, after!)) || (before! > 0 && isMoved(before!, day!, next!));
  return isBridged ? at + 1 : undefined;
}
