/** Money services list each transfer with a source and a target. This keeps the customer's own side. */
import { nameOf } from './columns-by-names.ts';
import { directionOf } from './layout.ts';
import { looksLikeEntry, MAX_TITLE_ROWS, type Row } from './table.ts';
import * as words from './vocabulary.ts';

type Side = Record<'amount' | 'fee' | 'currency', number>;

/** Any other table comes back as it is. */
export function withOwnSide(rows: Row[]): Row[] {
  const at = rows
    .slice(0, MAX_TITLE_ROWS)
    .findIndex(({ cells }) => cells.some((cell) => /^direction$/i.test(cell)));
  const header = rows[at];
  const names = header?.cells.map(nameOf) ?? [];
  const [source, target] = [sideIn(names, words.SOURCE), sideIn(names, words.TARGET)];
  const direction = names.indexOf('direction');
  if (!header || !source || !target) return rows;

  const used = [direction, ...Object.values(source), ...Object.values(target)];
  const isKept = (_: string, i: number): boolean =>
    !used.includes(i) && !words.NOT_AMOUNT.test(names[i] ?? '');
  const entry = ({ line, cells }: Row, { amount, fee, currency }: Side, way: string): Row => {
    // What arrives is net of its fees already.
    const charged = way === 'out' ? (cells[fee] ?? '') : '';
    const own = [way, cells[amount] ?? '', charged, cells[currency] ?? ''];
    return { line, cells: [...own, ...cells.filter(isKept)] };
  };
  return [
    ...rows.slice(0, at),
    {
      ...header,
      cells: ['Direction', 'Amount', 'Fee', 'Currency', ...header.cells.filter(isKept)],
    },
    // A conversion goes neither in nor out: it leaves one currency and reaches another.
    ...rows.slice(at + 1).flatMap((row) => {
      if (!looksLikeEntry(row.cells) && !row.cells[direction]) return [];
      const sign = directionOf(row.cells[direction] ?? '');
      return [
        ...(sign === 1n ? [] : [entry(row, source, 'out')]),
        ...(sign === -1n ? [] : [entry(row, target, 'in')]),
      ];
    }),
  ];
}

function sideIn(names: string[], side: RegExp): Side | undefined {
  const isFee = (name: string): boolean => /\bfee\b/.test(name);
  const find = (kind: RegExp, ofFee: boolean): number =>
    names.findIndex((name) => side.test(name) && kind.test(name) && isFee(name) === ofFee);
  const amounts = words.AMOUNT_NAMES.at(-1)!;
  const [amount, currency] = [find(amounts, false), find(words.CURRENCY_NAMES, false)];
  return amount < 0 || currency < 0
    ? undefined
    : { amount, currency, fee: find(/fee( amount)?$/, true) };
}
