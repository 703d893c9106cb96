/** A lender's offer: the terms of one contract, and what it holds. */
import { assetOf, formatAmount, type Asset } from './asset.ts';
import { OctaError } from './errors.ts';
import { isAddress } from './keys.ts';
import { MAX_INSTALMENTS, MAX_LOAN_NANO, MAX_OPEN_LOANS } from './limits.ts';
import { MAX_RATE_BPS, MAX_TERM_DAYS } from './limits.ts';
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
  /** How many level payments; 1 if absent. `termDays` is a multiple of it. */
  instalments?: number;
  /** If present, the offer pays without the lender's approval. */
  instant?: InstantTerms;
  /** The token that is lent; MINA if absent. Every `…Nano` is then in its smallest unit. */
  token?: string;
}

export interface InstantTerms {
  /** The limit of a customer who has not yet earned a higher one. */
  firstLoanNano: bigint;
  /** With all lenders, the new loan included. */
  maxOpenLoans: number;
}

/** Paused takes no requests. Closed also pays out no more loans, and is final. */
export type OfferStatus = 'open' | 'paused' | 'closed';

export interface Offer extends LoanTerms {
  address: string;
  status: OfferStatus;
  balanceNano: bigint;
  /** The Market that made it. Without one it is of version 1, and writes no credit file. */
  market?: string;
  /** Whether the lender wants the Market to advertise it. Anyone can find it either way. */
  isListed?: boolean;
  /** Its token as it was read from the chain. See `assetOf`. */
  asset?: Asset;
}

export type MarketOffer = Offer & Required<Pick<Offer, 'market' | 'isListed'>>;

/** Throws unless an honest lender could have chosen these terms. */
export function assertValidTerms(terms: LoanTerms, asset = assetOf(terms)): void {
  const { termDays, instalments = 1, instant, token } = terms;
  if (!isAddress(terms.lender)) refuse('The lender is not a Mina address.');
  if (token !== undefined && !isAddress(token)) refuse('The token is not a Mina address.');
  if (!isWithin(terms.rateBps, 0, MAX_RATE_BPS)) {
    refuse(`The rate must be from 0% to ${MAX_RATE_BPS / 100}% a year, in steps of 0.01%.`);
  }
  if (!isWithin(termDays, 1, MAX_TERM_DAYS)) {
    refuse(`The term must be from 1 to ${MAX_TERM_DAYS} whole days.`);
  }
  if (!isWithin(instalments, 1, MAX_INSTALMENTS)) {
    refuse(`There must be from 1 to ${MAX_INSTALMENTS} instalments.`);
  }
  if (termDays % instalments !== 0) {
    refuse(
      `A term of ${termDays} days does not divide into ${instalments} instalments. These counts would work: ${instalmentCountsFor(termDays).join(', ')}.`,
    );
  }
  if (terms.minLoanNano <= 0n) refuse('The smallest loan must be more than zero.');
  if (terms.minLoanNano > terms.maxLoanNano) {
    refuse('The smallest loan must not be more than the largest.');
  }
  if (terms.maxLoanNano > MAX_LOAN_NANO) {
    refuse(`The largest loan must be at most ${formatAmount(MAX_LOAN_NANO, asset)}.`);
  }
  if (instant !== undefined) assertValidInstant(instant, terms);
  if (!isWithin(terms.anchorSlots, 0, LAST_SLOT)) refuse('The anchor to dates is out of range.');
  parsePolicy(terms.policy);
}

export function instalmentCountsFor(termDays: number): number[] {
  const counts = Array.from({ length: MAX_INSTALMENTS }, (_, i) => i + 1);
  return counts.filter((count) => termDays % count === 0);
}

export function assertAmountOffered(amountNano: bigint, terms: LoanTerms): void {
  const { minLoanNano, maxLoanNano } = terms;
  if (amountNano >= minLoanNano && amountNano <= maxLoanNano) return;
  const [least, most] = [minLoanNano, maxLoanNano].map((end) => formatAmount(end, assetOf(terms)));
  throw new OctaError('amount-out-of-range', `This offer lends from ${least} to ${most}.`);
}

function assertValidInstant({ firstLoanNano, maxOpenLoans }: InstantTerms, terms: LoanTerms): void {
  if (!(firstLoanNano >= terms.minLoanNano && firstLoanNano <= terms.maxLoanNano)) {
    refuse('The limit for a first loan must lie between the smallest loan and the largest.');
  }
  if (!isWithin(maxOpenLoans, 1, MAX_OPEN_LOANS)) {
    refuse(`The cap on open loans must be from 1 to ${MAX_OPEN_LOANS}.`);
  }
}

function isWithin(value: number, least: number, most: number): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}

function refuse(message: string): never {
  throw new OctaError('terms-invalid', message);
}
