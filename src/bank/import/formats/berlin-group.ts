/** The Berlin Group's list of transactions, as banks and GoCardless give it. */
import * as z from 'zod/mini';
import { describe } from '../../words.ts';
import type { Inquiry } from '../inquiry.ts';
import { withBalances } from '../running-balance.ts';
import type { Entry, Section } from '../section.ts';
import { readAmount } from '../text/amounts.ts';
import { isoCodes } from './iso-codes.ts';
import { bookingDate, decimal, maybe, maybeText, type JsonDocument } from './json-document.ts';

const money = z.object({ amount: decimal, currency: maybeText });
const account = maybe(
  z.object({ iban: maybeText, bban: maybeText, currency: maybeText, ownerName: maybeText }),
);
const links = maybe(z.object({ next: z.optional(z.unknown()) }));

const transaction = z.object({
  bookingDate: maybeText,
  bookingDateTime: maybeText,
  valueDate: maybeText,
  transactionAmount: money,
  creditDebitIndicator: maybeText,
  creditorName: maybeText,
  creditorAccount: account,
  debtorName: maybeText,
  debtorAccount: account,
  remittanceInformationUnstructured: maybeText,
  remittanceInformationUnstructuredArray: maybe(z.array(z.string())),
  remittanceInformationStructured: z.optional(z.unknown()),
  additionalInformation: maybeText,
  purposeCode: maybeText,
  bankTransactionCode: maybeText,
  proprietaryBankTransactionCode: maybeText,
  balanceAfterTransaction: maybe(z.object({ balanceAmount: maybe(money) })),
});

const answer = z.object({
  account,
  transactions: z.object({
    booked: maybe(z.array(z.unknown())),
    pending: maybe(z.array(z.unknown())),
    _links: links,
  }),
  balances: maybe(
    z.array(z.object({ balanceType: maybeText, balanceAmount: money, referenceDate: maybeText })),
  ),
  _links: links,
});

export function readBerlinGroup(document: JsonDocument, root: object, inquiry: Inquiry): Section[] {
  const { line, account, transactions, balances, _links } = document.read(answer, root);
  const pending = document.readAll(z.object({}), transactions.pending ?? []);
  inquiry.leftOut(
    pending.map((one) => one.line),
    'as pending',
  );
  const entries = document.readAll(transaction, transactions.booked ?? []).map(readEntry);
  const booked = balances?.findLast(
    ({ balanceType, referenceDate }) =>
      /^(closing|interim)Booked$/.test(balanceType ?? '') && referenceDate,
  );
  return [
    {
      line,
      account: account?.iban ?? account?.bban ?? undefined,
      owner: account?.ownerName ?? undefined,
      currency: account?.currency ?? entries[0]?.currency,
      shareOfAnswer: (transactions._links?.next ?? _links?.next) ? 0 : 1,
      snapshot: booked && {
        date: bookingDate(booked.referenceDate, line),
        amount: readAmount(booked.balanceAmount.amount, line),
      },
      ...withBalances(entries, inquiry),
    },
  ];
}

function readEntry(one: z.infer<typeof transaction> & { line: number }): Entry {
  const { line, remittanceInformationStructured: structured } = one;
  const written = readAmount(one.transactionAmount.amount, line);
  const amount = one.creditDebitIndicator === 'DBIT' && written > 0n ? -written : written;
  const [party, other] =
    amount > 0n ? [one.debtorName, one.debtorAccount] : [one.creditorName, one.creditorAccount];
  const balance = one.balanceAfterTransaction?.balanceAmount?.amount;
  return {
    line,
    date: bookingDate(one.bookingDate ?? one.bookingDateTime ?? one.valueDate, line),
    amount,
    currency: one.transactionAmount.currency?.toUpperCase(),
    balance: balance === undefined ? undefined : readAmount(balance, line),
    description: describe([
      party,
      one.remittanceInformationUnstructured,
      one.remittanceInformationUnstructuredArray?.join(' '),
      typeof structured === 'string' ? structured : undefined,
      one.additionalInformation,
    ]),
    codes: isoCodes(one.bankTransactionCode?.split('-') ?? [], {
      purpose: one.purposeCode,
      bank: one.proprietaryBankTransactionCode,
    }),
    party: party ?? undefined,
    otherAccount: other?.iban ?? other?.bban ?? undefined,
  };
}
