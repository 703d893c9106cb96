/** From the signed entries to the figures of each of the twelve months. */
import { Bool, Field, Gadgets, Provable } from 'o1js';
import { ENTRY_CLASSES } from '../../domain/transaction.ts';
import { MAX_WINDOW_MONTHS } from '../../domain/limits.ts';
import { FAILURES } from '../failures.ts';
import { sumOf } from '../gadgets.ts';
import {
  BLOCKS,
  DAYS,
  LANE_BITS,
  LANES,
  SURE_DAYS,
  times,
  type StatementFields,
} from '../layout/statement-fields.ts';
import { AMOUNT_BITS, type Hints, type SplitAmount } from './witness.ts';

export interface MonthFigures {
  days: Field;
  income: Field;
  /** The signed sum of the debt payments, so normally negative. */
  debt: Field;
  balanceSum: Field;
  overdraftDays: Field;
}

interface Amount {
  value: Field;
  isNegative: Bool;
}

/**
 * Proves: the figures are those of the entries in `statement`, oldest month first. Income and debt
 * lie within 2^48 of zero and a balance sum within 2^53, so no later sum can wrap around the field.
 * Assumes: `statement` was signed, by a bank that laid it out as `statementFields` does.
 */
export function monthFigures(
  statement: StatementFields<Field>,
  hints: () => Hints,
): MonthFigures[] {
  const income = monthlyTotals(statement.entries.income, () => hints().monthlyIncome);
  const debt = monthlyTotals(statement.entries.debt, () => hints().monthlyDebt);
  const balances = closingBalances(statement, () => hints().closingBalances);
  const longDays = openLongDays(statement.header.longMonths, () => hints().longDays);

  return times(MAX_WINDOW_MONTHS, (month) => {
    const overDays = (figure: (balance: Amount) => Field): Field =>
      sumOf(
        balances[month]!.map(figure).map((term, day) =>
          day < SURE_DAYS ? term : term.mul(longDays[month]![day - SURE_DAYS]!.toField()),
        ),
      );
    return {
      days: sumOf([Field(SURE_DAYS), ...longDays[month]!]),
      income: income[month]!,
      debt: debt[month]!,
      balanceSum: overDays(({ value }) => value),
      overdraftDays: overDays(({ isNegative }) => isNegative.toField()),
    };
  });
}

/**
 * Proves: each total is the sum of its month's entries. A block's 31 words add up to four totals
 * side by side, and lanes of 49 bits that stand 62 bits apart can be read in only one way.
 * Assumes: nothing.
 */
function monthlyTotals(words: Field[][], hints: () => SplitAmount[]): Field[] {
  const totals = times(MAX_WINDOW_MONTHS, (month) => witnessAmount(() => hints()[month]!).value);
  words.forEach((days, block) =>
    packBlock(totals, block).assertEquals(sumOf(days), FAILURES.wrongTotals),
  );
  return totals;
}

/**
 * Proves: each balance is the one before it plus that day's entries, from the opening balance on.
 * The step from one balance to the next fits 50 bits, so a word fixes all four of its steps.
 * Assumes: the opening balance lies within 2^48 of zero.
 */
function closingBalances(
  { header, entries }: StatementFields<Field>,
  hints: () => SplitAmount[][],
): Amount[][] {
  const balances = times(MAX_WINDOW_MONTHS, (month) =>
    times(DAYS, (day) => witnessAmount(() => hints()[month]![day]!)),
  );
  const onDay = (day: number): Field[] => balances.map((month) => month[day]!.value);
  const openings = [header.openingBalance, ...onDay(DAYS - 1)];

  for (let block = 0; block < BLOCKS; block++) {
    let before = packBlock(openings, block);
    for (let day = 0; day < DAYS; day++) {
      const after = packBlock(onDay(day), block);
      const words = ENTRY_CLASSES.map((entryClass) => entries[entryClass][block]![day]!);
      after.assertEquals(sumOf([before, ...words]), FAILURES.wrongBalances);
      before = after;
    }
  }
  return balances;
}

/**
 * Proves: the results are the bits of `longMonths`.
 * Assumes: nothing.
 */
function openLongDays(longMonths: Field, hints: () => boolean[][]): Bool[][] {
  const flags = times(MAX_WINDOW_MONTHS, (month) =>
    times(DAYS - SURE_DAYS, (day) => Provable.witness(Bool, () => hints()[month]![day]!)),
  );
  Field.fromBits(flags.flat()).assertEquals(longMonths, FAILURES.wrongCalendar);
  return flags;
}

/**
 * Proves: the value lies in [-2^48, 2^48), and `isNegative` is its sign.
 * Assumes: nothing.
 */
function witnessAmount(hint: () => SplitAmount): Amount {
  const low = Provable.witness(Field, () => hint().low);
  const isNegative = Provable.witness(Bool, () => hint().isNegative);
  Gadgets.rangeCheckN(AMOUNT_BITS, low, FAILURES.amountOutOfBounds);
  const value = low.sub(isNegative.toField().mul(2n ** BigInt(AMOUNT_BITS))).seal();
  return { value, isNegative };
}

/** The circuit's `packLanes`, for the four months of one block. */
function packBlock(months: Field[], block: number): Field {
  const lanes = months.slice(block * LANES, (block + 1) * LANES);
  return sumOf(lanes.map((lane, i) => lane.mul(1n << (LANE_BITS * BigInt(i)))));
}
