/** What the rows around a table state: the account and its owner, the currency, the period and balances. */
import { balanceKindOf, type BalanceKind } from '../summaries/labels.ts';
import { spell } from '../text/amounts.ts';
import { currencyIn, currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { fold } from '../../words.ts';
import { directionOf, type Columns } from './layout.ts';
import type { Cell } from './spellings.ts';
import type { Row } from './table.ts';
import * as words from './vocabulary.ts';

/** Dates and amounts are still text, to be read the way the table's own are. */
export interface Facts {
  account?: string;
  owner?: string;
  currency?: string;
  from?: string;
  to?: string;
  balances: (Cell & { kind: BalanceKind; date?: string; isDebit: boolean })[];
}

const DATES =
  /\b(\d{1,4}[-./] ?\d\d?[-./] ?\d{1,4}|\d\d?[ -]\p{L}{3,9}[ -]\d{4}|\p{L}{3,9} \d\d?, \d{4})\b/gu;
const ACCOUNT_NUMBER =
  /\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){2,7}(?: ?[A-Z\d]{1,3})?\b|[\d*][\d* /-]{4,40}\d/g;
const MAX_ROWS = 400;
const MAX_LABEL_LENGTH = 160;

export function factsOf(all: Row[], columns: Columns): Facts {
  const rows =
    all.length > MAX_ROWS ? [...all.slice(0, MAX_ROWS / 2), ...all.slice(-MAX_ROWS / 2)] : all;
  const facts: Facts = { balances: [] };
  for (const [index, { line, cells }] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      if (cell === '' || cell.length > MAX_LABEL_LENGTH) continue;
      // A label's value follows it after a colon or in the next cells, or else stands below it.
      const [label, inline] = splitLabel(cell);
      const beside = [inline, ...cells.slice(column + 1)].filter(
        (text) => text && text.length <= MAX_LABEL_LENGTH,
      );
      const next = rows[index + 1];
      const below =
        next?.line === line + 1 && !/\p{L}{4}/u.test(next.cells[0]!)
          ? next.cells.slice(column)
          : [];
      const values = beside.some((text) => /\d/.test(text) || currencyOf(text))
        ? beside
        : below.map((text) => text.slice(0, MAX_LABEL_LENGTH));

      const kind = balanceLabelOf(cell);
      if (!kind) {
        if (words.OWNER_NAMES.test(fold(label)) || fold(label) === 'name') {
          facts.owner ??= beside[0];
        }
        addFact(facts, label, values);
        continue;
      }
      const inColumn = [columns.balance, columns.amount, columns.credit, columns.debit].find(
        (i) => i !== undefined && i !== column && spell(cells[i] ?? ''),
      );
      const text =
        inColumn === undefined
          ? values.find((value) => spell(value) && !readingsOf(value))
          : cells[inColumn];
      if (text === undefined) continue;
      const isDebit =
        (inColumn !== undefined && inColumn === columns.debit) ||
        values.some((value) => value.length === 1 && value !== '-' && directionOf(value) === -1n);
      facts.balances.push({ line, text, kind, isDebit, date: datesIn(cells.join(' | '))[0] });
      facts.currency ??=
        spell(text)!.currency ?? currencyIn(label) ?? values.map(currencyOf).find(Boolean);
    }
  }
  return facts;
}

/** The kind of balance that a cell such as "Kontostand vom 31.01.2026:" announces. */
export function balanceLabelOf(cell: string): BalanceKind | undefined {
  return balanceKindOf(splitLabel(cell)[0]);
}

function addFact(facts: Facts, label: string, values: string[]): void {
  const name = fold(label.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
  const whole = [label, ...values].join(' | ');
  const dates = datesIn(whole);
  if (words.PERIOD_LABELS.test(name) && dates.length === 2) [facts.from, facts.to] = dates;
  else if (words.FROM_LABELS.test(name)) facts.from ??= dates[0];
  else if (words.TO_LABELS.test(name)) facts.to ??= dates[0];
  else if (words.CURRENCY_NAMES.test(name)) facts.currency ??= currencyOf(values[0] ?? '');
  else if (words.ACCOUNT_LABELS.test(name)) {
    const numbers = [label, values[0] ?? ''].join(' | ').replace(DATES, '').match(ACCOUNT_NUMBER);
    const number = numbers?.sort((a, b) => b.length - a.length)[0];
    if (number && (!facts.account || name === 'iban')) facts.account = number.replaceAll(' ', '');
  }
}

function splitLabel(cell: string): [label: string, value: string] {
  const colon = cell.indexOf(':');
  return colon < 0 ? [cell, ''] : [cell.slice(0, colon), cell.slice(colon + 1).trim()];
}

function datesIn(text: string): string[] {
  return (text.slice(0, 1000).match(DATES) ?? []).filter(readingsOf);
}
