/** Holds what the rows around a table state against its entries. */
import { abs } from '../../../domain/integers.ts';
import { byDate, span, total, type Micros, type Section } from '../section.ts';
import { showAmount } from '../text/amounts.ts';
import type { Facts } from './facts.ts';
import { readRow, type Reader } from './reader.ts';
import type { Row } from './table.ts';

interface StatedBalances extends Pick<Section, 'closing' | 'snapshot'> {
  opening?: { line: number; amount: Micros };
}

export function statedBalances(facts: Facts, reader: Reader): StatedBalances {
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

export function withFacts(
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

/** A row without a date is harmless, in whatever language, if it only adds the entries up. */
export function assertTotals(undated: Map<Row, Error>, sections: Section[], reader: Reader): void {
  if (undated.size === 0) return;
  const sums = sections.flatMap(({ entries }) => [
    total(entries),
    ...[...Map.groupBy(entries, ({ amount }) => amount > 0n).values()].map(total),
  ]);
  for (const [row, fault] of undated) {
    const { amount, debit } = readRow(row, reader);
    const isSum = (value: Micros): boolean =>
      value === 0n || sums.some((sum) => abs(sum) === abs(value));
    if (!isSum(amount) || !isSum(debit)) throw fault;
  }
}
