/** The message of every assertion in the circuits. None holds a figure from a statement. */

export const FAILURES = {
  // The statement
  untrustedBank: 'The bank is not one that the policy trusts',
  badSignature: "The bank's signature does not match the statement",
  wrongHolder: 'The statement belongs to another holder',
  wrongCurrency: 'The statement is in another currency than the policy',
  tooShort: 'The statement does not cover the window',
  stale: 'The window ended too long ago',
  inFuture: 'The window has not ended yet',
  amountOutOfBounds: 'A balance or a total is out of bounds',
  wrongBalances: 'The daily balances do not follow from the signed entries',
  wrongTotals: 'The monthly totals do not follow from the signed entries',
  wrongCalendar: 'The lengths of the months are not the signed ones',

  // The policy
  badPolicy: 'The fields do not encode a policy',
  badWindow: 'The window is not from 1 to 12 months',
  monthOutsideWindow: 'A month outside the window is counted as paid',
  monthNotPaid: 'A month below the regular income is counted as paid',
  regularIncome: 'Too few months reach the regular income',
  averageIncome: 'The average income is too low',
  averageBalance: 'The average balance is too low',
  overdraftDays: 'Too many days close below zero',
  debtRatio: 'The debt ratio is too high',

  // A portable proof
  holderDidNotSign: 'The holder has not signed this challenge and policy',

  // The offer
  notLender: 'Only the lender may do this',
  paused: 'The offer is paused',
  closed: 'The offer is closed',
  belowSmallestLoan: 'The amount is below the smallest loan',
  aboveLargestLoan: 'The amount is above the largest loan',

  // The record
  notBorrower: 'Only the borrower may do this',
  recordInUse: 'This customer already has a request or a loan under this offer',
  answerFromAnother: 'Only the wallet that made the request may answer',
  answerChangesAmount: 'An answer may not change the amount',
  notRequested: 'There is no request waiting for the lender',
  notPending: 'There is no request or offer to end',
  notOffered: 'There is no offer to accept',
  notActive: 'There is no loan to repay',
  zeroAmount: 'The amount is zero',
  moreThanAsked: 'The offer is for more than was asked',
  overpaid: 'The payment is more than is owed',
  wrongInterest: 'The interest is not the exact amount rounded up',
  partFromAnother: 'Only the borrower may repay in part',
  slotsBeforeCharged: 'The payment is dated before interest that is already charged',
  slotsTooWide: 'The payment must be dated to within two days',
  slotsAcrossDue: 'The payment must be either on time or late',
} as const;
