/** The columns that make up a description. Any that holds words does, unless it is known not to. */
import { clueReader } from '../../classify/hints.ts';
import { spell } from '../text/amounts.ts';
import { currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { directionOf, type Sample } from './layout.ts';
import * as words from './vocabulary.ts';

/**
 * Who it was, then what it was for, then the kind of entry: by name and not by position, so that
 * the order of the columns does not change a description. `names` are empty without a header.
 */
export function textColumns(free: number[], names: string[], sample: Sample): number[] {
  const nameAt = (i: number): string => names[i] ?? '';
  const isNamed = (i: number): boolean =>
    words.TEXT_NAMES.test(nameAt(i)) || words.PARTY_NAMES.test(nameAt(i));
  const isMoney = (cell: string): unknown => /[.,]/.test(cell) && spell(cell);
  const isWords = (cell: string): boolean =>
    /\p{L}/u.test(cell) && !spell(cell) && !readingsOf(cell) && !currencyOf(cell);
  const holdsText = (i: number): boolean =>
    sample.share(i, directionOf) < 1 &&
    (isNamed(i)
      ? sample.share(i, readingsOf) <= 0.3 && sample.share(i, isMoney) < 0.9
      : sample.share(i, isWords) > 0.3);
  const isRuledOut = (i: number): boolean =>
    words.NOT_TEXT.test(nameAt(i)) && !words.TEXT_ENDINGS.test(nameAt(i));
  // What every row says alike is a remark or a status, which would pass for the other party's name.
  const isIdle = (i: number): boolean =>
    sample.rows.length > 1 &&
    sample.rows.every((cells) => cells[i] === sample.rows[0]![i]) &&
    !words.PARTY_NAMES.test(nameAt(i)) &&
    !(words.MAIN_TEXT_NAMES.test(nameAt(i)) || clueReader()(sample.rows[0]![i] ?? '').in);

  const all = free.filter(holdsText);
  const telling = all.filter((i) => !isRuledOut(i) && !isIdle(i));
  const rankOf = (i: number): number => {
    if (words.PARTY_NAMES.test(nameAt(i))) return 0;
    if (!isNamed(i)) return 2;
    return words.LESSER_TEXT_NAMES.test(nameAt(i)) ? 3 : 1;
  };
  return (telling.length > 0 ? telling : all).sort(
    (a, b) => rankOf(a) - rankOf(b) || nameAt(a).localeCompare(nameAt(b), 'en', { numeric: true }),
  );
}
