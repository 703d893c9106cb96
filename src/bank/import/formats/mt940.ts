/** SWIFT MT940, with or without its envelope, and with the common layouts of field 86. */
import { dayOf } from '../../../domain/calendar.ts';
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import { assertEntryCount, assertLines } from '../limits.ts';
import { span, type Entry, type Micros, type Section } from '../section.ts';
import { readAmount } from '../text/amounts.ts';
import { firstDayAfterBalance, toDate } from '../text/dates.ts';
import { describe } from '../../words.ts';

interface Field {
  tag: string;
  line: number;
  lines: string[];
}

const TAG = /^\s?(?:\{.*\{4:)?:(\d\d[A-Z]?|NS):(.*)$/s;
const TAGS = /^(13D?|2[0158][A-Z]?|34F|6[0-5][FM]?|86|90[CD]|NS)$/;
const BALANCE = /^([CD]) ?(\d\d)(\d\d)(\d\d) ?([A-Z]{3})? ?(\d[\d,.]*)$/;
const ENTRY =
  /^(\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)| {4})?([RE]?)([CD])[A-Z]? ?(\d[\d,.]*)(?:(?: ?[A-Z](\w{3}|.{0,3})|(?=[ /]))(.*))?$/;
/** The first lines of field 86 are cut at this width, even within a word. */
const FULL_LINE = 60;

export function readMt940(text: string, inquiry: Inquiry): Section[] {
  assertLines(text);
  const sections: Section[] = [];
  const pending: number[] = [];
  let entry: Entry | undefined;
  let seen = 0;

  for (const { tag, line, lines } of fieldsOf(text)) {
    const value = lines[0]!.trim();
    let section = sections.at(-1);
    const hasBegun = section && (section.opening !== undefined || section.entries.length > 0);
    if (!section || (hasBegun && /^(20|25|60)/.test(tag))) {
      section = { line, account: section?.account, entries: [] };
      assertEntryCount(sections.push(section));
    }

    if (tag === '86' && entry) addDetails(entry, lines);
    else if (tag !== 'NS') entry = undefined;

    if (tag.startsWith('25')) section.account = value || undefined;
    else if (tag.startsWith('60') || tag.startsWith('62')) addBalance(section, tag, value, line);
    else if (tag === '61') {
      assertEntryCount(++seen);
      entry = readEntry(lines, line);
      if (entry) section.entries.push(entry);
      else pending.push(line);
    }
  }
  inquiry.leftOut(pending, 'as expected but not yet booked');

  for (const section of sections) {
    if (section.opening !== undefined && section.closing === undefined) {
      section.fault = `The statement at line ${section.line} has no closing balance, so the file may be cut short.`;
    }
  }
  return sections.filter(
    ({ opening, closing, entries }) => (opening ?? closing ?? entries[0]) !== undefined,
  );
}

function* fieldsOf(text: string): Generator<Field> {
  let field: Field | undefined;
  // Old systems end lines with "@@".
  for (const [index, line] of text.split(text.includes('@@:') ? /\n|@@/ : '\n').entries()) {
    const [, tag = '', value = ''] = TAG.exec(line) ?? [];
    const isEnd = /^-(\}.*|XXX|[\s\p{Cc}]*)$/u.test(line);
    if (TAGS.test(tag) || isEnd) {
      if (field) yield field;
      field = isEnd ? undefined : { tag, line: index + 1, lines: [value] };
    } else if (line.trim() !== '') field?.lines.push(line);
  }
  if (field) yield field;
}

function addBalance(section: Section, tag: string, value: string, line: number): void {
  const [, mark, year, month, day, currency, digits] =
    BALANCE.exec(value.replace(/-(\}.*)?$/, '')) ?? [];
  if (!mark) throw malformed(line, `${quote(value)} is not a balance`);
  const amount: Micros = readAmount(digits, line) * (mark === 'D' ? -1n : 1n);
  const date = toDate(year!, month!, day!);
  if (tag.startsWith('60')) {
    Object.assign(section, { opening: amount, currency, from: date && firstDayAfterBalance(date) });
    return;
  }
  section.currency ??= currency;
  section.closing = amount;
  section.to = date;
  if (section.entries.length === 0) section.from = span([section.from, date]).first;
  if (currency && currency !== section.currency) {
    section.fault = `The balances do not add up: the one at line ${line} is in ${currency}, and the account is in ${section.currency}.`;
  }
}

