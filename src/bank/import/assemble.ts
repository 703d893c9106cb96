/** Makes one statement of the sections that the files gave. */
import { currencyDecimals } from '../../domain/money.ts';
import { withCounterparty } from '../../domain/reasons.ts';
import { parseStatement, type Statement } from '../../domain/statement.ts';
import { classify, type ClassifyOptions } from '../classify/classify.ts';
import { chooseAccounts } from './accounts.ts';
import { joinSections, openingOf, type FiledSection } from './balances.ts';
import { entries as count, malformed, OpenQuestions, quote, type Inquiry } from './inquiry.ts';
import { assertEntryCount } from './limits.ts';
import { ownTransfers } from './own-transfers.ts';
import { periodOf, type Period } from './period.ts';
import { byDate, total, type Entry, type Micros } from './section.ts';
import { microsPerMinor, showAmount } from './text/amounts.ts';

/** All that a statement says but the types. */
export interface Ledger extends Period {
  id: string;
  currency: string;
  /** Before the first of the entries. */
  opening: Micros;
  /** Oldest first. Those outside the period are evidence for the others' types, and no more. */
  entries: Entry[];
  /** Each as its debit and its credit. */
  transfers?: [Entry, Entry][];
}

const PREVIEW_ROWS = 5;

export function assemble(all: FiledSection[], inquiry: Inquiry, mayRename: boolean): Statement {
  const { accounts, currency } = chooseAccounts(all, inquiry, mayRename);
  const histories = accounts.map(({ sections }) => ({
    sections,
    number: sections[0]!.account,
    ...joinSections(sections, currency, inquiry),
  }));
  const opening = openingOf(histories, currency, inquiry);
  const entries = histories.flatMap((history) => history.entries).sort(byDate);
  assertEntryCount(entries.length);
  const period = periodOf(histories, inquiry);
  if (currency === undefined || opening === undefined || inquiry.questions.length > 0) {
    const rows = entries
      .slice(0, PREVIEW_ROWS)
      .map(({ date, description, amount }) => [date, description, showAmount(amount, currency)]);
    throw new OpenQuestions(inquiry.questions, { currency, rows });
  }

  const { income, rules, owner } = inquiry.options;
  const options = {
    income,
    rules,
    owners: [
      owner,
      ...histories.flatMap(({ sections }) => sections.map((one) => one.owner)),
    ].filter((name) => name !== undefined),
    ownAccounts: all.flatMap(({ account }) => account ?? []),
  };
  const transfers = ownTransfers(histories, options);
  const { id } = accounts[0]!;
  if (accounts.length > 1) {
    inquiry.note(
      `${accounts.length} accounts were joined under the id of the busiest, ${quote(id)}, and ${count(2 * transfers.length)} paired as transfers between them. They must all be one customer's.`,
      '--account',
    );
  }
  return statementOf({ id, currency, opening, entries, transfers, ...period }, options);
}

/** Types the entries, cancels the transfers between the accounts, and keeps what is in the period. */
export function statementOf(ledger: Ledger, options: ClassifyOptions): Statement {
  const { id, currency, from, to, issued, opening, entries, transfers = [] } = ledger;
  const unit = microsPerMinor(currency);
  const minor = (amount: Micros, line = entries[0]?.line ?? 1): string => {
    if (amount % unit === 0n) return String(amount / unit);
    throw malformed(
      line,
      `${showAmount(amount, currency)} has more than the currency's ${currencyDecimals(currency)} decimals`,
    );
  };

  for (const leg of transfers.flat()) leg.isOwnTransfer = true;
  const verdicts = classify(entries, options);
  // Paying off one's own loan or card is still a debt payment, so both its legs stay.
  const debts = new Set(entries.filter((_, i) => verdicts[i]!.type === 'debt-payment'));
  const cancelled = new Set(transfers.filter(([debit]) => !debts.has(debit)).flat());
  const kept = [...entries.keys()].filter((i) => !cancelled.has(entries[i]!));
  const before = kept.map((i) => entries[i]!).filter(({ date }) => date < from);
  const within = kept.filter((i) => entries[i]!.date >= from && entries[i]!.date <= to);

  const transactions = within.map((at, index) => {
    const [{ date, amount, line, description }, { type, counterparty }] = [
      entries[at]!,
      verdicts[at]!,
    ];
    const transaction = {
      id: String(index + 1),
      timestamp: date,
      amount: minor(amount, line),
      type,
      description,
    };
    return withCounterparty(transaction, counterparty);
  });
  const start = opening + total(before);
  return parseStatement({
    version: 1,
    id,
    currency,
    from,
    to,
    timestamp: `${issued}T00:00:00Z`,
    openingBalance: minor(start),
    balance: minor(start + total(within.map((i) => entries[i]!))),
    transactions,
  });
}
