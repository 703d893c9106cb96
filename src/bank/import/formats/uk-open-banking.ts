/** UK Open Banking's `OBReadTransaction`, versions 3 and 4. */
import * as z from 'zod/mini';
import { abs } from '../../../domain/integers.ts';
import { describe } from '../../words.ts';
import type { Inquiry } from '../inquiry.ts';
import { withBalances } from '../running-balance.ts';
import type { Entry, Micros, Section } from '../section.ts';
import { readAmount } from '../text/amounts.ts';
import { isoCodes } from './iso-codes.ts';
import { bookingDate, decimal, maybe, maybeText, type JsonDocument } from './json-document.ts';

const signed = {
  Amount: z.object({ Amount: decimal, Currency: maybeText }),
  CreditDebitIndicator: z.enum(['Credit', 'Debit', 'CRDT', 'DBIT']),
};
const account = maybe(z.object({ Identification: maybeText, Name: maybeText }));

const transaction = z.object({
  ...signed,
  AccountId: maybeText,
  Status: maybeText,
  BookingDateTime: maybeText,
  TransactionInformation: maybeText,
  TransactionReference: maybeText,
  CategoryPurposeCode: maybeText,
  PaymentPurposeCode: maybeText,
  BankTransactionCode: maybe(z.object({ Code: maybeText, SubCode: maybeText })),
  ProprietaryBankTransactionCode: maybe(z.object({ Code: maybeText })),
  Balance: maybe(z.object({ ...signed, Type: maybeText })),
  MerchantDetails: maybe(z.object({ MerchantName: maybeText })),
  CreditorAccount: account,
  DebtorAccount: account,
});
type Transaction = z.infer<typeof transaction> & { line: number };

const answer = z.object({
  Data: z.object({ Transaction: z.array(z.unknown()) }),
  Links: maybe(z.object({ Next: maybeText })),
});

export function readUkOpenBanking(
  document: JsonDocument,
  root: object,
  inquiry: Inquiry,
): Section[] {
  const { Data, Links } = document.read(answer, root);
  const all = document.readAll(transaction, Data.Transaction);
  const isBooked = ({ Status }: Transaction): boolean => /^book/i.test(Status ?? 'Booked');
  inquiry.leftOut(
    all.filter((one) => !isBooked(one)).map(({ line }) => line),
    'as pending or not booked',
  );
  return [...Map.groupBy(all.filter(isBooked), ({ AccountId }) => AccountId)].map(([id, own]) => ({
    line: own[0]!.line,
    account: id ?? undefined,
    currency: own[0]!.Amount.Currency?.toUpperCase(),
    shareOfAnswer: Links?.Next ? 0 : 1,
    ...withBalances(own.map(readEntry), inquiry),
  }));
}

function readEntry(one: Transaction): Entry {
  const { line, Balance, BankTransactionCode: code } = one;
  const amount = signedAmount(one, line);
  const other = amount > 0n ? one.DebtorAccount : one.CreditorAccount;
  const party = other?.Name ?? one.MerchantDetails?.MerchantName;
  // An available balance can include the overdraft.
  const isBookedBalance = Balance && /Booked$|^(IT|CL)BD$/.test(Balance.Type ?? '');
  return {
    line,
    date: bookingDate(one.BookingDateTime, line),
    amount,
    currency: one.Amount.Currency?.toUpperCase(),
    balance: isBookedBalance ? signedAmount(Balance, line) : undefined,
    description: describe([party, one.TransactionInformation, one.TransactionReference]),
    codes: isoCodes([code?.Code, code?.SubCode], {
      purpose: one.PaymentPurposeCode ?? one.CategoryPurposeCode,
      bank: one.ProprietaryBankTransactionCode?.Code,
    }),
    party: party ?? undefined,
    otherAccount: other?.Identification ?? undefined,
  };
}

function signedAmount(
  { Amount, CreditDebitIndicator }: Pick<Transaction, keyof typeof signed>,
  line: number,
): Micros {
  return abs(readAmount(Amount.Amount, line)) * (CreditDebitIndicator.startsWith('C') ? 1n : -1n);
}
