/** The days that a statement vouches for. It never claims a day that the file does not. */
import { OctaError } from '../../domain/errors.ts';
import type { Inquiry } from './inquiry.ts';
import { span, type Entry, type Section } from './section.ts';

export interface Period {
  from: string;
  to: string;
  issued: string;
}

/** `entries` are oldest first. */
export function periodOf(sections: Section[], entries: Entry[], inquiry: Inquiry): Period {
  const [first, last] = [entries[0]?.date, entries.at(-1)?.date];
  const issued = span(sections.map((section) => section.issued)).last;
  const statedFrom = span(sections.map(({ from }) => from)).first;
  // An export "to the end of the month", made on the 20th, knows nothing of the 21st.
  const statedTo = span(sections.map(({ to }) => to)).last;
  const knownTo =
    statedTo && issued && issued >= (last ?? '') && issued < statedTo ? issued : statedTo;

  const given = inquiry.options;
  if ((given.from && first && given.from > first) || (given.to && last && given.to < last)) {
    throw new OctaError(
      'import-period',
      `The period given must hold every entry, and they run from ${first} to ${last}.`,
    );
  }
  const from = given.from ?? span([statedFrom, first]).first ?? knownTo;
  const to = given.to ?? span([knownTo, last, from]).last;
  if (!from || !to) throw new OctaError('import-empty', 'The file holds no booked entries.');

  const byEntries = [
    ...((given.from ?? statedFrom) ? [] : [`starts with its first entry, on ${from}`]),
    ...((given.to ?? statedTo) ? [] : [`ends with its last entry, on ${to}`]),
  ];
  if (byEntries.length > 0) {
    inquiry.note(
      `The file does not state its period, so the statement ${byEntries.join(', and ')}. Only complete months count: adjust the period if the export covers more.`,
      '--from, --to',
    );
  }
  return { from, to, issued: span([issued, to]).last! };
}
