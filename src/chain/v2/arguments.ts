/** Plain values as arguments of version 2's methods, for the client and for contracts that are parties. */
import { Bool, PublicKey, UInt64, Unconstrained } from 'o1js';
import { Terms } from '../../contracts/v1/state.ts';
import { certifiedWitness } from '../../contracts/v2/certified-credit.ts';
import type { NewOffer } from '../../contracts/v2/market.ts';
import type { Application } from '../../contracts/v2/offer.ts';
import { OfferRecord, Plan } from '../../contracts/v2/state.ts';
import type { LoanTerms, Offer } from '../../domain/offer.ts';
import { policyToMeet, type LoanRecord } from '../../domain/record.ts';
import type { SignedStatement } from '../../domain/statement.ts';

/** What a lender hands to `Market.create`. The key of `address` signs. */
export function newOfferOf(offer: {
  address: string;
  market: string;
  terms: LoanTerms;
  depositNano: bigint;
  isListed: boolean;
}): NewOffer {
  const { terms, market, isListed } = offer;
  return {
    address: PublicKey.fromBase58(offer.address),
    terms: Terms.from(terms),
    plan: Plan.from({ ...terms, market, isListed, status: 'open' }),
    isListed: Bool(isListed),
    depositNano: UInt64.from(offer.depositNano),
  };
}

/** What an applicant hands to `borrow`, `requestLoan` or `answer`. The statement's subject signs. */
export function applicationOf(applying: {
  offer: Offer;
  record?: LoanRecord;
  statement: SignedStatement;
}): Unconstrained<Application> {
  const { offer, record, statement } = applying;
  const witness = certifiedWitness(statement, offer.policy, policyToMeet(offer, record));
  return Unconstrained.from({ ...witness, record: OfferRecord.from(record) });
}
