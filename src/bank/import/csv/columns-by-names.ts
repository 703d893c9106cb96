/** Columns by the names in a header. The cells settle names with two meanings, such as "Valuta". */
import { spell } from '../text/amounts.ts';
import { currencyIn, currencyOf } from '../text/currencies.ts';
import { readingsOf } from '../text/dates.ts';
import { fold } from '../text/words.ts';
import { directionOf, hasNoMoney, type Columns, type Sample } from './layout.ts';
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

export function byNames(header: string[], sample: Sample): Columns | undefined {
  const free = new FreeColumns(header.map(nameOf), sample);
  const { is, holdsDates, holdsMoney, isBooked } = free;
  const date =
    free.take(words.DATE_NAMES, (i) => holdsDates(i) && !is(words.VALUE_DATE, i)) ??
    free.take(words.DATE_NAMES, holdsDates) ??
    free.take(words.DATE_NAMES.slice(0, 3));
  const balance = free.take(
    PLAINEST_FIRST,
    (i) => is(words.BALANCE_NAMES, i) && !is(words.BEFORE, i) && isBooked(i) && holdsMoney(i),
  );
  const money = moneyColumns(free);
  if (date === undefined || (money.amount ?? money.debit) === undefined) return undefined;

  const isGross = money.amount !== undefined && !is(words.AMOUNT_NAMES[0]!, money.amount);
  const isOwnAccount = (i: number): boolean => {
    const cells = sample.filled(i);
    const isNamed =
      is(words.ACCOUNT_NAMES, i) || (i === 0 && is(words.FIRST_COLUMN_ACCOUNT_NAMES, i));
    return isNamed && new Set(cells).size <= MAX_ACCOUNTS && cells.length === sample.rows.length;
  };
  const isCurrency = (i: number): boolean =>
    is(words.CURRENCY_NAMES, i) && !is(words.ASIDE, i) && sample.share(i, currencyOf) > 0.5;
  return {
    date,
    balance,
    ...money,
    fee: isGross ? free.take([words.FEE_NAMES], holdsMoney) : undefined,
    currency: free.take(PLAINEST_FIRST, isCurrency),
    status: free.take([/^(status|state)$/, words.STATUS_NAMES]),
    account: free.take([/number|iban/, ANY], isOwnAccount),
    otherAccount: free.take([words.OTHER_ACCOUNT_NAMES]),
    payer: free.take([words.PAYER_NAMES]),
    payee: free.take([words.PAYEE_NAMES]),
    text: textColumns(free),
  };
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
  const signed = free.take(words.AMOUNT_NAMES.slice(0, 2), isSigned);
  if (signed !== undefined) return { amount: signed };

  const [debits, credits] = [free.all().filter(isDebit), free.all().filter(isCredit)];
  if (debits.length > 0 && credits.length > 0 && [...debits, ...credits].some(holdsMoney)) {
    return { debit: free.take([ANY], isDebit), credit: free.take([ANY], isCredit) };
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
  const other = free.take([/^/], (i) => isOtherSide(i) && !is(words.ASIDE, i));
  if (isDebit(known)) return { debit: known, credit: other };
  if (other === undefined) return { amount: known };
  return isCredit(known) ? { debit: other, credit: known } : {};
}

/** By name and not by position, so that the order of the columns does not change a description. */
function textColumns({ is, holdsDates, names, sample, all }: FreeColumns): number[] {
  const isMoney = (cell: string): unknown => /[.,]/.test(cell) && spell(cell);
  return all()
    .filter((i) => is(words.TEXT_NAMES, i) && !is(words.NOT_TEXT, i))
    .filter((i) => !holdsDates(i) && sample.share(i, isMoney) < 0.9)
    .sort(
      (a, b) =>
        rankOf(names[a]!) - rankOf(names[b]!) ||
        names[a]!.localeCompare(names[b]!, 'en', { numeric: true }),
    );
}

/** The columns that have no role yet. */
class FreeColumns {
  readonly names: string[];
  readonly sample: Sample;
  readonly #taken = new Set<number>();

  constructor(names: string[], sample: Sample) {
    this.names = names;
    this.sample = sample;
  }

  all = (): number[] => [...this.names.keys()].filter((i) => !this.#taken.has(i));
  is = (pattern: RegExp, i: number): boolean => pattern.test(this.names[i]!);
  holdsDates = (i: number): boolean => this.sample.share(i, readingsOf) > 0.3;
  holdsMoney = (i: number): boolean => this.sample.share(i, spell) > 0;
  /** Whether it could be money that was booked, and not a rate, a date or a mark. */
  isBooked = (i: number): boolean =>
    !this.is(words.ASIDE, i) &&
    !this.holdsDates(i) &&
    this.sample.share(i, (cell) => cell !== '-' && directionOf(cell)) < 0.5;

  /** Takes the first column that has the best of the names and passes the test. */
  take(patterns: RegExp[], test: (column: number) => boolean = () => true): number | undefined {
    for (const pattern of patterns) {
      const column = this.all().find((i) => this.is(pattern, i) && test(i));
      if (column === undefined) continue;
      this.#taken.add(column);
      return column;
    }
    return undefined;
  }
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

/** `RunningBalance (EUR)` and `Running balance in EUR` are both `running balance`. */
function nameOf(cell: string): string {
  const label = cell.slice(0, 80).normalize('NFKC');
  const bare = currencyIn(label) ? label.replace(CURRENCY_ENDING, '') : label;
  return fold(bare.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
}
