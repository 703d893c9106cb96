/** Tables as banks export them: CSV and TSV, a workbook's sheets, and QIF's records. */
import { fold, remembering, tidy } from '../../words.ts';
import type { Inquiry } from '../inquiry.ts';
import { withBalances } from '../running-balance.ts';
import type { Section } from '../section.ts';
import { withoutSummaries } from '../summaries/index.ts';
import { readingsOf } from '../text/dates.ts';
import { nameOf } from './columns-by-names.ts';
import { layoutOf } from './columns.ts';
import { factsOf } from './facts.ts';
import { withoutPending } from './pending.ts';
import { addParty, cellAt, ownerIn, readerOf, readRow } from './reader.ts';
import { settleSigns, takeStatedSigns } from './signs.ts';
import { sortRows } from './sort-rows.ts';
import { assertTotals, statedBalances, withFacts } from './stated.ts';
import type { Row } from './table.ts';
import { withOwnSide } from './two-sided.ts';
import { CARD_COLUMNS } from './vocabulary.ts';

export function readTable(written: Row[], inquiry: Inquiry): Section[] {
  const all = withOwnSide(written);
  const layout = layoutOf(all, inquiry);
  const { columns, header } = layout;
  const dates = remembering(readingsOf);
  const { entries: rows, others, doubted, undated } = sortRows(all, layout, dates, inquiry);
  if (rows.length === 0) return [];
  const facts = factsOf(others, columns);
  const reader = readerOf(rows, layout, facts, dates, inquiry);

  const plain = remembering(fold);
  const groups = Map.groupBy(
    rows.map((row) => readRow(row, reader)),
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

/** A whole account number, and not a label or a masked number that other customers share. */
function isNumber(account: string): boolean {
  return account.replace(/\D/g, '').length >= 5 && !/\*|x{3}|\.{3}/i.test(account);
}
