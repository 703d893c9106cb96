/** Plaid's `/transactions/get` and `/transactions/sync`. A positive amount is money out. */
import * as z from 'zod/mini';
import { describe } from '../../words.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Entry, Section } from '../section.ts';
import { readAmount } from '../text/amounts.ts';
import { bookingDate, decimal, maybe, maybeText, type JsonDocument } from './json-document.ts';

const category = maybe(z.object({ primary: maybeText, detailed: maybeText }));

/** An asset report's transactions have these members too. */
export const plaidTransaction = z.object({
  account_id: z.string(),
  amount: decimal,
  iso_currency_code: maybeText,
  date: maybeText,
  pending: maybe(z.boolean()),
  name: maybeText,
  merchant_name: maybeText,
  original_description: maybeText,
  personal_finance_category: category,
  credit_category: category,
});

const answer = z.object({
  transactions: maybe(z.array(z.unknown())),
  added: maybe(z.array(z.unknown())),
  total_transactions: maybe(z.number()),
  has_more: maybe(z.boolean()),
});

/** Plaid's balance has no date, so it says nothing of the balance before the first entry. */
export function readPlaid(document: JsonDocument, root: object, inquiry: Inquiry): Section[] {
  const { transactions, added, total_transactions, has_more } = document.read(answer, root);
  const all = document.readAll(plaidTransaction, transactions ?? added ?? []);
  inquiry.leftOut(
    all.filter(({ pending }) => pending).map(({ line }) => line),
    'as pending',
  );
  const booked = all.filter(({ pending }) => !pending);
  return [...Map.groupBy(booked, ({ account_id }) => account_id)].map(([account, own]) => ({
    line: own[0]!.line,
    account,
    currency: own[0]!.iso_currency_code ?? undefined,
    shareOfAnswer: has_more ? 0 : all.length / (total_transactions || all.length),
    entries: own.map(plaidEntry),
  }));
}

export function plaidEntry(one: z.infer<typeof plaidTransaction> & { line: number }): Entry {
  const { line, merchant_name: party } = one;
  const { primary, detailed } = one.credit_category ?? one.personal_finance_category ?? {};
  return {
    line,
    date: bookingDate(one.date, line),
    amount: -readAmount(one.amount, line),
    currency: one.iso_currency_code ?? undefined,
    description: describe([party, one.original_description ?? one.name]),
    codes: [primary, detailed].flatMap((code) => (code ? `plaid:${code}` : [])),
    party: party ?? undefined,
  };
}
