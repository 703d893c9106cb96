/** How the list of offers is sorted and filtered. */
import { min } from '../../domain/integers.ts';
import type { Offer } from '../../domain/offer.ts';

/** The largest loan that the offer could pay out now. */
export function mostAvailableNano({ maxLoanNano, balanceNano }: Offer): bigint {
  return min(maxLoanNano, balanceNano);
}

export function canLend(offer: Offer, amountNano = offer.minLoanNano): boolean {
  return amountNano >= offer.minLoanNano && amountNano <= mostAvailableNano(offer);
}

export const ORDERS = {
  'Lowest rate': (a, b) => a.rateBps - b.rateBps,
  'Largest loan': (a, b) => Number(mostAvailableNano(b) - mostAvailableNano(a)),
  'Longest term': (a, b) => b.termDays - a.termDays,
  'Shortest term': (a, b) => a.termDays - b.termDays,
} satisfies Record<string, (a: Offer, b: Offer) => number>;

export type Order = keyof typeof ORDERS;

/** Offers too empty to lend go last, or a rate of zero with no funds would head the list. */
export function sortOffers<T extends Offer>(offers: T[], order: Order): T[] {
  return offers.toSorted((a, b) => Number(canLend(b)) - Number(canLend(a)) || ORDERS[order](a, b));
}
