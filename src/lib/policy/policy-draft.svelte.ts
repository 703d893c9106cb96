/** A policy while it is being typed. */
import {
  MAX_AGE_DAYS,
  MAX_AMOUNT_MINOR,
  MAX_BANKS,
  MAX_DEBT_RATIO_BPS,
} from '../../domain/limits.ts';
import { formatMoney } from '../../domain/money.ts';
import { parsePolicy, REQUIREMENTS, type Policy, type Requirement } from '../../domain/policy.ts';
import { currencyUnit } from '../../domain/typed-amount.ts';
import { PRESETS, USUAL_BOUNDS, type Preset } from './policy-presets.ts';
import { typedDays, typedPercent, typedWithin, type Typed } from '../ui/typed.ts';

export class PolicyDraft {
  currency = $state('EUR');
  banks = $state<string[]>([]);
  months = $state(6);
  inMonths = $state(6);
  maxAgeDays = $state('45');
  required = $state<Requirement[]>([]);
  bounds = $state({ ...USUAL_BOUNDS });

  readonly maxAge = $derived(typedDays(this.maxAgeDays, 0, MAX_AGE_DAYS));
  readonly banksError = $derived.by(() => {
    if (this.banks.length === 0) return 'Choose at least one bank.';
    return this.banks.length > MAX_BANKS ? `Choose at most ${MAX_BANKS} banks.` : undefined;
  });
  /** Undefined while any field has an error. Plain data, so it can be sent to a worker. */
  readonly policy = $derived(this.#read());

  constructor(start: Pick<Policy, 'banks'> & Partial<Policy>, preset: Preset = PRESETS[0]) {
    this.banks = start.banks.slice(0, MAX_BANKS);
    this.currency = start.currency ?? this.currency;
    this.maxAgeDays = String(start.maxAgeDays ?? this.maxAgeDays);
    this.apply(preset);
  }

  apply({ months, inMonths = months, bounds }: Preset): void {
    this.months = months;
    this.inMonths = inMonths;
    this.required = REQUIREMENTS.filter((requirement) => requirement in bounds);
    this.bounds = { ...USUAL_BOUNDS, ...bounds };
  }

  matches({ months, inMonths = months, bounds }: Preset): boolean {
    const isSame = (requirement: Requirement): boolean =>
      bounds[requirement] ===
      (this.required.includes(requirement) ? this.bounds[requirement] : undefined);
    return this.months === months && this.inMonths === inMonths && REQUIREMENTS.every(isSame);
  }

  /** "Every month" stays every month, and any other count stays within the window. */
  setMonths(months: number): void {
    this.inMonths = this.inMonths === this.months ? months : Math.min(this.inMonths, months);
    this.months = months;
  }

  boundOf(requirement: Requirement): Typed<bigint | number> {
    const text = this.bounds[requirement];
    if (requirement === 'overdraftDays') return typedDays(text, 0, 366);
    if (requirement === 'debtRatio') return typedPercent(text, MAX_DEBT_RATIO_BPS);
    const format = (minor: bigint): string => formatMoney(minor, this.currency);
    return typedWithin(text, currencyUnit(this.currency), { most: MAX_AMOUNT_MINOR, format });
  }

  #read(): Policy | undefined {
    const { currency, months, inMonths, maxAge } = this;
    if (maxAge.error || this.banksError) return undefined;
    const requirements: Partial<Record<Requirement, object>> = {};
    for (const requirement of this.required) {
      const { value } = this.boundOf(requirement);
      if (value === undefined) return undefined;
      const atLeast = String(value);
      requirements[requirement] = {
        regularIncome: { atLeast, inMonths },
        averageIncome: { atLeast },
        averageBalance: { atLeast },
        overdraftDays: { atMost: value },
        debtRatio: { atMostBps: value },
      }[requirement];
    }
    const banks = [...this.banks];
    return parsePolicy({
      version: 1,
      currency,
      banks,
      months,
      maxAgeDays: maxAge.value,
      ...requirements,
    });
  }
}
