/** Joins an account's sections into one history, and holds the file's balances against it. */
import { dayOf } from '../../domain/calendar.ts';
import { sum } from '../../domain/integers.ts';
import { entries as count, type Inquiry } from './inquiry.ts';
import { byDate, span, total, type Entry, type Micros, type Section } from './section.ts';
import { microsPerMinor, showAmount } from './text/amounts.ts';

export interface History {
  /** Oldest first. */
  entries: Entry[];
  /** By the file's first balance. */
  opening?: Micros;
  /** Why its balances cannot be relied on, or else why none is known. */
  fault?: string;
  doubt: string;
}

export interface FiledSection extends Section {
  /** Which file it came from, where there are several. */
  file?: string;
  /** The file as it was given, which may be an archive of many. */
  given: unknown;
}

/** A balance dated later than this after the period says nothing of the period. */
const SNAPSHOT_GRACE_DAYS = 7;
const LONG_GAP_DAYS = 35;

export function joinSections(
  sections: FiledSection[],
  currency: string | undefined,
  inquiry: Inquiry,
): History {
  const show = (amount: Micros): string => showAmount(amount, currency);
  const entries: Entry[] = [];
  const repeats = new RepeatFinder();
  let moved = 0n;
  let opening: Micros | undefined;
  let fault: string | undefined;
  let doubt = 'The file states no balance from which to work out the opening balance.';
  let end: string | undefined;

  /** The file says that the balance is `stated` once `movedBy` has been booked. */
  const hold = (stated: Micros, movedBy: Micros, place: string): void => {
    opening ??= stated - movedBy;
    const expected = opening + movedBy;
    if (stated === expected) return;
    fault ??= `The balances do not add up: ${place} is ${show(stated)}, and what comes before it leads to ${show(expected)}, a difference of ${show(stated - expected)}.`;
  };

  for (const { section, first, last } of inOrder(withoutAnnounced(sections))) {
    const { snapshot, file } = section;
    const where = `the statement at line ${section.line}${file ? ` of ${file}` : ''}`;
    const followsOn = opening !== undefined && section.opening === opening + moved;
    const fresh = repeats.without(section, followsOn && (first ?? '') >= (end ?? ''));
    if (fresh.length < section.entries.length) {
      inquiry.note(
        `Left out ${count(section.entries.length - fresh.length)} of ${file} that another file has too.`,
      );
    }
    if (end && first && dayOf(first) - dayOf(end) > LONG_GAP_DAYS && !followsOn) {
      inquiry.note(`Nothing covers the days between ${end} and ${first}. Is a statement missing?`);
    }
    end = span([end, last]).last;

    const before = moved + total(fresh) - total(section.entries);
    moved += total(fresh);
    for (const entry of fresh) entries.push(entry);
    fault ??= section.fault;
    // A file that lies wholly within another adds nothing, and its balances are not at the end.
    if (fresh.length === 0 && section.entries.length > 0) continue;

    if (section.opening !== undefined)
      hold(section.opening, before, `the opening balance of ${where}`);
    if (section.closing !== undefined)
      hold(section.closing, moved, `the closing balance of ${where}`);
    if (!snapshot || (section.opening ?? section.closing) !== undefined) continue;
    if (last && dayOf(snapshot.date) - dayOf(last) > SNAPSHOT_GRACE_DAYS) {
      doubt = `The file's balance is that of ${snapshot.date} and its entries end on ${last}, so the opening balance is not known.`;
    } else {
      const booked = total(section.entries.filter(({ date }) => date <= snapshot.date));
      hold(snapshot.amount, before + booked, `the balance on ${snapshot.date} in ${where}`);
    }
  }
  return { entries: entries.sort(byDate), opening, fault, doubt };
}

/** Of all the accounts together. Undefined while a question about it is open. */
export function openingOf(
  histories: History[],
  currency: string | undefined,
  inquiry: Inquiry,
): Micros | undefined {
  const show = (amount: Micros): string => showAmount(amount, currency);
  const fault = histories.find((history) => history.fault)?.fault;
  const unknown = histories.find((history) => history.opening === undefined);
  const opening = unknown ? undefined : sum(histories.map((history) => history.opening!));

  const given = inquiry.options.openingBalance;
  if (given !== undefined) {
    const amount = BigInt(given) * microsPerMinor(currency ?? '');
    if (fault) inquiry.note(`${fault} The opening balance given stands over the file's balances.`);
    else if (opening !== undefined && opening !== amount) {
      inquiry.note(
        `The opening balance given stands over the file's own, which is ${show(opening)}.`,
      );
    }
    return amount;
  }
  if (fault === undefined && opening !== undefined) return opening;
  // Until the account is known, it is not known whose balances to ask about.
  if (!inquiry.questions.some(({ option }) => option === 'account')) {
    const stated =
      opening === undefined ? '' : ` By the file's first balance it opens at ${show(opening)}.`;
    const whose =
      histories.length > 1 ? ' The one wanted is that of all the accounts together.' : '';
    inquiry.ask({
      option: 'openingBalance',
      problem: (fault ? fault + stated : unknown!.doubt) + whose,
    });
  }
  return undefined;
}

/** Banks send notifications beside their statements, with the same payments in more detail. */
function withoutAnnounced(sections: FiledSection[]): FiledSection[] {
  const statements = sections.filter(({ isNotification }) => !isNotification);
  const { first = '~', last = '' } = span(
    statements.flatMap(({ from, to, entries }) => [
      from,
      to,
      entries[0]?.date,
      entries.at(-1)?.date,
    ]),
  );
  return sections.map((section) =>
    section.isNotification
      ? { ...section, entries: section.entries.filter(({ date }) => date < first || date > last) }
      : section,
  );
}

/** By first date, then by last. Sections of the same days keep the order of the file. */
function inOrder(
  sections: FiledSection[],
): { section: FiledSection; first?: string; last?: string }[] {
  const dated = sections.map((section) => {
    const booked = span(section.entries.map(({ date }) => date));
    const { first, last } = span([section.from, section.to, booked.first, booked.last]);
    return { section, first, last, date: `${first} ${last}` };
  });
  const follows = (section: Section, i: number): boolean =>
    i === 0 || (section.opening !== undefined && section.opening === sections[i - 1]!.closing);
  const isChained = sections.every(follows) && sections[0]!.opening !== sections.at(-1)!.closing;
  return isChained ? dated : dated.sort(byDate);
}

/** Exports overlap. Two like entries in one file are two payments; in two files they are one. */
class RepeatFinder {
  /** For each entry, how often each file has it. */
  readonly #counts = new Map<string, Map<string, number>>();

  without({ file, entries }: FiledSection, isKnownToBeNew: boolean): Entry[] {
    if (file === undefined) return entries;
    return entries.filter(({ date, amount, description }) => {
      const key = `${date} ${amount} ${description}`;
      const counts = this.#counts.get(key) ?? new Map<string, number>();
      const most = Math.max(0, ...counts.values());
      const here = (counts.get(file) ?? 0) + 1;
      this.#counts.set(key, counts.set(file, here));
      return isKnownToBeNew || here > most;
    });
  }
}
