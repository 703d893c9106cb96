/** A lender's offer: the terms of one Loan contract, and what it holds. */
import { OctaError } from './errors.ts';
import { isAddress } from './keys.ts';
import { MAX_LOAN_NANO, MAX_RATE_BPS, MAX_TERM_DAYS } from './limits.ts';
import { formatMina } from './money.ts';
import { parsePolicy, type Policy } from './policy.ts';
import { LAST_SLOT } from './slots.ts';

/** Fixed when the contract is deployed. */
export interface LoanTerms {
  lender: string;
  /** Simple interest for a year of 365 days. */
  rateBps: number;
  termDays: number;
  minLoanNano: bigint;
  maxLoanNano: bigint;
  policy: Policy;
  /** See `anchorOf`. */
  anchorSlots: number;
}

/** Paused takes no requests. Closed also pays out no more loans, and is final. */
export type OfferStatus = 'open' | 'paused' | 'closed';

export interface Offer extends LoanTerms {
  address: string;
  status: OfferStatus;
  balanceNano: bigint;
}

/** Throws unless an honest lender could have chosen these terms. */
export function assertValidTerms(terms: LoanTerms): void {
  const refuse = (message: string): never => {
    throw new OctaError('terms-invalid', message);
  };
  const isWithin = (value: number, least: number, most: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;

  if (!isAddress(terms.lender)) refuse('The lender is not a Mina address.');
  if (!isWithin(terms.rateBps, 0, MAX_RATE_BPS)) {
    refuse(`The rate must be from 0% to ${MAX_RATE_BPS / 100}% a year, in steps of 0.01%.`);
  }
  if (!isWithin(terms.termDays, 1, MAX_TERM_DAYS)) {
    refuse(`The term must be from 1 to ${MAX_TERM_DAYS} whole days.`);
  }
  if (terms.minLoanNano <= 0n) refuse('The smallest loan must be more than zero.');
  if (terms.minLoanNano > terms.maxLoanNano) {
    refuse('The smallest loan must not be more than the largest.');
  }
  if (terms.maxLoanNano > MAX_LOAN_NANO) {
    refuse(`The largest loan must be at most ${formatMina(MAX_LOAN_NANO)}.`);
  }
  if (!isWithin(terms.anchorSlots, 0, LAST_SLOT)) refuse('The anchor to dates is out of range.');
  parsePolicy(terms.policy);
}

export function assertAmountOffered(amountNano: bigint, terms: LoanTerms): void {
  if (amountNano < terms.minLoanNano || amountNano > terms.maxLoanNano) {
    throw new OctaError(
      'amount-out-of-range',
      `This offer lends from ${formatMina(terms.minLoanNano)} to ${formatMina(terms.maxLoanNano)}.`,
    );
  }
}
