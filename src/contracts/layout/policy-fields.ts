/** A whole policy in six fields, so that it fits an offer's state and a record's alike. */
import { decodeAddress, encodeAddress } from '../../domain/keys.ts';
import { MAX_BANKS } from '../../domain/limits.ts';
import { parsePolicy, type Policy } from '../../domain/policy.ts';
import { packBits, unpackBits } from './bit-fields.ts';
import { textToField } from './prefixes.ts';
import { times } from './statement-fields.ts';

/** The x coordinates of four banks, then the rules word, then the amounts word. */
export const POLICY_FIELDS = MAX_BANKS + 2;

export const RULES_WORD = {
  currency: 32,
  months: 16,
  maxAgeDays: 16,
  regularInMonths: 16,
  maxOverdraftDays: 16,
  maxDebtBps: 32,
  regularIncome: 1,
  averageIncome: 1,
  averageBalance: 1,
  overdraftDays: 1,
  debtRatio: 1,
  bank0IsOdd: 1,
  bank1IsOdd: 1,
  bank2IsOdd: 1,
  bank3IsOdd: 1,
} as const;

export const BANK_PARITIES = ['bank0IsOdd', 'bank1IsOdd', 'bank2IsOdd', 'bank3IsOdd'] as const;

/** Thresholds may be negative, so each is stored plus `AMOUNT_BIAS`. */
export const AMOUNTS_WORD = { regularIncome: 48, averageIncome: 48, averageBalance: 48 } as const;
export const AMOUNT_BIAS = 2n ** 47n;

/** Spare bank places repeat the first bank, so there is no empty key for anyone to match. */
export function encodePolicy(policy: Policy): bigint[] {
  const { regularIncome, averageIncome, averageBalance, overdraftDays, debtRatio } = policy;
  const banks = times(MAX_BANKS, (i) => decodeAddress(policy.banks[i] ?? policy.banks[0]!));
  const biased = (threshold?: { atLeast: string }): bigint =>
    BigInt(threshold?.atLeast ?? 0) + AMOUNT_BIAS;

  const rules = packBits(RULES_WORD, {
    currency: textToField(policy.currency),
    months: policy.months,
    maxAgeDays: policy.maxAgeDays,
    regularInMonths: regularIncome ? (regularIncome.inMonths ?? policy.months) : 0,
    maxOverdraftDays: overdraftDays?.atMost ?? 0,
    maxDebtBps: debtRatio?.atMostBps ?? 0,
    regularIncome: Boolean(regularIncome),
    averageIncome: Boolean(averageIncome),
    averageBalance: Boolean(averageBalance),
    overdraftDays: Boolean(overdraftDays),
    debtRatio: Boolean(debtRatio),
    bank0IsOdd: banks[0]!.isOdd,
    bank1IsOdd: banks[1]!.isOdd,
    bank2IsOdd: banks[2]!.isOdd,
    bank3IsOdd: banks[3]!.isOdd,
  });
  const amounts = packBits(AMOUNTS_WORD, {
    regularIncome: biased(regularIncome),
    averageIncome: biased(averageIncome),
    averageBalance: biased(averageBalance),
  });
  return [...banks.map(({ x }) => x), rules, amounts];
}

/** The policy, or `undefined` unless the fields are exactly the encoding of a valid one. */
export function decodePolicy(fields: bigint[]): Policy | undefined {
  const rules = unpackBits(RULES_WORD, fields[MAX_BANKS] ?? 0n);
  const amounts = unpackBits(AMOUNTS_WORD, fields[MAX_BANKS + 1] ?? 0n);
  const atLeast = (name: keyof typeof amounts): string => String(amounts[name] - AMOUNT_BIAS);
  const banks = BANK_PARITIES.map((parity, i) =>
    encodeAddress({ x: fields[i] ?? 0n, isOdd: rules[parity] === 1n }),
  );

  const policy: Policy = {
    version: 1,
    currency: String.fromCharCode(...times(3, (i) => (Number(rules.currency) >> (8 * i)) & 0xff)),
    banks: [...new Set(banks)],
    months: Number(rules.months),
    maxAgeDays: Number(rules.maxAgeDays),
  };
  if (rules.regularIncome) {
    const inMonths = Number(rules.regularInMonths);
    policy.regularIncome = { atLeast: atLeast('regularIncome'), inMonths };
  }
  if (rules.averageIncome) policy.averageIncome = { atLeast: atLeast('averageIncome') };
  if (rules.averageBalance) policy.averageBalance = { atLeast: atLeast('averageBalance') };
  if (rules.overdraftDays) policy.overdraftDays = { atMost: Number(rules.maxOverdraftDays) };
  if (rules.debtRatio) policy.debtRatio = { atMostBps: Number(rules.maxDebtBps) };

  try {
    return sameFields(encodePolicy(parsePolicy(policy)), fields) ? policy : undefined;
  } catch {
    return undefined;
  }
}

export function sameFields(a: bigint[], b: bigint[]): boolean {
  return a.length === b.length && a.every((field, i) => field === b[i]);
}
