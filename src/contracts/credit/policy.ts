/** A policy inside a circuit. */
import { Bool, Field, Provable, PublicKey, Struct } from 'o1js';
import { MAX_BANKS } from '../../domain/limits.ts';
import { REQUIREMENTS, type Policy, type Requirement } from '../../domain/policy.ts';
import { FAILURES } from '../failures.ts';
import { openBits } from '../gadgets.ts';
import {
  AMOUNT_BIAS,
  AMOUNTS_WORD,
  BANK_PARITIES,
  encodePolicy,
  RULES_WORD,
} from '../layout/policy-fields.ts';

/** The six fields of `encodePolicy`. */
export class PackedPolicy extends Struct({
  bankXs: Provable.Array(Field, MAX_BANKS),
  rules: Field,
  amounts: Field,
}) {
  static from(policy: Policy): PackedPolicy {
    return PackedPolicy.fromFields(encodePolicy(policy).map(Field));
  }
}

export interface OpenPolicy {
  banks: PublicKey[];
  currency: Field;
  months: Field;
  maxAgeDays: Field;
  requires: Record<Requirement, Bool>;
  regularInMonths: Field;
  maxOverdraftDays: Field;
  maxDebtBps: Field;
  /** Signed thresholds in minor units. */
  atLeast: Record<keyof typeof AMOUNTS_WORD, Field>;
}

/**
 * Proves: the result is the only reading of `packed`. Thresholds lie within 2^47 of zero, and every
 * other number is below 2^32.
 * Assumes: nothing.
 */
export function openPolicy(packed: PackedPolicy): OpenPolicy {
  const rules = openBits(RULES_WORD, packed.rules, FAILURES.badPolicy);
  const amounts = openBits(AMOUNTS_WORD, packed.amounts, FAILURES.badPolicy);
  // `openBits` has proved that the one-bit parts are 0 or 1.
  const flag = (name: keyof typeof rules): Bool => Bool.Unsafe.fromField(rules[name]);
  const threshold = (name: keyof typeof amounts): Field => amounts[name].sub(AMOUNT_BIAS).seal();

  return {
    banks: BANK_PARITIES.map((parity, i) =>
      PublicKey.from({ x: packed.bankXs[i]!, isOdd: flag(parity) }),
    ),
    currency: rules.currency,
    months: rules.months,
    maxAgeDays: rules.maxAgeDays,
    requires: Object.fromEntries(
      REQUIREMENTS.map((name) => [name, flag(name)]),
    ) as OpenPolicy['requires'],
    regularInMonths: rules.regularInMonths,
    maxOverdraftDays: rules.maxOverdraftDays,
    maxDebtBps: rules.maxDebtBps,
    atLeast: {
      regularIncome: threshold('regularIncome'),
      averageIncome: threshold('averageIncome'),
      averageBalance: threshold('averageBalance'),
    },
  };
}
