/** The guide's two tours. Where the user stands is read off the chain, so nothing can get out of step. */
import type { Dealing } from '../../chain/actions.ts';
import type { Offer } from '../../domain/offer.ts';
import { standingAt, type Standing } from '../../domain/record.ts';

export interface Step {
  title: string;
  summary: string;
  /** What to do, for a user who is the right account on the right page. */
  task: string;
  /** The id of a sandbox account, or else whichever borrower the user is. */
  account?: string;
  route: '/borrow' | '/offer' | '/lend' | '/lend?new';
}

export interface Place {
  /** An index into the tour's steps, or their number once all are done. */
  step: number;
  offer?: Offer;
}

export const LENDER = 'lender';
const LENDERS_CUSTOMER = 'weekly';

const BORROWING: Step[] = [
  {
    title: 'Connect your bank',
    summary: 'Your statement stays in this browser.',
    task: 'The demo bank signs a year of this made-up account. It goes nowhere else.',
    route: '/borrow',
  },
  {
    title: 'See where you qualify',
    summary: 'And why. Nobody is asked or told.',
    task: 'Your browser has held your statement against every offer. Type an amount to compare costs.',
    route: '/borrow',
  },
  {
    title: 'Borrow at once',
    summary: 'One transaction proves it, and pays you.',
    task: 'Review the loan: its whole cost, and the little that the lender learns.',
    route: '/offer',
  },
  {
    title: 'Pay an instalment',
    summary: 'Paying on time raises your limit.',
    task: 'The money is in your wallet. Pay the first instalment now, or press the date at the top to move the clock first.',
    route: '/offer',
  },
];

const LENDING: Step[] = [
  {
    title: 'Publish an offer',
    summary: 'As a lender, set the terms and say who may borrow.',
    task: 'The form is filled in for you. Review the offer and publish it.',
    account: LENDER,
    route: '/lend?new',
  },
  {
    title: 'Find a borrower',
    summary: 'As a borrower, prove that you qualify.',
    task: 'Connect the demo bank, then choose an amount.',
    account: LENDERS_CUSTOMER,
    route: '/offer',
  },
  {
    title: 'Approve the request',
    summary: 'See how little the lender gets to see.',
    task: 'The request shows what was proved, and no figures. Approve it.',
    account: LENDER,
    route: '/lend',
  },
  {
    title: 'Accept the money',
    summary: 'Check the full cost, and get paid.',
    task: 'Review the full cost, and accept. The contract pays at once.',
    account: LENDERS_CUSTOMER,
    route: '/borrow',
  },
];

export const TOURS = {
  borrow: { name: 'Your first loan', steps: BORROWING },
  lend: { name: 'Your first offer', steps: LENDING },
};

export type Tour = keyof typeof TOURS;

export interface Borrower {
  hasStatement: boolean;
  dealings: Dealing[];
  /** The instant offers that would pay them now, the best one for a first try first. */
  offers: Offer[];
  /** The address of the offer whose page is open. */
  viewing?: string;
}

export function borrowingPlace({ hasStatement, dealings, offers, viewing }: Borrower): Place {
  const lent = dealings.filter(({ record }) => record.totalBorrowedNano > 0n);
  const hasPaid = ({ record }: Dealing): boolean =>
    record.stage !== 'active' || record.principalNano < record.totalBorrowedNano;
  if (lent.some(hasPaid)) return { step: BORROWING.length };
  if (lent[0]) return { step: 3, offer: lent[0].offer };
  const viewed = offers.find(({ address }) => address === viewing);
  return hasStatement ? { step: viewed ? 2 : 1, offer: viewed ?? offers[0] } : { step: 0 };
}

const STEP_AT: Partial<Record<Standing, number>> = { 'more-asked': 1, requested: 2, offered: 3 };

/** Takes the lender's offers, and the records under them. An instant offer skips two steps. */
export function lendingPlace(offers: Offer[], dealings: Dealing[], slot: number): Place {
  if (dealings.some(({ record }) => record.totalBorrowedNano > 0n)) return { step: LENDING.length };
  const places = [
    ...offers.filter(({ status }) => status === 'open').map((offer) => ({ step: 1, offer })),
    ...dealings
      .filter(({ offer }) => offer.status !== 'closed')
      .map(({ offer, record }) => ({ step: STEP_AT[standingAt(record, slot)] ?? 0, offer })),
  ];
  return places.reduce<Place>((best, place) => (place.step >= best.step ? place : best), {
    step: 0,
  });
}
