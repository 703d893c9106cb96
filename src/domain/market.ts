/** Offers that a Market made, and their records: what version 2 adds to those of version 1. */
import { OctaError } from './errors.ts';
import { isAddress } from './keys.ts';
import { assertValidTerms, type LoanTerms, type Offer } from './offer.ts';
import type { LoanRecord } from './record.ts';

export const MAX_INSTALMENTS = 120;
/** The places in a credit file. */
export const MAX_OPEN_LOANS = 8;
/** Six hours: how closely a payout must say when it lands, and so how far it can be backdated. */
export const MAX_PAYOUT_SLOTS = 240;

export interface InstantTerms {
  /** The limit of a customer who has not yet earned a higher one. */
  firstLoanNano: bigint;
  /** With all lenders, the new loan included. */
  maxOpenLoans: number;
}

export interface MarketTerms extends LoanTerms {
  /** How many level payments; 1 if absent. `termDays` is a multiple of it. */
  instalments?: number;
  /** If present, the offer pays without the lender's approval. */
  instant?: InstantTerms;
  /** The token that is lent; MINA if absent. Every `…Nano` is then in its smallest unit. */
  token?: string;
}

export interface MarketOffer extends Offer, MarketTerms {
  market: string;
  /** Whether the lender wants it advertised. Anyone can find it either way. */
  isListed: boolean;
}

/** Its `dueSlot` is that of the oldest unpaid instalment, and its `bank` stays after a first loan. */
export interface MarketRecord extends LoanRecord {
  /** All that was paid towards the latest loan, interest included. */
  paidNano: bigint;
  /** Whether any of that was paid late. */
  wasLate: boolean;
  /** Twice the largest loan that has raised the limit since the last late one. */
  earnedLimitNano: bigint;
  /** How many of the repaid loans date from before `borrower` took the record over. */
  loansOfEarlierWallets: number;
}

/** Throws unless a Market would take these terms. */
export function assertValidMarketTerms(terms: MarketTerms): void {
  assertValidTerms(terms);
  const { termDays, instalments = 1, instant, token } = terms;
  const refuseUnless = (holds: boolean, message: string): void => {
    if (!holds) throw new OctaError('terms-invalid', message);
  };
  const isCount = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= most;

  refuseUnless(
    isCount(instalments, MAX_INSTALMENTS),
    `There must be from 1 to ${MAX_INSTALMENTS} instalments.`,
  );
  const fitting = Array.from({ length: MAX_INSTALMENTS }, (_, i) => i + 1).filter(
    (count) => termDays % count === 0,
  );
  refuseUnless(
    fitting.includes(instalments),
    `A term of ${termDays} days does not divide into ${instalments} instalments. These counts would work: ${fitting.join(', ')}.`,
  );
  refuseUnless(token === undefined || isAddress(token), 'The token is not a Mina address.');
  if (instant === undefined) return;
  refuseUnless(
    instant.firstLoanNano >= terms.minLoanNano && instant.firstLoanNano <= terms.maxLoanNano,
    'The limit for a first loan must lie between the smallest loan and the largest.',
  );
  refuseUnless(
    isCount(instant.maxOpenLoans, MAX_OPEN_LOANS),
    `The cap on open loans must be from 1 to ${MAX_OPEN_LOANS}.`,
  );
}
