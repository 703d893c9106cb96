/** Columns by the names in a header. The cells settle names with two meanings, such as "Valuta". */
import { spell } from '../text/amounts.ts';
import { currencyIn, currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { fold } from '../text/words.ts';
import { directionOf, hasNoMoney, type Columns, type Sample } from './layout.ts';
import * as words from './vocabulary.ts';

export function isHeader(cells: string[]): boolean {
  if (cells.some((cell) => readingsOf(cell) || spell(cell))) return false;
  const names = cells.map(nameOf);
  const date = names.findIndex((name) => words.DATE_NAMES.some((pattern) => pattern.test(name)));
  const money = [...words.AMOUNT_NAMES, words.DEBIT_NAMES, words.CREDIT_NAMES];
  return (
    date >= 0 && names.some((name, i) => i !== date && money.some((pattern) => pattern.test(name)))
  );
}

export function byNames(header: string[], sample: Sample): Columns | undefined {
  const names = header.map(nameOf);
  const taken = new Set<number>();
  /** Takes the first free column that has the best of the names and passes the test. */
  const take = (
    patterns: RegExp[],
    test: (column: number) => boolean = () => true,
  ): number | undefined => {
    for (const pattern of patterns) {
      const column = names.findIndex((name, i) => !taken.has(i) && pattern.test(name) && test(i));
      if (column >= 0) return taken.add(column) && column;
    }
    return undefined;
  };
  const is = (pattern: RegExp, i: number): boolean => pattern.test(names[i]!);
  const holdsDates = (i: number): boolean => sample.share(i, readingsOf) > 0.3;
  const holdsMoney = (i: number): boolean => sample.share(i, spell) > 0;
  const mayHoldMoney = (i: number): boolean =>
    sample.share(i, (cell) => spell(cell) ?? hasNoMoney(cell)) >= 0.5 ||
    sample.filled(i).length < 2;
  const isBooked = (i: number): boolean =>
    !is(words.ASIDE, i) && !holdsDates(i) && sample.share(i, directionOf) < 0.5;
  const isOnly =
    (pattern: RegExp, other: RegExp) =>
    (i: number): boolean =>
      is(pattern, i) && !is(other, i) && isBooked(i) && mayHoldMoney(i);

  const date =
    take(words.DATE_NAMES, (i) => holdsDates(i) && !is(words.VALUE_DATE, i)) ??
    take(words.DATE_NAMES, holdsDates) ??
    take(words.DATE_NAMES.slice(0, 3));
  const balance = take(
    [/^[^ ]+$/, /./],
    (i) =>
      is(words.BALANCE_NAMES, i) &&
      !/before|vor|przed/.test(names[i]!) &&
      isBooked(i) &&
      holdsMoney(i),
  );
  const [isDebit, isCredit] = [
    isOnly(words.DEBIT_NAMES, words.CREDIT_NAMES),
    isOnly(words.CREDIT_NAMES, words.DEBIT_NAMES),
  ];
  const isPair = names.some((_, i) => isDebit(i)) && names.some((_, i) => isCredit(i));
  const isSide = (i: number): boolean => isPair && (isDebit(i) || isCredit(i));

  let money: Pick<Columns, 'amount' | 'debit' | 'credit'> = {};
  if (names.some((_, i) => isSide(i) && holdsMoney(i))) {
    money = { debit: take([/./], isDebit), credit: take([/./], isCredit) };
  } else {
    const isBoth = (i: number): boolean =>
      is(words.DEBIT_NAMES, i) && is(words.CREDIT_NAMES, i) && holdsMoney(i);
    const isAmount = (i: number): boolean =>
      isBooked(i) && !isDebit(i) && !is(words.BALANCE_NAMES, i);
    money.amount =
      take(words.AMOUNT_NAMES, (i) => isAmount(i) && holdsMoney(i)) ?? take([/./], isBoth);
    if (money.amount === undefined) money.debit = take([/./], (i) => isDebit(i) && holdsMoney(i));
    if ((money.amount ?? money.debit) === undefined) {
      money.amount = take([words.CREDIT_NAMES], holdsMoney) ?? take(words.AMOUNT_NAMES, isAmount);
    }
  }
  if (date === undefined || (money.amount ?? money.debit ?? money.credit) === undefined)
    return undefined;

  const isGross = money.amount !== undefined && !is(words.AMOUNT_NAMES[0]!, money.amount);
  const isOwnAccount = (i: number): boolean => {
    const cells = sample.filled(i);
    return new Set(cells).size <= 8 && cells.length * 2 > sample.rows.length;
  };
  const columns: Columns = {
    date,
    balance,
    ...money,
    fee: isGross ? take([words.FEE_NAMES], holdsMoney) : undefined,
    currency: take(
      [/^[^ ]+$/, /./],
      (i) =>
        is(words.CURRENCY_NAMES, i) && !is(words.ASIDE, i) && sample.share(i, currencyOf) > 0.5,
    ),
    status: take([/^(status|state)$/, words.STATUS_NAMES]),
    account: take(
      [/number|iban/, /./],
      (i) =>
        (is(words.ACCOUNT_NAMES, i) || (i === 0 && is(words.FIRST_COLUMN_ACCOUNT_NAMES, i))) &&
        isOwnAccount(i),
    ),
    otherAccount: take([words.OTHER_ACCOUNT_NAMES]),
    payer: take([words.PAYER_NAMES]),
    payee: take([words.PAYEE_NAMES]),
    text: [],
  };
  const isText = (i: number): boolean =>
    is(words.TEXT_NAMES, i) && !is(words.NOT_TEXT, i) && !holdsDates(i);
  // By name and not by position, so that the order of the columns does not change a description.
  columns.text = [...names.keys()]
    .filter(
      (i) =>
        !taken.has(i) &&
        isText(i) &&
        sample.share(i, (cell) => /[.,]/.test(cell) && spell(cell)) < 0.9,
    )
    .sort(
      (a, b) =>
        rankOf(names[a]!) - rankOf(names[b]!) ||
        names[a]!.localeCompare(names[b]!, 'en', { numeric: true }),
    );
  return columns;
}

/** Who it was, then what it was for, then the kind of entry. */
function rankOf(name: string): number {
  if (
    /name|naam|namn|navn|payee|merchant|party|empf|begu|auftraggeber|nadawca|kontrahent|nazev/.test(
      name,
    )
  )
    return 0;
  return /typ|tipo|buchungstext|vorgang|art$|soort|ref|note|memo|detail/.test(name) ? 2 : 1;
}

/** `RunningBalance (EUR)` is `running balance`. */
function nameOf(cell: string): string {
  const label = cell.slice(0, 80);
  const bare = currencyIn(label)
    ? label.replace(/(\s(in|en|w|v|i))?[\s([_]+[^\s([_]+\s?[)\]]?$/i, '')
    : label;
  return fold(bare.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).replace(/ in (?=\S)/, ' ');
}
