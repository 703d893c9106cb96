/** One account at Enable Banking: its balance, every page of its entries, and its balance again. */
import * as z from 'zod/mini';
import { dateOf, dayAt, isDate } from '../../../domain/calendar.ts';
import { abs } from '../../../domain/integers.ts';
import { isoCodes } from '../../import/formats/iso-codes.ts';
import { span, type Entry, type Micros } from '../../import/section.ts';
import { readAmount } from '../../import/text/amounts.ts';
import { describe } from '../../words.ts';
import { DAYS_ASKED, type Limits } from '../limits.ts';
import { check, Problem } from '../problems.ts';
import { parsed, type Calls } from './calls.ts';
import type { History, Visit } from './provider.ts';

// The specification allows no nulls, and the service sends them.
const text = z.nullish(z.string());
const date = z.string().check(z.refine(isDate));
const money = z.object({
  currency: z.string(),
  amount: z.string().check(z.regex(/^[+-]?\d+(\.\d+)?$/)),
});
const party = z.nullish(z.object({ name: text }));
const account = z.nullish(
  z.object({ iban: text, other: z.nullish(z.object({ identification: text })) }),
);

const balanceSchema = z.object({
  balance_amount: money,
  balance_type: z.string(),
  reference_date: z.nullish(date),
});
type Balance = z.infer<typeof balanceSchema>;

const pageSchema = z.object({
  transactions: z.array(z.looseObject({ status: z.string() })),
  continuation_key: text,
});

const bookedSchema = z.object({
  transaction_amount: money,
  credit_debit_indicator: z.enum(['CRDT', 'DBIT']),
  booking_date: date,
  creditor: party,
  creditor_account: account,
  debtor: party,
  debtor_account: account,
  bank_transaction_code: z.nullish(z.object({ description: text, code: text, sub_code: text })),
  balance_after_transaction: z.nullish(money),
  remittance_information: z.nullish(z.array(z.string())),
});

const NOT_BOOKED = ['PDNG', 'HOLD', 'SCHD', 'CNCL', 'RJCT'];
/** What every bank must give, counting today. */
const LEAST_DAYS = 90;

export async function readAccount(
  { uid, currency: stated }: { uid: string; currency?: string },
  calls: Calls,
  visit: Visit,
  limits: Limits,
): Promise<Pick<History, 'currency' | 'entries' | 'balance' | 'lastDay'>> {
  const path = `/accounts/${encodeURIComponent(uid)}`;
  const today = dayAt(Date.now());
  const balance = await bookedBalance(path, stated, calls);
  const { currency } = balance.balance_amount;

  const readBack = (days: number): Promise<Entry[]> =>
    readEntries(
      `${path}/transactions?date_from=${dateOf(today - days + 1)}`,
      currency,
      calls,
      visit,
      limits,
    );
  const entries = await readBack(DAYS_ASKED).catch((error: unknown) => {
    if (error instanceof Problem && error.detail === 'WRONG_TRANSACTIONS_PERIOD')
      return readBack(LEAST_DAYS);
    throw error;
  });

  const amount = amountOf(balance.balance_amount, currency);
  const again = await bookedBalance(path, stated, calls);
  check(amountOf(again.balance_amount, currency) === amount, 'balance-moved');

  // A balance of the moment also holds what a bank books ahead, to the next working day.
  const asOf = balance.reference_date ?? dateOf(today);
  const isOfTheMoment =
    asOf >= dateOf(today) && (balance.balance_type === 'ITBD' || !balance.reference_date);
  return {
    currency,
    balance: amount,
    entries: isOfTheMoment ? entries : entries.filter((entry) => entry.date <= asOf),
    lastDay: span([asOf, dateOf(today - 1)]).first!,
  };
}

/** The newest. An available balance can include the overdraft, and an expected one what is pending. */
async function bookedBalance(
  path: string,
  currency: string | undefined,
  calls: Calls,
): Promise<Balance> {
  const { balances } = await calls.call(
    `GET ${path}/balances`,
    z.object({ balances: z.array(balanceSchema) }),
  );
  const rank = ({ balance_type, reference_date }: Balance): string =>
    `${reference_date ?? (balance_type === 'ITBD' ? '9' : '0')} ${balance_type}`;
  const [newest] = balances
    .filter(({ balance_type }) => balance_type === 'ITBD' || balance_type === 'CLBD')
    .filter(
      ({ balance_amount }) => balance_amount.currency === (currency ?? balance_amount.currency),
    )
    .sort((a, b) => (rank(a) < rank(b) ? 1 : -1));
  check(newest, 'no-balance');
  return newest;
}

/** Entries are never merged or told apart by their ids, which repeat and change at some banks. */
async function readEntries(
  route: string,
  currency: string,
  calls: Calls,
  visit: Visit,
  limits: Limits,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  const keys = new Set<string>();
  for (let next = ''; ;) {
    const page = await calls.call(
      `GET ${route}&strategy=longest&transaction_status=BOOK${next}`,
      pageSchema,
    );
    // Some banks ignore the filter.
    for (const transaction of page.transactions.filter(
      ({ status }) => !NOT_BOOKED.includes(status),
    )) {
      check(transaction.status === 'BOOK', 'incomplete', 'unknown status');
      entries.push(entryOf(parsed(bookedSchema, transaction), currency, entries.length + 1));
    }
    visit.onEntries(entries.length);
    check(entries.length <= limits.entries, 'too-large');

    // A page may be empty and still have a successor.
    const key = page.continuation_key;
    if (!key) return entries;
    check(!keys.has(key), 'incomplete', 'repeated page');
    check(keys.add(key).size < limits.pages, 'too-large');
    next = `&continuation_key=${encodeURIComponent(key)}`;
  }
}

function entryOf(one: z.infer<typeof bookedSchema>, currency: string, line: number): Entry {
  const isCredit = one.credit_debit_indicator === 'CRDT';
  const written = amountOf(one.transaction_amount, currency);
  check(!isCredit || written >= 0n, 'incomplete', 'contrary sign');
  const [other, at] = isCredit
    ? [one.debtor, one.debtor_account]
    : [one.creditor, one.creditor_account];
  const { code, sub_code, description } = one.bank_transaction_code ?? {};
  const codes = isoCodes([code, sub_code].flatMap((level) => level?.split(/[-/]/) ?? []));
  return {
    line,
    date: one.booking_date,
    amount: isCredit ? written : -abs(written),
    balance: one.balance_after_transaction
      ? amountOf(one.balance_after_transaction, currency)
      : undefined,
    description: describe([other?.name, one.remittance_information?.join(' '), description]),
    codes,
    isReversal: codes.includes('subfamily:RRTN') || codes.includes('subfamily:UPDD'),
    party: other?.name ?? undefined,
    otherAccount: at?.iban ?? at?.other?.identification ?? undefined,
  };
}

function amountOf({ amount, currency }: z.infer<typeof money>, expected: string): Micros {
  check(currency === expected, 'incomplete', 'another currency');
  return readAmount(amount, 0);
}
