/** How far a customer's earlier loans let them go with an offer. A quote has the last word. */
import type { Dealing } from '../../chain/actions.ts';
import { filedLoanOf, obstacleTo } from '../../domain/credit-file.ts';
import { limitOf } from '../../domain/credit-limit.ts';
import { min } from '../../domain/integers.ts';
import type { Offer } from '../../domain/offer.ts';
import { bankOf, type SignedStatement } from '../../domain/statement.ts';
import { plural } from '../ui/format.ts';

export interface Reach {
  limitNano: bigint;
  /** That, or what the offer holds if it is less. */
  mostNano: bigint;
  /** Why the offer would not pay out now, as a sentence. */
  obstacle?: string;
}

export interface Customer {
  statement: SignedStatement | undefined;
  dealings: Dealing[];
  slot: number;
}

export function reachOf(offer: Offer, { statement, dealings, slot }: Customer): Reach {
  const own = dealings.filter(({ subject }) => subject === statement?.subject.publicKey);
  const record = own.find((dealing) => dealing.offer.address === offer.address)?.record;
  const limitNano = limitOf(offer, record);
  const reach = { limitNano, mostNano: min(limitNano, offer.balanceNano) };
  if (record?.stage === 'active') return { ...reach, obstacle: 'You have a loan from this offer.' };
  if (offer.market === undefined || statement === undefined) return reach;

  const file = own
    .filter((one) => one.offer.market === offer.market && one.record.bank === bankOf(statement))
    .map((one) => filedLoanOf(one.offer.address, one.record));
  const found = obstacleTo(offer, file, slot);
  if (found === undefined) return reach;
  const obstacle =
    found.kind === 'overdue'
      ? 'Pay what is overdue on your other loan first.'
      : `It allows ${plural(found.maxOpenLoans, 'open loan')}, its own included, and you have ${found.openLoans}.`;
  return { ...reach, obstacle };
}
