/** Card exports often show spending as positive, which would pass for money in. */
import { dayOf } from '../../../domain/calendar.ts';
import { clueReader, isIncome } from '../../classify/hints.ts';
import { fold } from '../../words.ts';
import { labelOf } from '../summaries/labels.ts';
import { span, type Entry } from '../section.ts';
import { PURCHASE, REPAYMENT } from './vocabulary.ts';

const MAX_ROWS = 2_000;
/** Purchases come more often than this, and at this many shops or more. */
const MAX_GAP_DAYS = 7;
const MIN_SHOPS = 3;

/** Whether the positive amounts may well be spending. `isCardLayout` is what the header suggests. */
export function mayBeSpending(all: Entry[], isCardLayout: boolean): boolean {
  const rows = all.slice(-MAX_ROWS);
  const positive = rows.filter(({ amount }) => amount > 0n);
  const negative = rows.filter(({ amount }) => amount < 0n);
  if (positive.length === 0) return false;
  const cluesOf = clueReader();
  const typeIn = ({ description }: Entry): string | undefined => cluesOf(description).in?.type;
  const saying = (pattern: RegExp, some: Entry[]): number =>
    some.filter((row) => pattern.test(fold(row.description)) && typeIn(row) !== 'refund').length;

  const isBankAccount = positive.some(
    (row) => isIncome(cluesOf(row.description).in) || typeIn(row) === 'cash-deposit',
  );
  if (saying(REPAYMENT, positive) > saying(REPAYMENT, negative)) return false;
  if (!isBankAccount && saying(REPAYMENT, negative) * 2 > negative.length) return true;
  if (isBankAccount || positive.length <= negative.length) return false;

  const [bought, sold] = [saying(PURCHASE, positive), saying(PURCHASE, negative)];
  const isRefunded = negative.some((row) => typeIn(row) === 'refund');
  if (isCardLayout || saying(REPAYMENT, negative) > 0) return true;
  if (sold > bought) return false;
  if (bought * 4 >= positive.length && positive.length > 1) return true;

  // A balance that follows the amounts, or transfers that came in, speak for an ordinary account.
  const hasBalances = rows.some(({ balance }) => balance !== undefined);
  const transfers = positive.filter((row) => typeIn(row) || row.otherAccount).length;
  if (transfers * 2 >= positive.length || (hasBalances && !isRefunded)) return false;
  const { first, last } = span(positive.map(({ date }) => date));
  const isOften = dayOf(last!) - dayOf(first!) <= MAX_GAP_DAYS * positive.length;
  const shops = new Set(positive.map(({ description }) => labelOf(description))).size;
  const hasPrices = positive.some(({ amount }) => amount % 1_000_000n !== 0n);
  const traits = [isOften, hasPrices && shops * 2 > positive.length, shops >= MIN_SHOPS];
  return isRefunded || (shops > 1 && traits.filter(Boolean).length >= 2);
}
