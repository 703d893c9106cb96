/** Everything private that goes into a credit proof, as plain numbers. */
import { ENTRY_CLASSES } from '../../domain/transaction.ts';
import { sum } from '../../domain/integers.ts';
import { MAX_WINDOW_MONTHS } from '../../domain/limits.ts';
import type { Policy } from '../../domain/policy.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import {
  DAYS,
  LANES,
  SURE_DAYS,
  times,
  toSigned,
  unpackLanes,
  type StatementFields,
} from '../layout/statement-fields.ts';
import { fieldsOf } from '../layout/statement-signature.ts';

export const AMOUNT_BITS = 48;

/** The amount `low - 2^48` if it is negative, else `low`. */
export interface SplitAmount {
  low: bigint;
  isNegative: boolean;
}

/** What the prover works out for the circuit, which trusts none of it. Oldest month first. */
export interface Hints {
  /** Whether each month has a 29th, a 30th and a 31st. */
  longDays: boolean[][];
  /** 31 a month; on a day that does not exist, the balance stays as it was. */
  closingBalances: SplitAmount[][];
  monthlyIncome: SplitAmount[];
  monthlyDebt: SplitAmount[];
  /** The months that count towards regular income. */
  paidMonths: boolean[];
}

export interface CreditWitness {
  fields: StatementFields<bigint>;
  bank: string;
  signature: string;
  hints: Hints;
}

/** Checks nothing, so that a test can hand the circuit a statement that the app would refuse. */
export function creditWitness(statement: SignedStatement, policy: Policy): CreditWitness {
  const fields = fieldsOf(statement);
  const { bank, signature } = statement;
  return { fields, bank, signature, hints: hintsFor(fields, policy) };
}

export function hintsFor({ header, entries }: StatementFields<bigint>, policy: Policy): Hints {
  const daysOf = (words: bigint[][], month: number): bigint[] =>
    words[Math.floor(month / LANES)]!.map((word) => unpackLanes(word)[month % LANES]!);
  const monthly = (words: bigint[][]): bigint[] =>
    times(MAX_WINDOW_MONTHS, (month) => sum(daysOf(words, month)));

  let balance = toSigned(header.openingBalance);
  const closingBalances = times(MAX_WINDOW_MONTHS, (month) => {
    const classes = ENTRY_CLASSES.map((entryClass) => daysOf(entries[entryClass], month));
    return times(DAYS, (day) => split((balance += sum(classes.map((days) => days[day]!)))));
  });

  const income = monthly(entries.income);
  const { regularIncome, months } = policy;
  const longDays = DAYS - SURE_DAYS;
  return {
    longDays: times(MAX_WINDOW_MONTHS, (month) =>
      times(longDays, (day) => ((header.longMonths >> BigInt(month * longDays + day)) & 1n) === 1n),
    ),
    closingBalances,
    monthlyIncome: income.map(split),
    monthlyDebt: monthly(entries.debt).map(split),
    paidMonths: income.map(
      (total, month) =>
        regularIncome !== undefined &&
        month >= MAX_WINDOW_MONTHS - months &&
        total >= BigInt(regularIncome.atLeast),
    ),
  };
}

export function split(amount: bigint): SplitAmount {
  const isNegative = amount < 0n;
  return { isNegative, low: isNegative ? amount + 2n ** BigInt(AMOUNT_BITS) : amount };
}
