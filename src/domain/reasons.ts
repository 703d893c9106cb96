/**
 * Why an entry has its type. OCTA's importer keeps this, with the other party's name, in the
 * free-form `sendingAccount` of money in and `receivingAccount` of money out.
 */
import type { Transaction } from './transaction.ts';

export const REASONS = {
  weekly: 'This payer pays every week.',
  fortnightly: 'This payer pays every two weeks.',
  'four-weekly': 'This payer pays every four weeks.',
  'twice-monthly': 'This payer pays twice a month.',
  monthly: 'This payer pays every month.',
  lender: 'It is paid steadily to a bank, a card issuer or a finance company.',
  rule: 'One of the bank’s own rules applies.',
  code: 'The bank’s code for it says so.',
  words: 'Its description or purpose code says so.',
  owner: 'The other side is the account’s owner.',
  trickle: 'Small sums that vary and come at each month’s end are taken for interest.',
  irregular: 'This payer has not paid three times at a steady rhythm.',
  'no-payer': 'The bank does not say who paid.',
  'payer-words': 'Only the payer’s own words call it income.',
  outsized: 'It is out of step with this payer’s usual payments.',
  'sent-back': 'It went back to a payer, so it comes off their income.',
  'all-sent-back': 'At least as much went back to this payer.',
  reversal: 'It undoes an earlier payment.',
  none: 'Nothing marks it as a debt payment.',
  corrected: 'It was set by hand.',
} as const;

export type Reason = keyof typeof REASONS;

/** A type alias, unlike an interface, fits the statement's free-form objects. */
export type Counterparty = { name?: string; account?: string; reason: Reason };

export function withCounterparty(transaction: Transaction, party: Counterparty): Transaction {
  return { ...transaction, [sideOf(transaction)]: party };
}

/** Another bank's statement can hold anything there, so each member is checked. */
export function counterpartyOf(transaction: Transaction): Partial<Counterparty> {
  const { name, account, reason } = transaction[sideOf(transaction)] ?? {};
  const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
  const isKnown = typeof reason === 'string' && Object.hasOwn(REASONS, reason);
  return {
    ...(isText(name) && { name }),
    ...(isText(account) && { account }),
    ...(isKnown && { reason: reason as Reason }),
  };
}

function sideOf({ amount }: Transaction): 'sendingAccount' | 'receivingAccount' {
  return amount.startsWith('-') ? 'receivingAccount' : 'sendingAccount';
}
