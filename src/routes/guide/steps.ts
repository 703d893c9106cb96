/** The guided path through a first loan. Where the user stands is read off the chain. */
import type { Dealing } from '../../chain/actions.ts';
import type { Offer } from '../../domain/offer.ts';
import { standingAt, type Standing } from '../../domain/record.ts';

export const LENDER = 'lender';
export const BORROWER = 'salaried';

export const STEPS = [
  {
    title: 'Publish an offer',
    summary: 'As a lender, set a rate and say who may ask.',
    task: 'The form is filled in for you. Review the offer and publish it.',
    account: LENDER,
    route: '/lend?new',
  },
  {
    title: 'Ask for a loan',
    summary: 'As a borrower, prove that you qualify.',
    task: 'Connect the demo bank, then ask for an amount, say 500 MINA.',
    account: BORROWER,
    route: '/offer',
  },
  {
    title: 'Approve it',
    summary: 'See how little the lender gets to see.',
    task: 'The request shows what was proved, and no figures. Approve it.',
    account: LENDER,
    route: '/lend',
  },
  {
    title: 'Accept the money',
    summary: 'Check the full cost, and get paid.',
    task: 'Review the full cost, and accept. The contract pays you at once.',
    account: BORROWER,
    route: '/borrow',
  },
  {
    title: 'Repay',
    summary: 'Skip ahead a month, and build a credit history.',
    task: 'Press the date at the top to move the clock and see interest grow. Then repay in full.',
    account: BORROWER,
    route: '/borrow',
  },
] as const;

const STEP_AT: Partial<Record<Standing, number>> = {
  'more-asked': 1,
  requested: 2,
  offered: 3,
  active: 4,
  late: 4,
  defaulted: 4,
};

export interface Place {
  /** An index into `STEPS`, or their number once all are done. */
  step: number;
  offer?: string;
}

/** Takes the guide's lender's offers, and the guide's borrower's records under them. */
export function placeOf(offers: Offer[], dealings: Dealing[], slot: number): Place {
  if (dealings.some(({ record }) => record.loansRepaidOnTime + record.loansRepaidLate > 0)) {
    return { step: STEPS.length };
  }
  const places = [
    ...offers
      .filter(({ status }) => status === 'open')
      .map(({ address }) => ({ step: 1, offer: address })),
    ...dealings
      .filter(({ offer, record }) => offer.status !== 'closed' || record.stage === 'active')
      .map(({ offer, record }) => ({
        step: STEP_AT[standingAt(record, slot)] ?? 0,
        offer: offer.address,
      })),
  ];
  return places.reduce<Place>((best, place) => (place.step >= best.step ? place : best), {
    step: 0,
  });
}
