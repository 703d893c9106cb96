/** Starting points for a policy. Amounts are whole units of the currency, chosen for euros. */
import type { Requirement } from '../../domain/policy.ts';

export interface Preset {
  months: number;
  inMonths?: number;
  /** Each requirement's bound, as it would be typed. */
  bounds: Partial<Record<Requirement, string>>;
}

type NamedPreset = Preset & { name: string; summary: string };

export const PRESETS: [NamedPreset, ...NamedPreset[]] = [
  {
    name: 'Steady income',
    summary: 'Regular pay and some savings',
    months: 6,
    inMonths: 5,
    bounds: { regularIncome: '2000', averageBalance: '1000' },
  },
  {
    name: 'Self-employed',
    summary: 'A good year, however uneven',
    months: 12,
    bounds: { averageIncome: '2000', averageBalance: '2000' },
  },
  {
    name: 'Well managed',
    summary: 'Modest income, rarely overdrawn',
    months: 6,
    bounds: { averageIncome: '1200', overdraftDays: '3' },
  },
  {
    name: 'Cautious',
    summary: 'High pay and little debt',
    months: 12,
    bounds: { regularIncome: '2500', averageBalance: '2000', overdraftDays: '0', debtRatio: '30' },
  },
];

/** What a requirement starts with when it is switched on. */
export const USUAL_BOUNDS: Record<Requirement, string> = {
  regularIncome: '2000',
  averageIncome: '2000',
  averageBalance: '1000',
  overdraftDays: '3',
  debtRatio: '35',
};

/** Where a lender's further question to one borrower starts. */
export const FURTHER_QUESTION: Preset = {
  months: 12,
  bounds: { overdraftDays: '3', debtRatio: '35' },
};
