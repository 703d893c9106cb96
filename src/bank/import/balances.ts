/** Joins an account's sections into one history, and holds the file's balances against it. */
import { dayOf } from '../../domain/calendar.ts';
import { entries as count, type Inquiry } from './inquiry.ts';
import { byDate, span, total, type Entry, type Micros, type Section } from './section.ts';
import { microsPerMinor, showAmount } from './text/amounts.ts';

export interface History {
  /** Oldest first. */
  entries: Entry[];
  /** Undefined while a question about it is open. */
  opening?: Micros;
}

/** A section, and which of the files it came from. */
export type FiledSection = Section & { file?: string };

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

  for (const { section, first, last } of inOrder(sections)) {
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
  entries.sort(byDate);

  const given = inquiry.options.openingBalance;
  if (given !== undefined) {
    const amount = BigInt(given) * microsPerMinor(currency ?? '');
    if (fault) inquiry.note(`${fault} The opening balance given stands over the file's balances.`);
    else if (opening !== undefined && opening !== amount) {
      inquiry.note(
        `The opening balance given stands over the file's own, which is ${show(opening)}.`,
      );
    }
    return { entries, opening: amount };
  }
  if (fault === undefined && opening !== undefined) return { entries, opening };
  // Until the account is known, it is not known whose balances to ask about.
  if (!inquiry.questions.some(({ option }) => option === 'account')) {
    const stated =
      opening === undefined ? '' : ` By the file's first balance it opens at ${show(opening)}.`;
    inquiry.ask({ option: 'openingBalance', problem: fault ? fault + stated : doubt });
  }
  return { entries };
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
