/** Every bound that a statement, a policy or a loan must keep. */

export const MAX_TRANSACTIONS = 200_000;
/** Either side of zero: each amount and balance, and each class's total for a day or a month. */
export const MAX_AMOUNT_MINOR = 10n ** 14n;
export const MAX_TEXT_LENGTH = 2_000;
/** How deep `sendingAccount` and `receivingAccount` may nest. */
export const MAX_ACCOUNT_DEPTH = 4;

export const MAX_WINDOW_MONTHS = 12;
export const MAX_BANKS = 4;
export const MAX_AGE_DAYS = 36_500;
export const MAX_DEBT_RATIO_BPS = 1_000_000;

export const MAX_RATE_BPS = 10_000;
export const MAX_TERM_DAYS = 3_650;
/** 100 million MINA. At the highest rate, interest on it fits 64 bits for 180 years. */
export const MAX_LOAN_NANO = 10n ** 17n;
/** Two days: how closely a repayment must say when it lands. */
export const MAX_REPAYMENT_SLOTS = 1_920;

export const MAX_INSTALMENTS = 120;
/** The places in a credit file. */
export const MAX_OPEN_LOANS = 8;
/** Six hours: how closely a payout must say when it lands, and so how far it can be backdated. */
export const MAX_PAYOUT_SLOTS = 240;
