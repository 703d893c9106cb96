/** CSV and TSV as banks export them. */
import { malformed, quote, type DateOrder, type Inquiry } from '../inquiry.ts';
import { byDate, groupBy, span, type Micros, type Section } from '../section.ts';
import { showAmount, spell, valueOf, type DecimalMark } from '../text/amounts.ts';
import { currencyIn, currencyOf } from '../text/currencies.ts';
import { describe, fold, tidy } from '../text/words.ts';
import { layoutOf } from './columns.ts';
import { factsOf, type Facts } from './facts.ts';
import { hasNoMoney, type Columns } from './layout.ts';
import { chainOf } from './running-balance.ts';
import { settleSigns, type WrittenEntry } from './signs.ts';
import { sortRows } from './sort-rows.ts';
import { DateCells, dateOrderOf, decimalMarkOf, type Cell } from './spellings.ts';
import { rowsOf, type Row } from './table.ts';

/** How this table's cells are to be read. */
interface Reader {
  columns: Columns;
  date(text: string | undefined): string | undefined;
  money(cell: Cell): Micros;
}

export function readTable(text: string, inquiry: Inquiry): Section[] {
  const all = rowsOf(text);
  const layout = layoutOf(all, inquiry);
  const { columns, header } = layout;
  const dates = new DateCells();
  const { entries: rows, others } = sortRows(all, layout, dates, inquiry);
  if (rows.length === 0) return [];
  const facts = factsOf(others, columns);

  const amountColumns = [columns.amount, columns.debit, columns.credit];
  const named = amountColumns.map((i) => currencyIn(cellAt(header, i).text)).find(Boolean);
  const currencies = rows.map((row) => named ?? currencyAt(row, columns));
  const usual = currencies.find(Boolean) ?? facts.currency;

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
  const reader = readerOf(columns, dates, order, mark);

  const entries = rows.map((row, i) => ({
    ...readRow(row, reader),
    currency: currencies[i] ?? usual,
    row,
  }));
  const groups = [
    ...groupBy(
      entries,
      ({ row, currency }) => `${fold(cellAt(row, columns.account).text)} ${currency}`,
    ).values(),
  ];
  return groups.map((group) => {
    settleSigns(group, columns, inquiry);
    for (const entry of group) addText(entry, entry.row, columns);
    const { line, row, currency } = group[0]!;
    const label = tidy(cellAt(row, columns.account).text);
    const account = isNumber(label) || groups.length > 1 ? label : (facts.account ?? label);
    const section = {
      line,
      currency,
      account: account || undefined,
      hasSharedName: !isNumber(account),
      ...withBalances(group, inquiry),
    };
    return groups.length === 1 ? withFacts(section, facts, reader) : section;
  });
}

function readerOf(columns: Columns, dates: DateCells, order: DateOrder, mark: DecimalMark): Reader {
  return {
    columns,
    date: (text) => (text === undefined ? undefined : dates.readingsOf(text)?.[order]),
    money({ line, text }) {
      if (hasNoMoney(text)) return 0n;
      const spelling = spell(text);
      const value = spelling && valueOf(spelling, mark);
      if (value === undefined) throw malformed(line, `${quote(text)} is not an amount`);
      return value;
    },
  };
}

function readRow(row: Row, { columns, date, money }: Reader): WrittenEntry {
  const amount = cellAt(row, columns.amount ?? columns.credit);
  const balance = cellAt(row, columns.balance);
  return {
    line: row.line,
    date: date(row.cells[columns.date])!,
    amount: money(amount),
    isMarkedIn: /[+a-z]/i.test(amount.text) && spell(amount.text)?.sign === 1n,
    debit: money(cellAt(row, columns.debit)),
    fee: money(cellAt(row, columns.fee)),
    direction: cellAt(row, columns.direction).text,
    balance: hasNoMoney(balance.text) ? undefined : money(balance),
    description: describe(columns.text.map((i) => row.cells[i])),
    codes: [],
    otherAccount: cellAt(row, columns.otherAccount).text,
  };
}

/** Of payer and payee, the other party is known only once the direction is. */
function addText(entry: WrittenEntry, row: Row, { payer, payee }: Columns): void {
  const party = cellAt(row, entry.amount > 0n ? (payer ?? payee) : (payee ?? payer)).text;
  if (party) entry.description = describe([party, entry.description]);
}

function withBalances(
  rows: WrittenEntry[],
  inquiry: Inquiry,
): Pick<Section, 'entries' | 'opening' | 'fault'> {
  const { entries, opening, breaks } = chainOf(rows);
  if (breaks[0]) {
    const { entry, expected } = breaks[0];
    const show = (amount: Micros): string => showAmount(amount, entry.currency);
    const fault = `The balances do not add up: the one at line ${entry.line} is ${show(entry.balance!)}, and the row before leads to ${show(expected)}, a difference of ${show(entry.balance! - expected)}.`;
    return { entries, opening, fault };
  }
  const early = entries.find((entry, i) => byDate(entries[i - 1] ?? entry, entry) > 0);
  if (early && opening !== undefined) {
    inquiry.note(
      `The running balance does not follow the dates (line ${early.line}). Daily balances are worked out by date, and may differ from the file's.`,
    );
  }
  return { entries, opening };
}

function withFacts(section: Section, facts: Facts, reader: Reader): Section {
  const balances = facts.balances
    .map((balance) => {
      const written = reader.money(balance);
      return {
        ...balance,
        amount: balance.isDebit && written > 0n ? -written : written,
        date: reader.date(balance.date) ?? '',
      };
    })
    .sort(byDate);
  const opening = balances.find(({ kind }) => kind === 'opening');
  const { first, last } = span(section.entries.map(({ date }) => date));
  const [from, to] = [reader.date(facts.from), reader.date(facts.to)];
  const isPeriod = (from ?? '') <= last! && (to ?? last!) >= first!;

  let { fault } = section;
  if (opening && section.opening !== undefined && opening.amount !== section.opening) {
    const show = (amount: Micros): string => showAmount(amount, section.currency);
    fault ??= `The balances do not add up: the opening balance at line ${opening.line} is ${show(opening.amount)}, and the running balance starts from ${show(section.opening)}, a difference of ${show(opening.amount - section.opening)}.`;
  }
  return {
    ...section,
    ...(isPeriod && { from, to }),
    fault,
    opening: opening?.amount ?? section.opening,
    closing: balances.findLast(({ kind }) => kind === 'closing')?.amount,
    snapshot: balances.findLast(({ kind, date }) => kind === 'snapshot' && date !== ''),
  };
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

/** A whole account number, and not a label or a masked number that other customers share. */
function isNumber(account: string): boolean {
  return account.replace(/\D/g, '').length >= 5 && !/\*|x{3}|\.{3}/i.test(account);
}

function cellAt(row: Row | undefined, column: number | undefined): Cell {
  return { line: row?.line ?? 0, text: column === undefined ? '' : (row?.cells[column] ?? '') };
}
