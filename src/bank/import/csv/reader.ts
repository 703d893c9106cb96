/** How one table's cells are read, once all of them together have settled their spelling. */
import { describe } from '../../words.ts';
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import type { Micros } from '../section.ts';
import { spell, valueOf } from '../text/amounts.ts';
import { currencyIn, currencyOf } from '../text/currencies.ts';
import type { Layout } from './columns.ts';
import type { Facts } from './facts.ts';
import { hasNoMoney, type Columns } from './layout.ts';
import type { WrittenEntry } from './signs.ts';
import { dateOrderOf, decimalMarkOf, type Cell, type DateCells } from './spellings.ts';
import type { Row } from './table.ts';

export type RowEntry = WrittenEntry & { row: Row };

export interface Reader {
  columns: Columns;
  date(text: string | undefined): string | undefined;
  money(cell: Cell): Micros;
  currency(row: Row): string | undefined;
}

export function readerOf(
  rows: Row[],
  { columns, header }: Layout,
  facts: Facts,
  dates: DateCells,
  inquiry: Inquiry,
): Reader {
  const amountColumns = [columns.amount, columns.debit, columns.credit];
  const named = amountColumns.map((i) => currencyIn(cellAt(header, i).text)).find(Boolean);
  const currencies = new Map(rows.map((row) => [row, named ?? currencyAt(row, columns)]));
  const usual = [...currencies.values()].find(Boolean) ?? facts.currency;

  const moneyCells = [...amountColumns, columns.balance].flatMap((i) =>
    i === undefined ? [] : rows.map((row) => cellAt(row, i)),
  );
  const mark = decimalMarkOf(
    [...moneyCells, ...facts.balances],
    usual ?? inquiry.options.currency,
    inquiry,
  );
  const hints = [facts.from, facts.to, ...facts.balances.map(({ date }) => date)].filter(
    (date) => date !== undefined,
  );
  const order = dateOrderOf(
    rows.map((row) => cellAt(row, columns.date)),
    hints,
    dates,
    inquiry,
  );
  return {
    columns,
    currency: (row) => currencies.get(row) ?? usual,
    date: (text) => (text === undefined ? undefined : dates(text)?.[order]),
    money({ line, text }) {
      if (hasNoMoney(text)) return 0n;
      const spelling = spell(text);
      const value = spelling && valueOf(spelling, mark);
      if (value === undefined) throw malformed(line, `${quote(text)} is not an amount`);
      return value;
    },
  };
}

export function readRow(row: Row, { columns, date, money, currency }: Reader): RowEntry {
  const amount = cellAt(row, columns.amount ?? columns.credit);
  const balance = cellAt(row, columns.balance);
  return {
    row,
    line: row.line,
    currency: currency(row),
    date: date(row.cells[columns.date])!,
    amount: money(amount),
    isMarkedIn: /[+a-z]/i.test(amount.text) && spell(amount.text)?.sign === 1n,
    debit: money(cellAt(row, columns.debit)),
    fee: money(cellAt(row, columns.fee)),
    direction: cellAt(row, columns.direction).text,
    balance: hasNoMoney(balance.text) ? undefined : money(balance),
    description: describe(columns.text.map((i) => row.cells[i])),
    codes: [],
    party: cellAt(row, columns.party).text,
    otherAccount: cellAt(row, columns['party-account']).text,
  };
}

/** Of payer and payee, the other party is known only once the direction is. */
export function addParty(entry: RowEntry, { payer, payee }: Columns): void {
  const party = cellAt(entry.row, entry.amount > 0n ? (payer ?? payee) : (payee ?? payer)).text;
  if (party) [entry.party, entry.description] = [party, describe([party, entry.description])];
}

/** Where rows name both sides, the customer is the one on their own side of most of them. */
export function ownerIn(entries: RowEntry[], { owner, payer, payee }: Columns): string | undefined {
  if (owner !== undefined) return cellAt(entries[0]?.row, owner).text;
  if (payer === undefined || payee === undefined) return undefined;
  const named = entries.filter(({ row }) => row.cells[payer] && row.cells[payee]);
  const byName = Map.groupBy(named, ({ row, amount }) => row.cells[amount > 0n ? payee : payer]!);
  return [...byName].find(([, own]) => own.length * 2 > named.length)?.[0];
}

function currencyAt(row: Row, columns: Columns): string | undefined {
  const { line, text } = cellAt(row, columns.currency);
  if (text === '') {
    const cells = [columns.amount, columns.debit, columns.credit].map((i) => cellAt(row, i).text);
    return cells
      .map((cell) => (/[^\d.,-]/.test(cell) ? spell(cell)?.currency : undefined))
      .find(Boolean);
  }
  const currency = currencyOf(text);
  if (!currency) throw malformed(line, `${quote(text)} is not a currency`);
  return currency;
}

export function cellAt(row: Row | undefined, column: number | undefined): Cell {
  return { line: row?.line ?? 0, text: column === undefined ? '' : (row?.cells[column] ?? '') };
}
