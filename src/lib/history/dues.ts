/** What a loan has still to pay and when, and totals that never add one currency to another. */
import type { Dealing } from '../../chain/actions.ts';
import { assetOf, type Asset } from '../../domain/asset.ts';
import { sum } from '../../domain/integers.ts';
import type { Offer } from '../../domain/offer.ts';
import { paymentsLeft, type Payment } from '../borrowing/due-dates.ts';

export interface Dues {
  /** The instalments that are overdue, with their interest to this day. */
  arrearsNano: bigint;
  /** The others, if the arrears are paid today and each of these on its day. */
  upcoming: Payment[];
}

export function duesOf(dealing: Dealing, slot: number): Dues {
  const payments = paymentsLeft(dealing, slot);
  const overdue = payments.filter(({ dueSlot }) => dueSlot < slot);
  return {
    arrearsNano: sum(overdue.map(({ amountNano }) => amountNano)),
    upcoming: payments.slice(overdue.length),
  };
}

/** Tokens are told apart by address. MINA comes first, and unknown tokens last. */
export function byCurrency<T>(items: T[], offerOf: (item: T) => Offer): [Asset, T[]][] {
  const rank = ({ token, isKnown }: Asset): number => Number(!!token) + Number(!isKnown);
  return [...Map.groupBy(items, (item) => offerOf(item).token).values()]
    .map((group): [Asset, T[]] => [assetOf(offerOf(group[0]!)), group])
    .sort(([a], [b]) => rank(a) - rank(b));
}
