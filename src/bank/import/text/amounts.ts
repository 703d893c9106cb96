/** Amounts as banks spell them, read exactly. */
import { abs } from '../../../domain/integers.ts';
import { currencyDecimals, toDecimal } from '../../../domain/money.ts';
import { malformed, quote } from '../inquiry.ts';
import type { Micros } from '../section.ts';
import { currencyOf, isCurrencySign } from './currencies.ts';

export type DecimalMark = '.' | ',';

/** An amount taken apart. Its value may still depend on the file's decimal mark. */
export interface Spelling {
  /** Digits, points and commas. */
  digits: string;
  exponent: number;
  /** Where a sign, brackets or a mark such as `CR` say so. */
  sign?: 1n | -1n;
  currency?: string;
}

const MICRO_DECIMALS = 6;
const PARTS =
  /^([^\d.,]*(?:\p{L}\.\s?-?)?)([.,]?\d(?:[\d.,' ]*\d)?)(?:[.,]-{0,2})?(?:e([+-]?\d\d?))?(\D*)$/iu;
const SIGN_WORDS = new Map<string, 1n | -1n>([
  ...['CR', 'C', 'H'].map((word) => [word, 1n] as const),
  ...['DR', 'DB', 'D', 'S', 'OD'].map((word) => [word, -1n] as const),
]);
/** Thousands in threes, or the Indian way. `_` stands for whichever mark the file uses. */
const WHOLE_PART = /^(\d*|[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d\d)+_\d{3})$/;

export function spell(cell: string): Spelling | undefined {
  if (cell.length > 48) return undefined;
  if (/^-?\d+([.,]\d+)?$/.test(cell)) {
    const isNegative = cell.startsWith('-');
    return {
      digits: cell.slice(Number(isNegative)),
      exponent: 0,
      sign: isNegative ? -1n : undefined,
    };
  }
  const plain = cell
    .replace(/[’‘´`]/g, "'")
    .normalize('NFKC')
    .replace(/[−‐-―]/g, '-')
    .replace(/^'/, '');
  const [, before = '', digits, exponent = '0', after = ''] = PARTS.exec(plain) ?? [];
  if (digits === undefined) return undefined;

  const spelling: Spelling = { digits, exponent: Number(exponent) };
  const around = `${before} ${after}`;
  if (/[-(]/.test(around)) spelling.sign = -1n;
  else if (around.includes('+')) spelling.sign = 1n;
  for (const word of around.split(/[\s()+-]+/).filter(Boolean)) {
    const sign = after.includes(word)
      ? SIGN_WORDS.get(word.toUpperCase().replace(/\.$/, ''))
      : undefined;
    if (sign) spelling.sign ??= sign;
    else if (isCurrencySign(word)) spelling.currency ??= currencyOf(word);
    else return undefined;
  }
  return marksOf(spelling).length > 0 ? spelling : undefined;
}

/** The decimal marks with which the amount is well-formed: both for `12` and for `1.234`. */
export function marksOf({ digits }: Spelling): DecimalMark[] {
  return (['.', ','] as const).filter((mark) => {
    const [whole, fraction = '', ...more] = digits.split(mark);
    return (
      more.length === 0 && /^\d*$/.test(fraction) && WHOLE_PART.test(whole!.replace(/\D/g, '_'))
    );
  });
}

/** Undefined where the amount is finer than a millionth. `mark` decides only what is in doubt. */
export function valueOf(spelling: Spelling, mark: DecimalMark): Micros | undefined {
  const marks = marksOf(spelling);
  const [whole, fraction = ''] = spelling.digits.split(marks.includes(mark) ? mark : marks[0]!);
  const digits = BigInt(whole!.replace(/\D/g, '') + fraction) * (spelling.sign ?? 1n);
  const shift = MICRO_DECIMALS + spelling.exponent - fraction.length;
  if (shift >= 0) return digits * 10n ** BigInt(shift);
  const divisor = 10n ** BigInt(-shift);
  return digits % divisor === 0n ? digits / divisor : undefined;
}

/** For formats without thousands marks, where a lone point or comma is the decimal mark. */
export function readAmount(written: string | number | undefined, line: number): Micros {
  // Six decimals drop what binary fractions add to a JSON number, and nothing else.
  const text = typeof written === 'number' ? written.toFixed(MICRO_DECIMALS) : written;
  if (!text) throw malformed(line, 'an amount is missing');
  const spelling = spell(text);
  const value = spelling && valueOf(spelling, text.includes(',') ? ',' : '.');
  if (value === undefined) throw malformed(line, `${quote(text)} is not an amount`);
  return value;
}

export function microsPerMinor(currency: string): bigint {
  return 10n ** BigInt(MICRO_DECIMALS - currencyDecimals(currency));
}

/** `-12.50 EUR`, with more decimals only where the amount has them. */
export function showAmount(amount: Micros, currency = ''): string {
  const unit = microsPerMinor(currency);
  const text =
    abs(amount) % unit === 0n
      ? toDecimal(amount / unit, currencyDecimals(currency))
      : toDecimal(amount, MICRO_DECIMALS).replace(/0+$/, '');
  return `${text} ${currency}`.trim();
}
