/** Columns by the names in a header. The cells settle names with two meanings, such as "Valuta". */
import { abs } from '../../../domain/integers.ts';
import { spell } from '../text/amounts.ts';
import { currencyIn, currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { fold } from '../../words.ts';
import { bookedAmong, differ } from './booked-amount.ts';
import { FreeColumns } from './free-columns.ts';
import { directionOf, hasNoMoney, type Columns, type Sample } from './layout.ts';
import { textColumns } from './text-columns.ts';
import * as words from './vocabulary.ts';

const ANY = /./;
const PLAINEST_FIRST = [/^[^ ]+$/, ANY];
/** With more different values, a column of accounts is about the other parties. */
const MAX_ACCOUNTS = 8;
/** "Paid in GBP" keeps its "in". */
const CURRENCY_ENDING = /((?<!paid|money|cash)\s(in|en|w|v|i)\s|[\s([_]+)[^\s([_]+\s?[)\]]?$/i;

export function isHeader(cells: string[]): boolean {
  if (cells.some((cell) => readingsOf(cell) || spell(cell))) return false;
  const names = cells.map(nameOf);
  const date = names.findIndex((name) => words.DATE_NAMES.some((pattern) => pattern.test(name)));
  const money = [...words.AMOUNT_NAMES, words.DEBIT_NAMES, words.CREDIT_NAMES];
  return (
    date >= 0 && names.some((name, i) => i !== date && money.some((pattern) => pattern.test(name)))
  );
}

/** Every reading that the names and the cells leave open. `wanted` is the currency that was given. */
export function byNames(header: string[], sample: Sample, wanted?: string): Columns[] {
  const free = new FreeColumns(header.map(nameOf), sample);
  const { is, holdsDates, holdsMoney, isBooked } = free;
  const date =
    free.take(words.DATE_NAMES, (i) => holdsDates(i) && !is(words.VALUE_DATE, i)) ??
    free.take(words.DATE_NAMES, holdsDates) ??
    free.take(words.DATE_NAMES.slice(0, 3));
  const isBalance = (i: number): boolean =>
    is(words.BALANCE_NAMES, i) && isBooked(i) && holdsMoney(i);
  const balance =
    free.take(PLAINEST_FIRST, (i) => isBalance(i) && !is(words.BEFORE, i)) ??
    free.take(PLAINEST_FIRST, isBalance);
  const named = moneyColumns(free);
  if (date === undefined || (named.amount ?? named.debit) === undefined) return [];

  const amounts = named.amount === undefined ? [] : withRivals(named.amount, free);
  const choice =
    amounts.length < 2
      ? undefined
      : bookedAmong(amounts, sample, {
          balance,
          wanted,
          isNamedBooked: (i) => is(words.BOOKED_AMOUNT, i),
          lastResorts: [
            (i) => !is(words.FOREIGN, i),
            (i) => currencyIn(header[i]!),
            ...words.AMOUNT_NAMES.map((pattern) => (i: number) => is(pattern, i)),
          ],
        });
  const { amount = named.amount, currency, foreign = [] } = choice ?? {};
  free.remove(...amounts, ...foreign, currency);

  const isGross = amount !== undefined && !is(words.AMOUNT_NAMES[0]!, amount);
  const isOwnAccount = (i: number): boolean => {
    const cells = sample.filled(i);
    const isNamed =
      is(words.ACCOUNT_NAMES, i) || (i === 0 && is(words.FIRST_COLUMN_ACCOUNT_NAMES, i));
    return isNamed && new Set(cells).size <= MAX_ACCOUNTS && cells.length === sample.rows.length;
  };
  const isCurrency = (i: number): boolean =>
    is(words.CURRENCY_NAMES, i) && !free.isAside(i) && sample.share(i, currencyOf) > 0.5;
  const isSteady = (i: number): boolean => new Set(sample.filled(i)).size === 1;
  const holdsNumbers = (i: number): boolean => sample.share(i, (cell) => /\d{2}/.test(cell)) > 0.5;
  const roles = {
    date,
    balance,
    isBalanceBefore: balance !== undefined && is(words.BEFORE, balance),
    ...named,
    amount,
    fee: isGross ? free.take([words.FEE_NAMES], holdsMoney) : undefined,
    currency:
      currency ??
      free.take(PLAINEST_FIRST, (i) => isCurrency(i) && isSteady(i)) ??
      free.take(PLAINEST_FIRST, isCurrency),
    status: free.take([/^(status|state)$/, words.STATUS_NAMES]),
    pending: free.take([/^(is )?pending$/]),
    account: free.take([/number|iban/, ANY], isOwnAccount),
    'party-account': free.take(
      [words.OTHER_ACCOUNT_NAMES, words.FIRST_COLUMN_ACCOUNT_NAMES, words.ACCOUNT_NAMES],
      (i) => holdsNumbers(i) && !(isSteady(i) && !is(words.OTHER_ACCOUNT_NAMES, i)),
    ),
    owner: free.take([words.OWNER_NAMES], isSteady),
    payer: free.take([words.PAYER_NAMES]),
    payee: free.take([words.PAYEE_NAMES]),
    direction: free.take(
      [/^/],
      (i) => sample.share(i, directionOf) > (is(words.TEXT_NAMES, i) ? 0.999 : 0.5),
    ),
  };
  const text = textColumns(free.all(), free.names, sample);
  const columns = { ...roles, text, party: text.find((i) => is(words.PARTY_NAMES, i)) };
  return choice || amounts.length < 2 ? [columns] : amounts.map((i) => ({ ...columns, amount: i }));
}

/** The amount, and the other amounts that each row has and that are not the same. */
function withRivals(amount: number, { all, is, sample }: FreeColumns): number[] {
  const filled = (i: number): number => sample.values(i).filter((value) => value !== 0n).length;
  const isRival = (i: number): boolean =>
    words.AMOUNT_NAMES.some((pattern) => is(pattern, i)) &&
    ![words.NOT_AMOUNT, words.BALANCE_NAMES, words.DATE_NAMES[1]!].some((pattern) =>
      is(pattern, i),
    ) &&
    sample.share(i, readingsOf) === 0 &&
    filled(i) >= filled(amount) &&
    differ(sample, amount, i);
  return [amount, ...all().filter(isRival)];
}

function moneyColumns(free: FreeColumns): Pick<Columns, 'amount' | 'debit' | 'credit'> {
  const { is, holdsMoney, isBooked, sample } = free;
  const isSide =
    (side: RegExp, other: RegExp) =>
    (i: number): boolean =>
      is(side, i) &&
      !is(other, i) &&
      isBooked(i) &&
      (holdsMoney(i) || sample.filled(i).every(hasNoMoney));
  const isDebit = isSide(words.DEBIT_NAMES, words.CREDIT_NAMES);
  const isCredit = isSide(words.CREDIT_NAMES, words.DEBIT_NAMES);
  const isAmount = (i: number): boolean =>
    isBooked(i) && !isDebit(i) && !is(words.BALANCE_NAMES, i);
  // Some tables have a signed amount beside the two sides, and leave those empty at times.
  const isSigned = (i: number): boolean =>
    sample.rows.every((cells) => spell(cells[i] ?? '')) &&
    sample.share(i, (cell) => spell(cell)?.sign === -1n) > 0;
  const [debits, credits] = [free.all().filter(isDebit), free.all().filter(isCredit)];
  const sides = debits.length > 0 && credits.length > 0 ? [debits[0]!, credits[0]!] : [];
  // Where the sides give another sum, they are what was booked.
  const agrees = (i: number): boolean =>
    sides.every((side) =>
      sample
        .values(side)
        .every((value, row) => value === 0n || abs(value) === abs(sample.values(i)[row]!)),
    );
  const signed = free.take(words.AMOUNT_NAMES.slice(0, 2), (i) => isSigned(i) && agrees(i));
  if (signed !== undefined) return { amount: signed };
  if (sides.some(holdsMoney)) {
    const bookedFirst = [words.BOOKED_AMOUNT, ANY];
    const price = free.take(words.AMOUNT_NAMES, (i) => isAmount(i) && !isCredit(i) && !agrees(i));
    if (price !== undefined && new Set(sample.filled(price + 1).map(currencyOf)).size > 1) {
      free.remove(price + 1);
    }
    return { debit: free.take(bookedFirst, isDebit), credit: free.take(bookedFirst, isCredit) };
  }

  const isBoth = (i: number): boolean => is(words.DEBIT_NAMES, i) && is(words.CREDIT_NAMES, i);
  const amount =
    free.take(words.AMOUNT_NAMES, (i) => isAmount(i) && holdsMoney(i)) ??
    free.take([ANY], (i) => isBoth(i) && holdsMoney(i));
  const known = amount ?? free.take([ANY], (i) => (isDebit(i) || isCredit(i)) && holdsMoney(i));
  if (known === undefined) return { amount: free.take(words.AMOUNT_NAMES, isAmount) };

  // A column of an unknown name that has money wherever the known one has none is its other side.
  const hasMoney = (cell = ''): boolean => /[1-9]/.test(cell) && spell(cell) !== undefined;
  const gaps = sample.rows.filter((cells) => !hasMoney(cells[known]));
  const isOtherSide = (i: number): boolean =>
    gaps.some((cells) => hasMoney(cells[i])) &&
    sample.rows.every((cells) => !hasMoney(cells[i]) || !hasMoney(cells[known]));
  const other = free.take([/^/], (i) => isOtherSide(i) && !free.isAside(i));
  if (isDebit(known)) return { debit: known, credit: other };
  if (other === undefined) return { amount: known };
  return isCredit(known) ? { debit: other, credit: known } : {};
}

/** `RunningBalance (EUR)` and `Running balance in EUR` are both `running balance`. */
export function nameOf(cell: string): string {
  const label = cell.slice(0, 80).normalize('NFKC');
  const bare = currencyIn(label) ? label.replace(CURRENCY_ENDING, '') : label;
  return fold(bare.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
}
