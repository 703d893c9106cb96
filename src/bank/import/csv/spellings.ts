/** A table's date order and decimal mark, settled by all of its cells together. */
import { dayOf } from '../../../domain/calendar.ts';
import { currencyDecimals } from '../../../domain/money.ts';
import { DATE_ORDERS, malformed, quote, type DateOrder, type Inquiry } from '../inquiry.ts';
import { span } from '../section.ts';
import { marksOf, spell, type DecimalMark } from '../text/amounts.ts';
import type { Readings } from '../text/dates.ts';

export interface Cell {
  line: number;
  text: string;
}

const ORDER_NAMES = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
/** Read with the day as its year, one month's export spreads over decades. */
const MAX_SPAN_DAYS = 10 * 366;

/** `readingsOf`, remembered, since a long table has the same few dates over and over. */
export type DateCells = (text: string) => Readings | undefined;

/** `hints` are the file's other dates. They can rule an order out, but need not fit any. */
export function dateOrderOf(
  cells: Cell[],
  hints: string[],
  dates: DateCells,
  inquiry: Inquiry,
): DateOrder {
  let orders: DateOrder[] = [...DATE_ORDERS];
  for (const { line, text } of cells) {
    const readings = dates(text)!;
    orders = orders.filter((order) => readings[order]);
    if (orders.length === 0)
      throw malformed(
        line,
        `the date ${quote(text)} has its day and month in another order than those above it`,
      );
  }
  const given = inquiry.options.dateOrder;
  const narrow = (test: (order: DateOrder) => unknown): void => {
    if (orders.some(test)) orders = orders.filter(test);
  };
  for (const hint of hints) narrow((order) => dates(hint)?.[order]);
  const datesIn = (order: DateOrder): (string | undefined)[] =>
    cells.map(({ text }) => dates(text)![order]);
  narrow((order) => {
    const { first, last } = span(datesIn(order));
    return first && dayOf(last!) - dayOf(first) <= MAX_SPAN_DAYS;
  });
  if (given && orders.includes(given)) return given;
  if (given)
    inquiry.note(`The dates cannot be in the order ${given}, and were read as ${orders[0]}.`);

  const doubtful = cells.find(
    ({ text }) => new Set(orders.map((order) => dates(text)![order])).size > 1,
  );
  if (!doubtful) return orders[0]!;
  if (orders.includes('dmy') && /^\d\d?\. ?\d/.test(doubtful.text)) {
    inquiry.note(
      `Dates with points, such as ${quote(doubtful.text)}, were read with the day first.`,
      '--date-order',
    );
    return 'dmy';
  }

  const readings = dates(doubtful.text)!;
  inquiry.ask({
    option: 'dateOrder',
    problem: `The date order is open: ${quote(doubtful.text)} at line ${doubtful.line} may be ${orders.map((order) => readings[order]).join(' or ')}.`,
    choices: orders.map((order) => ({
      value: order,
      label: `${ORDER_NAMES[order]}: ${longDate(readings[order]!)}`,
    })),
  });
  return orders[0]!;
}

/** The mark matters only for amounts such as `1.234`, which the table's other amounts explain. */
export function decimalMarkOf(
  cells: Cell[],
  currency: string | undefined,
  inquiry: Inquiry,
): DecimalMark {
  const shown = new Set<DecimalMark>();
  const doubtful: (Cell & { digits: string })[] = [];
  for (const cell of cells) {
    const spelling = spell(cell.text);
    if (!spelling || !/[.,]/.test(spelling.digits)) continue;
    const marks = marksOf(spelling);
    if (spelling.exponent !== 0) shown.add(spelling.digits.includes(',') ? ',' : '.');
    else if (marks.length === 1) shown.add(marks[0]!);
    else doubtful.push({ ...cell, digits: spelling.digits });
  }
  const [example] = doubtful;
  if (shown.size === 1 || !example) return [...shown][0] ?? '.';
  const given = inquiry.options.decimalMark;
  if (given) return given === 'point' ? '.' : ',';

  const asThousands = example.digits.includes('.') ? ',' : '.';
  // Until the currency is known, that is the question to ask.
  if (!currency) return asThousands;
  const decimals = currencyDecimals(currency);
  const isTooFine = doubtful.some(({ digits }) => /[1-9]/.test(digits.slice(-3).slice(decimals)));
  const isOneMark = doubtful.every(({ digits }) => !digits.includes(asThousands));
  if (shown.size === 0 && isOneMark && (isTooFine || decimals === 0)) {
    inquiry.note(
      `${currency} has ${decimals} decimals, so the mark in ${quote(example.text)} was read as a thousands mark.`,
    );
    return asThousands;
  }
  inquiry.ask({
    option: 'decimalMark',
    problem: `The decimal mark is open: ${quote(example.text)} at line ${example.line} may have thousands or decimals.`,
    choices: [
      { value: 'point', label: 'A point, as in 1,234.56' },
      { value: 'comma', label: 'A comma, as in 1.234,56' },
    ],
  });
  return asThousands;
}

function longDate(date: string): string {
  return new Date(date).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
}