/** Undefined for an entry that is only expected. */
function readEntry([first, ...more]: string[], line: number): Entry | undefined {
  const [, year, month, day, entryMonth, entryDay, kind, mark, digits, type, reference = ''] =
    ENTRY.exec(first!.trim()) ?? [];
  if (!year) throw malformed(line, `${quote(first!)} is not a statement line`);
  if (kind === 'E') return undefined;

  // Interest is reckoned in months of 30 days, so some banks give 30 February as a value date.
  const valueDate =
    toDate(year, month!, day!) ??
    (month === '02' && day! <= '30'
      ? (toDate(year, month, '29') ?? toDate(year, month, '28'))
      : undefined);
  const hasEntryDate = valueDate && entryMonth && entryMonth !== '00';
  const date = hasEntryDate ? nearest(valueDate, entryMonth, entryDay!) : valueDate;
  if (!date) throw malformed(line, `${quote(first!)} does not start with a date`);

  const isReversal = kind === 'R';
  const isOut = (mark === 'D') !== isReversal;
  return {
    line,
    date,
    amount: readAmount(digits, line) * (isOut ? -1n : 1n),
    description: describe([
      more.join(' '),
      reference.split('//')[0]!.replace(/^(NONREF|EREF)\b/, ''),
    ]),
    codes: type ? [`swift:${type}`] : [],
    isReversal,
  };
}

/** The entry date has no year: it is the one that puts it nearest to the value date. */
function nearest(valueDate: string, month: string, day: string): string | undefined {
  const distance = (date: string): number => Math.abs(dayOf(date) - dayOf(valueDate));
  return [-1, 0, 1]
    .flatMap((years) => toDate(String(parseInt(valueDate) + years), month, day) ?? [])
    .sort((a, b) => distance(a) - distance(b))[0];
}

function addDetails(entry: Entry, lines: string[]): void {
  const joined = lines.slice(0, 100).join('').trim();
  const [, code, separator] = /^(\d{3})?([?>~<^])\d\d/.exec(joined) ?? [];
  let parts: string[];
  if (separator) {
    // Numbered subfields: 00 the kind of entry, 20 to 29 and 60 to 63 the purpose, 32 and 33 the party.
    const subfields = joined.split(separator).slice(1);
    const read = (numbers: RegExp): string =>
      subfields
        .filter((text) => numbers.test(text))
        .map((text) => text.slice(2).padEnd(Math.min(27, text.length - 1)))
        .join('');
    parts = [read(/^3[23]/), read(/^(2\d|6[0-3])/).replace(/[A-Z]{4}\+/g, ' '), read(/^00/)];
    entry.party = parts[0];
    entry.otherAccount = read(/^38/).trim() || read(/^31/).trim() || undefined;
    if (code) entry.codes.push(`gvc:${code}`);
  } else if (/^\/[A-Z]{2,4}\//.test(joined)) {
    const purpose = /\/PURP\/+(?:CD\/)?([A-Z]{4})/.exec(joined)?.[1];
    if (purpose) entry.codes.push(`purpose:${purpose}`);
    const [, account, name] = /\/CNTP\/([^/]*)\/[^/]*\/([^/]*)/.exec(joined) ?? [];
    entry.party = name ?? /\/NAME\/([^/]*)/.exec(joined)?.[1];
    entry.otherAccount = account ?? /\/IBAN\/([^/]*)/.exec(joined)?.[1];
    parts = joined
      .split(
        /\/+(?:[EMPK]REF|BENM|ORDP|CNTP|NAME|REMI|USTD|STRD|ISDT|TRTP|IBAN|BIC|CSID|MARF|ADDR|PURP)(?=\/)/,
      )
      .map((part) => part.replace(/^\/+|\/$/g, ''));
  } else {
    parts = [
      lines
        .slice(0, 100)
        .map((line) => (line.length < FULL_LINE ? `${line} ` : line))
        .join(''),
    ];
  }
  entry.description = describe([...parts, entry.description]);
}
