/** Tables as banks export them: CSV and TSV, a workbook's sheets, and QIF's records. */
import { abs } from '../../../domain/integers.ts';
import { describe, fold, remembering, tidy } from '../../words.ts';
import { malformed, quote, type DateOrder, type Inquiry } from '../inquiry.ts';
import { withBalances } from '../running-balance.ts';
import { byDate, span, total, type Micros, type Section } from '../section.ts';
import { withoutSummaries } from '../summaries.ts';
import { showAmount, spell, valueOf, type DecimalMark } from '../text/amounts.ts';
import { currencyIn, currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { nameOf } from './columns-by-names.ts';
import { layoutOf } from './columns.ts';
import { factsOf, type Facts } from './facts.ts';
import { hasNoMoney, type Columns } from './layout.ts';
import { isNeededByBalances } from './pending.ts';
import { settleSigns, takeStatedSigns, type WrittenEntry } from './signs.ts';
import { sortRows } from './sort-rows.ts';
import { dateOrderOf, decimalMarkOf, type Cell, type DateCells } from './spellings.ts';
import type { Row } from './table.ts';
import { withOwnSide } from './two-sided.ts';
import { CARD_COLUMNS } from './vocabulary.ts';

type RowEntry = WrittenEntry & { row: Row };

/** How this table's cells are to be read. */
interface Reader {
  columns: Columns;
  date(text: string | undefined): string | undefined;
  money(cell: Cell): Micros;
}

export function readTable(written: Row[], inquiry: Inquiry): Section[] {
  const all = withOwnSide(written);
  const layout = layoutOf(all, inquiry);
  const { columns, header } = layout;
  const dates = remembering(readingsOf);
  const { entries: rows, others, doubted, undated } = sortRows(all, layout, dates, inquiry);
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

  const plain = remembering(fold);
  const groups = Map.groupBy(
    rows.map((row, i) => readRow(row, currencies[i] ?? usual, reader)),
    ({ row, currency }) => `${plain(cellAt(row, columns.account).text)} ${currency}`,
  );
  const stated = groups.size === 1 ? statedBalances(facts, reader) : {};
  const isCardLayout = header?.cells.some((cell) => CARD_COLUMNS.test(nameOf(cell))) ?? false;

  const sections = [...groups.values()].map((group) => {
    const isStated = takeStatedSigns(group, columns, inquiry);
    const anchors = { opening: stated.opening?.amount, closing: stated.closing };
    const { entries, ...summaries } = withoutSummaries(group, anchors, inquiry);
    settleSigns(
      entries,
      { isStated, isCardLayout, isBalanceBefore: columns.isBalanceBefore },
      inquiry,
    );
    const booked = withoutPending(entries, doubted, inquiry);
    for (const entry of booked) addParty(entry, columns);

    const { line, row, currency } = group[0]!;
    const label = tidy(cellAt(row, columns.account).text);
    const account = isNumber(label) || groups.size > 1 ? label : (facts.account ?? label);
    const chained = withBalances(booked, inquiry);
    const sign = inquiry.options.signs === 'flip' ? -1n : 1n;
    const section = {
      line,
      currency,
      account: account || undefined,
      hasSharedName: !isNumber(account),
      owner: facts.owner ?? ownerIn(booked, columns),
      entries: chained.entries,
      opening: chained.opening ?? (summaries.opening && summaries.opening * sign),
      fault: chained.fault ?? summaries.fault,
    };
    return groups.size === 1 ? withFacts(section, facts, stated, reader) : section;
  });
  assertTotals(undated, sections, reader);
  inquiry.leftOut(
    [...undated.keys()].map(({ line }) => line),
    'as totals',
  );
  return sections;
}

/** A row without a date is harmless, in whatever language, if it only adds the entries up. */
function assertTotals(undated: Map<Row, Error>, sections: Section[], reader: Reader): void {
  if (undated.size === 0) return;
  const sums = sections.flatMap(({ entries }) => [
    total(entries),
    ...[...Map.groupBy(entries, ({ amount }) => amount > 0n).values()].map(total),
  ]);
  for (const [row, fault] of undated) {
    const { amount, debit } = readRow(row, undefined, reader);
    const isSum = (value: Micros): boolean =>
      value === 0n || sums.some((sum) => abs(sum) === abs(value));
    if (!isSum(amount) || !isSum(debit)) throw fault;
  }
}

function readerOf(columns: Columns, dates: DateCells, order: DateOrder, mark: DecimalMark): Reader {
  return {
    columns,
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

function readRow(
  row: Row,
  currency: string | undefined,
  { columns, date, money }: Reader,
): RowEntry {
  const amount = cellAt(row, columns.amount ?? columns.credit);
  const balance = cellAt(row, columns.balance);
  return {
    row,
    line: row.line,
    currency,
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

function withoutPending(entries: RowEntry[], doubted: Set<Row>, inquiry: Inquiry): RowEntry[] {
  if (doubted.size === 0) return entries;
  const booked = entries.filter(({ row }) => !doubted.has(row));
  if (isNeededByBalances(entries, booked)) return entries;
  const lines = entries.filter(({ row }) => doubted.has(row)).map(({ line }) => line);
  inquiry.leftOut(lines, 'as pending or not booked');
  return booked;
}

/** Of payer and payee, the other party is known only once the direction is. */
function addParty(entry: RowEntry, { payer, payee }: Columns): void {
  const party = cellAt(entry.row, entry.amount > 0n ? (payer ?? payee) : (payee ?? payer)).text;
  if (party) [entry.party, entry.description] = [party, describe([party, entry.description])];
}

/** Where rows name both sides, the customer is the one on their own side of most of them. */
function ownerIn(entries: RowEntry[], { owner, payer, payee }: Columns): string | undefined {
  if (owner !== undefined) return cellAt(entries[0]?.row, owner).text;
  if (payer === undefined || payee === undefined) return undefined;
  const named = entries.filter(({ row }) => row.cells[payer] && row.cells[payee]);
  const byName = Map.groupBy(named, ({ row, amount }) => row.cells[amount > 0n ? payee : payer]!);
  return [...byName].find(([, own]) => own.length * 2 > named.length)?.[0];
}

interface StatedBalances extends Pick<Section, 'closing' | 'snapshot'> {
  opening?: { line: number; amount: Micros };
}

function statedBalances(facts: Facts, reader: Reader): StatedBalances {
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
  return {
    opening: balances.find(({ kind }) => kind === 'opening'),
    closing: balances.findLast(({ kind }) => kind === 'closing')?.amount,
    snapshot: balances.findLast(({ kind, date }) => kind === 'snapshot' && date !== ''),
  };
}

function withFacts(
  section: Section,
  facts: Facts,
  { opening, closing, snapshot }: StatedBalances,
  reader: Reader,
): Section {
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
    closing,
    snapshot,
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
