/** The message of every assertion that version 2 adds. None holds a figure from a statement. */

export const FAILURES = {
  // The bank
  badCertificate: "The bank's lasting key has not certified this signing key",
  keyExpired: "The certificate of the bank's signing key has expired",
  bankChanged: 'Earlier loans in this record were made through another bank',

  // The terms
  badRate: 'The rate is too high',
  badTerm: 'The term is not from 1 to 3,650 days',
  badAmounts: 'The smallest and the largest loan make no range',
  badInstalments: 'The term does not divide into from 1 to 120 instalments',
  wrongAnnuity: 'The annuity does not follow from the terms',
  badFirstLoan: 'The limit for a first loan does not fit the terms',
  badCap: 'The cap on open loans is more than a file holds',
  earlyAnchor: "The offer's calendar lags the Market's",
  otherMarket: 'The terms name another Market',

  // The loan
  notInstant: 'This offer pays only what its lender has approved',
  onlyInstant: 'An instant offer takes no requests',
  questionOpen: "The lender's question must be answered or declined",
  noQuestion: 'There is no question to answer',
  overLimit: "The amount is over the customer's limit",
  payoutTooWide: 'The payout must be dated to within six hours',
  pastDeadline: "The payout could land after the lender's deadline",
  wrongQuotient: 'A quotient is not the exact one rounded down',
  contractWithToken: 'A contract can lend and borrow only MINA',

  // The call that a Market or a Vault wraps
  wrongNotice: "The call is not that offer's proof of this notice",
  foreignCircuit: 'The call does not run the circuit of an offer',
  notPayout: 'The call pays out no loan',
  borrowsToken: "A report may not use the Market's token",

  // The credit file
  wrongFileKey: 'The file is not that of this bank and subject',
  tooManyLoans: 'The customer has too many open loans',
  overdueLoan: 'The customer has an overdue loan',
  notFiled: 'The file lists no loan from this offer',
} as const;
