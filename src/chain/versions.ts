/**
 * Where the contracts' versions part. An offer that a Market made is of version 2, and any other of
 * version 1. This file picks the layout and the circuits, and `build-transaction.ts` the code.
 */
import type { CircuitName } from '../contracts/layout/pinned-keys.ts';
import * as v1 from '../contracts/v1/account-state.ts';
import type { LoanIndex } from '../contracts/v1/loan-index.ts';
import type { Loan } from '../contracts/v1/loan.ts';
import * as v2 from '../contracts/v2/layout/account-state.ts';
import type { LoanOffer } from '../contracts/v2/offer.ts';
import type { Offer } from '../domain/offer.ts';
import type { LoanRecord } from '../domain/record.ts';
import { marketOf, refreshesOf, tokenMovedBy, type Action } from './actions.ts';

interface Layout {
  circuit: CircuitName;
  decodeOffer(fields: bigint[]): v1.OfferState | v2.OfferState | undefined;
  decodeRecord(fields: bigint[]): LoanRecord | undefined;
}

export const OFFER_LAYOUTS: [Layout, Layout] = [
  { circuit: 'Loan', decodeOffer: v1.decodeOffer, decodeRecord: v1.decodeRecord },
  { circuit: 'LoanOffer', decodeOffer: v2.decodeOffer, decodeRecord: v2.decodeRecord },
];

export function layoutOf({ market }: Pick<Offer, 'market'>): Layout {
  return OFFER_LAYOUTS[market === undefined ? 0 : 1];
}

/** Of a record of either version. Zero if the fields hold none. */
export function revisionIn(fields: bigint[]): number {
  return Math.max(...OFFER_LAYOUTS.map(({ decodeRecord }) => decodeRecord(fields)?.revision ?? 0));
}

/** One proof. */
export type Call = [circuit: CircuitName, method: string];

/** As much of an action as decides its circuits, so that a page can have them compiled ahead. */
export interface Purpose extends Pick<Offer, 'market' | 'token'> {
  kind: Action['kind'] | 'answer';
}

type Kind = Purpose['kind'];

const SHARED_METHODS = {
  'top-up': 'topUp',
  withdraw: 'withdraw',
  close: 'close',
  pause: 'pause',
  resume: 'pause',
  request: 'requestLoan',
  'ask-for-more': 'askForMore',
  reject: 'reject',
  cancel: 'cancel',
  accept: 'accept',
  repay: 'repay',
} as const;

const LOAN_METHODS: Partial<Record<Kind, keyof Loan>> = {
  ...SHARED_METHODS,
  answer: 'requestLoan',
  approve: 'approve',
};

const OFFER_METHODS: Partial<Record<Kind, keyof LoanOffer>> = {
  ...SHARED_METHODS,
  answer: 'answer',
  approve: 'approveLoan',
  borrow: 'borrow',
  register: 'list',
  'refresh-file': 'report',
};

const MARKET_METHODS: Partial<Record<Kind, string>> = {
  publish: 'create',
  borrow: 'payOut',
  accept: 'payOut',
  'refresh-file': 'refresh',
};

const PAYS_IN: Kind[] = ['publish', 'top-up', 'repay'];
const PAYS_OUT: Kind[] = ['withdraw', 'close', 'borrow', 'accept'];
const REGISTER: Call = ['LoanIndex', 'register' satisfies keyof LoanIndex];

/** From the innermost call outwards. */
export function callsFor({ kind, market, token }: Purpose): Call[] {
  const call = (circuit: CircuitName, method: string | false | undefined): Call[] =>
    method ? [[circuit, method]] : [];
  if (market === undefined) {
    return kind === 'publish' || kind === 'register'
      ? [REGISTER]
      : call('Loan', LOAN_METHODS[kind]);
  }
  const isToken = token !== undefined;
  return [
    ...call('LoanOffer', OFFER_METHODS[kind]),
    ...call('Market', MARKET_METHODS[kind]),
    ...call('Vault', isToken && PAYS_OUT.includes(kind) && 'release'),
    ...call('FungibleToken', isToken && [...PAYS_IN, ...PAYS_OUT].includes(kind) && 'approveBase'),
  ];
}

export function purposeOf(action: Action): Purpose {
  const isAnswer = action.kind === 'request' && action.record?.stage === 'more-asked';
  return {
    kind: isAnswer ? 'answer' : action.kind,
    market: marketOf(action),
    token: tokenMovedBy(action),
  };
}

/** Every proof that the action takes. A deployment takes none. */
export function callsOf(action: Action): Call[] {
  const purpose = purposeOf(action);
  const { market } = purpose;
  if (action.kind === 'publish' && !market && !('index' in action && action.index)) return [];
  return [
    ...refreshesOf(action).flatMap(() => callsFor({ kind: 'refresh-file', market })),
    ...callsFor(purpose),
  ];
}
