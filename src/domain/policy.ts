/** What a lender, or any other verifier, requires of a statement. */
import * as z from 'zod/mini';
import { MAX_AGE_DAYS, MAX_BANKS, MAX_DEBT_RATIO_BPS, MAX_WINDOW_MONTHS } from './limits.ts';
import * as schema from './schema.ts';

/** Amounts are minor units of `currency`. Every requirement that is present must hold. */
export interface Policy {
  version: 1;
  currency: string;
  /** The public keys of one to four trusted banks. */
  banks: string[];
  /** The window: this many complete calendar months, up to the statement's end. */
  months: number;
  /** How many days may have passed since the window's last day. */
  maxAgeDays: number;
  /** `inMonths` defaults to every month of the window. */
  regularIncome?: { atLeast: string; inMonths?: number };
  averageIncome?: { atLeast: string };
  averageBalance?: { atLeast: string };
  overdraftDays?: { atMost: number };
  debtRatio?: { atMostBps: number };
}

export const REQUIREMENTS = [
  'regularIncome',
  'averageIncome',
  'averageBalance',
  'overdraftDays',
  'debtRatio',
] as const;

export type Requirement = (typeof REQUIREMENTS)[number];

export const REQUIREMENT_NAMES: Record<Requirement, string> = {
  regularIncome: 'regular income',
  averageIncome: 'average income',
  averageBalance: 'average balance',
  overdraftDays: 'overdraft days',
  debtRatio: 'debt ratio',
};

const banksRule = `must list from 1 to ${MAX_BANKS} different banks`;
const months = schema.wholeNumber(1, MAX_WINDOW_MONTHS);
const atLeast = schema.minorUnits;

const policySchema = z
  .strictObject({
    version: schema.versionOne,
    currency: schema.currency,
    banks: z.array(schema.address).check(
      z.minLength(1, banksRule),
      z.maxLength(MAX_BANKS, banksRule),
      z.refine((banks) => new Set(banks).size === banks.length, banksRule),
    ),
    months,
    maxAgeDays: schema.wholeNumber(0, MAX_AGE_DAYS),
    regularIncome: z.optional(z.strictObject({ atLeast, inMonths: z.optional(months) })),
    averageIncome: z.optional(z.strictObject({ atLeast })),
    averageBalance: z.optional(z.strictObject({ atLeast })),
    overdraftDays: z.optional(z.strictObject({ atMost: schema.wholeNumber(0, 366) })),
    debtRatio: z.optional(z.strictObject({ atMostBps: schema.wholeNumber(0, MAX_DEBT_RATIO_BPS) })),
  })
  .check(
    z.refine((policy) => (policy.regularIncome?.inMonths ?? 0) <= policy.months, {
      path: ['regularIncome', 'inMonths'],
      error: 'must not be more than the months of the window',
    }),
  );

export function parsePolicy(input: unknown): Policy {
  return schema.parseWith(policySchema, input, 'policy');
}
