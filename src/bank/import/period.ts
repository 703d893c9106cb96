/** The days that a statement vouches for. It never claims a day that the file does not. */
import { dateOf, dayAt, dayOf } from '../../domain/calendar.ts';
import { OctaError } from '../../domain/errors.ts';
import type { Inquiry } from './inquiry.ts';
import { span, type Entry, type Section } from './section.ts';

export interface Period {
  from: string;
  to: string;
  issued: string;
}

interface Covered {
  sections: Section[];
  /** Oldest first. */
  entries: Entry[];
}

/** An account can be quiet for this long, or for as long as it ever was, and still be covered. */
const QUIET_DAYS = 35;

/** Of several accounts, the days that all of them cover. */
export function periodOf(accounts: Covered[], inquiry: Inquiry): Period {
  const each = accounts.map((account) => ({ ...account, ...periodOfOne(account, inquiry) }));
  const { first } = span(each.map(({ from }) => from));
  const { last } = span(each.map(({ to }) => to));
  const isQuiet = ({ entries }: Covered, a: string, b: string): boolean =>
    dayOf(b) - dayOf(a) <= Math.max(QUIET_DAYS, longestGap(entries));
  const froms = each.filter((one) => one.isFromStated || !isQuiet(one, first!, one.from));
  const tos = each.filter((one) => one.isToStated || !isQuiet(one, one.to, last!));
  const from = span([first, ...froms.map((one) => one.from)]).last!;
  const to = span([last, ...tos.map((one) => one.to)]).first!;
  if (to < from) {
    throw new OctaError(
      'import-period',
      'These accounts cover no day in common. Export the same period of each, or choose one account.',
    );
  }
  if (from !== first || to !== last) {
    inquiry.note(
      `The accounts cover different periods, so the statement runs only from ${from} to ${to}. Adjust the period if every export covers more.`,
      '--from, --to',
    );
  }
  return { from, to, issued: span(each.map(({ issued }) => issued)).last! };
}

function periodOfOne(
  { sections, entries }: Covered,
  inquiry: Inquiry,
): Period & { isFromStated: boolean; isToStated: boolean } {
  const [first, last] = [entries[0]?.date, entries.at(-1)?.date];
  const given = inquiry.options;
  if ((given.from && first && given.from > first) || (given.to && last && given.to < last)) {
    throw new OctaError(
      'import-period',
      `The period given must hold every entry, and they run from ${first} to ${last}.`,
    );
  }

  // An export "to the end of the month", made on the 20th, knows nothing of the 21st.
  const issued = span(sections.map((section) => section.issued)).last;
  const horizon = [issued, dateOf(dayAt(Date.now()))].find((date) => date && date >= (last ?? ''));
  const claimedTo = given.to ?? span(sections.map(({ to }) => to)).last;
  const statedTo = claimedTo && span([claimedTo, horizon]).first;
  if (given.to && statedTo !== given.to) {
    inquiry.note(`The file cannot know of any day after ${statedTo}, so the statement ends there.`);
  }
  const statedFrom = given.from ?? span(sections.map(({ from }) => from)).first;
  const from = span([statedFrom, first, statedTo]).first;
  const to = span([statedTo, last, from]).last;
  if (!from || !to) throw new OctaError('import-empty', 'The file holds no booked entries.');

  const byEntries = [
    ...(statedFrom ? [] : [`starts with its first entry, on ${from}`]),
    ...(statedTo ? [] : [`ends with its last entry, on ${to}`]),
  ];
  if (byEntries.length > 0) {
    inquiry.note(
      `The file does not state its period, so the statement ${byEntries.join(', and ')}. Only complete months count: adjust the period if the export covers more.`,
      '--from, --to',
    );
  }
  return {
    from,
    to,
    issued: span([issued, to]).last!,
    isFromStated: statedFrom !== undefined,
    isToStated: statedTo !== undefined,
  };
}

function longestGap(entries: Entry[]): number {
  const days = [...new Set(entries.map(({ date }) => date))].map(dayOf);
  return days.reduce((most, day, i) => Math.max(most, day - (days[i - 1] ?? day)), 0);
}
