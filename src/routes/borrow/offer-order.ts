/** How the list of offers is sorted. Amounts compare only within one currency. */
import type { ListedOffer } from '../../chain/client-types.ts';
import { LEAST_FEE_NANO } from '../../chain/read/fee.ts';
import { assetOf } from '../../domain/asset.ts';
import { costOf, totalFeesNano, type Cost } from '../../domain/cost.ts';
import { min } from '../../domain/integers.ts';
import type { Offer } from '../../domain/offer.ts';

/** What an offer would charge for the amount that the borrower needs. */
export interface Price extends Cost {
  /** Network fees in MINA, at their least. Those for new accounts are alike for all offers. */
  feesNano: bigint;
  /** In the offer's currency: the interest, and the fees too if that is MINA. */
  costNano: bigint;
}

export interface Choice {
  offer: ListedOffer;
  price?: Price;
}

export function priceOf(offer: Offer, amountNano: bigint): Price {
  const cost = costOf(offer, amountNano);
  const upFrontNano = (offer.instant ? 1n : 2n) * LEAST_FEE_NANO;
  const feesNano = totalFeesNano(cost, { upFrontNano, perPaymentNano: LEAST_FEE_NANO });
  return { ...cost, feesNano, costNano: cost.interestNano + (offer.token ? 0n : feesNano) };
}

type Compare = (a: Choice, b: Choice) => number;

const by =
  (figure: (choice: Choice) => number | bigint): Compare =>
  (a, b) =>
    Number(figure(a) > figure(b)) - Number(figure(a) < figure(b));
const mostNano = ({ offer }: Choice): bigint => min(offer.maxLoanNano, offer.balanceNano);
const byCurrency: Compare = (a, b) =>
  assetOf(a.offer).symbol.localeCompare(assetOf(b.offer).symbol);

/** Offers too empty to lend go last, or a rate of zero with no funds would head the list. */
const FIRST = [
  by((choice) => Number(mostNano(choice) < choice.offer.minLoanNano)),
  // Anyone can lend a worthless token for nothing.
  by(({ offer }) => Number(!assetOf(offer).isKnown || assetOf(offer).halt !== undefined)),
];

export const ORDERS = {
  'Lowest cost': [
    (a, b) => (a.price && b.price ? byCurrency(a, b) : 0),
    by(({ offer, price }) => price?.costNano ?? offer.rateBps),
    by(({ price }) => price?.feesNano ?? 0),
  ],
  'Largest loan': [byCurrency, by((choice) => -mostNano(choice))],
  'Longest term': [by(({ offer }) => -offer.termDays)],
  'Shortest term': [by(({ offer }) => offer.termDays)],
} satisfies Record<string, Compare[]>;

export type Order = keyof typeof ORDERS;

export function sortChoices(choices: Choice[], order: Order): Choice[] {
  const rules = [...FIRST, ...ORDERS[order]];
  return choices.toSorted((a, b) => rules.reduce((sign, rule) => sign || rule(a, b), 0));
}
