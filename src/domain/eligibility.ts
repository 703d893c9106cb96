/** Whether a statement meets a policy, worked out on the device before anything is proved. */
import { dateOf, dayOf, lastDayOf, type Day } from './calendar.ts';
import { OctaError } from './errors.ts';
import { divideDown, sum } from './integers.ts';
import { daysLeft, type KeyCertificate } from './key-certificate.ts';
import { shortAddress } from './keys.ts';
import { lastCompleteMonth } from './ledger.ts';
import { measure, type Measures } from './measures.ts';
import { BPS_PER_UNIT } from './money.ts';
import type { Offer } from './offer.ts';
import { REQUIREMENT_NAMES, type Policy, type Requirement } from './policy.ts';
import { bankOf, type SignedStatement } from './statement.ts';

/** One requirement against the statement's figure for it. */
export interface Verdict {
  requirement: Requirement;
  holds: boolean;
  /**
   * The figure and its bound. They count months for `regularIncome`, days for `overdraftDays`, and
   * minor units otherwise; for `debtRatio`, the debt payments made and the most that are allowed.
   */
  actual: bigint;
  bound: bigint;
}

/** Who uses the statement, and when. What is left out is not checked. */
export interface Use {
  holder?: string;
  today?: Day;
}

/** One verdict for each requirement that the policy has. */
export function judge(measures: Measures, policy: Policy): Verdict[] {
  const { regularIncome, averageIncome, averageBalance, overdraftDays, debtRatio } = policy;
  const verdicts: Verdict[] = [];
  const atLeast = (requirement: Requirement, actual: bigint, bound: bigint): number =>
    verdicts.push({ requirement, actual, bound, holds: actual >= bound });
  const atMost = (requirement: Requirement, actual: bigint, bound: bigint): number =>
    verdicts.push({ requirement, actual, bound, holds: actual <= bound });

  if (regularIncome) {
    const paid = measures.monthlyIncome.filter((income) => income >= BigInt(regularIncome.atLeast));
    atLeast('regularIncome', BigInt(paid.length), BigInt(regularIncome.inMonths ?? policy.months));
  }
  if (averageIncome) {
    atLeast('averageIncome', measures.averageIncome, BigInt(averageIncome.atLeast));
  }
  if (averageBalance) {
    atLeast('averageBalance', measures.averageBalance, BigInt(averageBalance.atLeast));
  }
  if (overdraftDays) {
    atMost('overdraftDays', BigInt(measures.overdraftDays), BigInt(overdraftDays.atMost));
  }
  if (debtRatio) {
    const share = sum(measures.monthlyIncome) * BigInt(debtRatio.atMostBps);
    atMost('debtRatio', measures.debtPayments, divideDown(share, BPS_PER_UNIT));
  }
  return verdicts;
}

/** Throws unless this statement can be held against this policy at all. Reads no figure. */
export function assertUsable(statement: SignedStatement, policy: Policy, use: Use): void {
  const bank = bankOf(statement);
  if (!policy.banks.includes(bank)) {
    throw new OctaError(
      'bank-untrusted',
      `The statement is signed by a bank (${shortAddress(bank)}) that this policy does not trust.`,
    );
  }
  if (use.holder !== undefined && use.holder !== statement.holder) {
    throw new OctaError(
      'wrong-holder',
      `The statement belongs to another wallet (${shortAddress(statement.holder)}), not to ${shortAddress(use.holder)}.`,
    );
  }
  if (statement.currency !== policy.currency) {
    throw new OctaError(
      'wrong-currency',
      `The statement is in ${statement.currency}, and the policy asks for ${policy.currency}.`,
    );
  }
  if (use.today === undefined) return;
  assertFresh(windowEnd(statement), policy, use.today);
  assertUnexpired(statement.certificate, use.today);
}

/** Throws if the key that signed a statement no longer counts today. */
export function assertUnexpired(certificate: KeyCertificate | undefined, today: Day): void {
  if (certificate && daysLeft(certificate, today) < 0) {
    throw new OctaError(
      'signing-key-expired',
      `The key that signed this statement expired on ${certificate.through}. Get a new statement from the bank.`,
    );
  }
}

/** The last day on which the statement can be held against the policy. */
export function lastUsableDay(statement: SignedStatement, { maxAgeDays }: Policy): Day {
  const { certificate } = statement;
  return Math.min(
    windowEnd(statement) + maxAgeDays,
    certificate ? dayOf(certificate.through) : Infinity,
  );
}

/** Throws unless a window that ended on `lastDay` is recent enough today. */
export function assertFresh(lastDay: Day, { maxAgeDays }: Policy, today: Day): void {
  if (today < lastDay) {
    throw new OctaError(
      'statement-future',
      `The statement's last complete month ends on ${dateOf(lastDay)}, which is still to come.`,
    );
  }
  if (today - lastDay > maxAgeDays) {
    throw new OctaError(
      'statement-stale',
      `The statement is too old: its last complete month ended ${today - lastDay} days ago, on ${dateOf(lastDay)}, and the policy allows ${maxAgeDays}.`,
    );
  }
}

/** The last day of every window of this statement. */
export function windowEnd(statement: SignedStatement): Day {
  return lastDayOf(lastCompleteMonth(statement));
}

/** Throws whatever the circuit would refuse. No message holds an amount from the statement. */
export function assertEligible(statement: SignedStatement, policy: Policy, use: Use): void {
  assertUsable(statement, policy, use);
  const missed = judge(measure(statement, policy.months), policy).filter(({ holds }) => !holds);
  if (missed.length > 0) {
    const names = missed.map(({ requirement }) => REQUIREMENT_NAMES[requirement]);
    throw new OctaError(
      'requirement-missed',
      `The statement does not meet the policy on ${new Intl.ListFormat('en').format(names)}.`,
    );
  }
}

/** The statement as this offer takes it. Version 1 knows no certificates: its bank is the key that signed. */
export function statementFor(
  { market, policy }: Pick<Offer, 'market' | 'policy'>,
  signed: SignedStatement,
): SignedStatement {
  const { certificate, ...statement } = signed;
  if (market || certificate === undefined) return signed;
  if (policy.banks.includes(certificate.bank) && !policy.banks.includes(statement.bank)) {
    throw new OctaError(
      'offer-too-old',
      "This offer trusts your bank, but is too old to accept the bank's present signing key. Choose a newer offer.",
    );
  }
  return statement;
}
