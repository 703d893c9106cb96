/**
 * A statement as the list of fields that the bank signs and the circuit reads.
 *
 * The entries form a calendar: 12 months of 31 days, each with one entry of each class, 1,116 in
 * all. An entry's place is its date, so none can be moved, dropped or added without changing a
 * signed field. To keep hashing short, one word holds the same day of four months side by side.
 * Adding words then adds all four lanes at once, which is how the circuit totals a month.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { daysIn, firstDayOf, lastDayOf } from '../../domain/calendar.ts';
import { decodeAddress, FIELD_ORDER, fromLittleEndian } from '../../domain/keys.ts';
import { balanceBefore, lastCompleteMonth, monthsCovered } from '../../domain/ledger.ts';
import { dailyTotals, ENTRY_CLASSES, type EntryClass } from '../../domain/transaction.ts';
import { MAX_WINDOW_MONTHS } from '../../domain/limits.ts';
import type { Statement } from '../../domain/statement.ts';
import { PREFIXES, textToField } from './prefixes.ts';

export const DAYS = 31;
/** Every month has at least this many days. */
export const SURE_DAYS = 28;
export const LANES = 4;
export const LANE_BITS = 62n;
export const BLOCKS = MAX_WINDOW_MONTHS / LANES;

/** The signed fields after the prefix, in order; the entry words follow them. */
export const HEADER = [
  'holderX',
  'holderIsOdd',
  'subjectX',
  'subjectIsOdd',
  'digest',
  'currency',
  'lastDay',
  'monthsCovered',
  'longMonths',
  'openingBalance',
] as const;

/** Generic, so that the signer's bigints and the circuit's variables share one layout. */
export interface StatementFields<F> {
  header: Record<(typeof HEADER)[number], F>;
  /** `entries[class][block][day]`. Block 0 holds the oldest four months, oldest in lane 0. */
  entries: Record<EntryClass, F[][]>;
}

/** The addresses that a signature binds a statement to. */
export interface Binding {
  holder: string;
  subject: string;
}

export function statementFields(statement: Statement, binding: Binding): StatementFields<bigint> {
  const lastMonth = lastCompleteMonth(statement);
  const months = times(MAX_WINDOW_MONTHS, (i) => lastMonth - MAX_WINDOW_MONTHS + 1 + i);
  const totals = dailyTotals(statement.transactions);
  const [holder, subject] = [decodeAddress(binding.holder), decodeAddress(binding.subject)];

  const wordsOf = (entryClass: EntryClass): bigint[][] =>
    times(BLOCKS, (block) =>
      times(DAYS, (day) =>
        packLanes(
          months
            .slice(block * LANES, (block + 1) * LANES)
            .map((month) => (day < daysIn(month) ? totals.get(firstDayOf(month) + day) : undefined))
            .map((dayTotals) => dayTotals?.[entryClass] ?? 0n),
        ),
      ),
    );

  // Three bits a month, oldest lowest: whether it has a 29th, a 30th and a 31st.
  const longMonths = months.reduceRight(
    (bits, month) => (bits << 3n) + ((1n << BigInt(daysIn(month) - SURE_DAYS)) - 1n),
    0n,
  );

  return {
    header: {
      holderX: holder.x,
      holderIsOdd: BigInt(holder.isOdd),
      subjectX: subject.x,
      subjectIsOdd: BigInt(subject.isOdd),
      digest: statementDigest(statement),
      currency: textToField(statement.currency),
      lastDay: toField(BigInt(lastDayOf(lastMonth))),
      monthsCovered: BigInt(monthsCovered(statement)),
      longMonths,
      openingBalance: toField(balanceBefore(statement, firstDayOf(months[0]!))),
    },
    entries: { income: wordsOf('income'), debt: wordsOf('debt'), rest: wordsOf('rest') },
  };
}

/** What the bank signs. */
export function signedMessage<F>(
  { header, entries }: StatementFields<F>,
  constant: (value: bigint) => F,
): F[] {
  return [
    constant(PREFIXES.statement),
    ...HEADER.map((name) => header[name]),
    ...ENTRY_CLASSES.flatMap((entryClass) => entries[entryClass].flat()),
  ];
}

/** The sum of `lanes[i] * 2^(62 i)` in the field. Lanes are signed. */
export function packLanes(lanes: bigint[]): bigint {
  return toField(lanes.reduceRight((word, lane) => (word << LANE_BITS) + lane, 0n));
}

/** The inverse of `packLanes`, for lanes of less than 2^61 either side of zero. */
export function unpackLanes(word: bigint): bigint[] {
  let rest = toSigned(word);
  return times(LANES, () => {
    const lane = BigInt.asIntN(Number(LANE_BITS), rest);
    rest = (rest - lane) >> LANE_BITS;
    return lane;
  });
}

/** Reads the upper half of the field as the negative numbers. */
export function toSigned(field: bigint): bigint {
  return field > FIELD_ORDER / 2n ? field - FIELD_ORDER : field;
}

export function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** Covers every field of the statement, text included: 31 bytes of SHA-256 over RFC 8785 JSON. */
export function statementDigest(statement: Statement): bigint {
  const hash = sha256(new TextEncoder().encode(canonicalJson(statement)));
  return fromLittleEndian(hash.subarray(0, 31));
}

function toField(value: bigint): bigint {
  return value < 0n ? value + FIELD_ORDER : value;
}

function canonicalJson(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, member]) => `${JSON.stringify(key)}:${canonicalJson(member)}`);
  return `{${members.join(',')}}`;
}
