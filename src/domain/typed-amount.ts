/** Amounts as people type or paste them. What could be read in two ways is refused. */
import { nameOfAsset, type Asset } from './asset.ts';
import { OctaError } from './errors.ts';
import { currencyDecimals } from './money.ts';

export interface Unit {
  /** The result counts units of this many decimal places. */
  decimals: number;
  /** What may stand before or after the number. Messages use the first. */
  names: string[];
}

/** Read in basis points. */
export const PERCENT: Unit = { decimals: 2, names: ['%', 'percent'] };
export const DAYS: Unit = { decimals: 0, names: ['days', 'day'] };

/** Thousands, or lakhs and crores. */
const GROUPED = /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$/;
/** The zeros of the Arabic, Persian, Devanagari and Bengali digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6];

export function assetUnit(asset: Asset): Unit {
  return { decimals: asset.decimals, names: [nameOfAsset(asset)] };
}

export function currencyUnit(currency: string, locale?: string): Unit {
  const symbols = (['symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
    new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay })
      .formatToParts(1)
      .flatMap(({ type, value }) => (type === 'currency' ? [value] : [])),
  );
  return { decimals: currencyDecimals(currency), names: [currency, ...symbols] };
}

/**
 * Reads zero or more, exactly. Either mark may be the decimal one, whatever the locale. A lone mark
 * before three digits, as in `1,500`, is accepted only where the locale groups thousands with it.
 */
export function parseTypedAmount(text: string, unit: Unit, locale?: string): bigint {
  const typed = plain(text);
  if (typed === '') throw new OctaError('amount-missing', 'Enter a number.');
  if (/^[^\d]*[-−–(]/.test(typed)) {
    throw new OctaError('amount-negative', 'The number must not be negative.');
  }
  const [, before = '', number = '', after = ''] =
    /^([^\d.,]*)([\d.,](?:[\d.,' ]*[\d.,])?)([^\d]*)$/.exec(typed) ?? [];
  if (!/\d/.test(number)) throw malformed();
  [before, after].forEach((name) => assertUnit(name.trim(), unit));

  const [whole, fraction] = splitAtDecimalMark(number, unit, locale);
  const marks = new Set(whole.match(/\D/g));
  const isGrouped = marks.size === 1 && GROUPED.test(whole.replace(/\D/g, '_'));
  if ((marks.size > 0 && !isGrouped) || /\D/.test(fraction)) throw malformed();
  if (/[1-9]/.test(fraction.slice(unit.decimals))) {
    const rule = unit.decimals === 0 ? 'a whole number' : `at most ${unit.decimals} decimal places`;
    throw new OctaError('amount-too-precise', `Use ${rule}.`);
  }
  const digits = fraction.padEnd(unit.decimals, '0').slice(0, unit.decimals);
  return BigInt(whole.replace(/\D/g, '') + digits);
}

/** Text that `parseTypedAmount` reads back as `units` in every locale, to fill a field with. */
export function toTypedAmount(units: bigint, { decimals }: Unit): string {
  const scale = 10n ** BigInt(decimals);
  const fraction = String(scale + (units % scale))
    .slice(1)
    .replace(/0+$/, '');
  return `${units / scale}${fraction && '.'}${fraction}${fraction.length === 3 ? '0' : ''}`;
}

function plain(text: string): string {
  const digit = (character: string): string => {
    const value = ZEROS.map((zero) => character.codePointAt(0)! - zero).find(
      (offset) => offset >= 0 && offset <= 9,
    );
    return String(value ?? character);
  };
  // Normalising would turn the 2 of 10² into a digit of the number.
  if (/\p{No}/u.test(text)) throw malformed();
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Nd}/gu, digit)
    .replace(/[’ʼ٬]/g, "'")
    .replace(/٫/g, '.')
    .replace(/\s+/g, ' ')
    .trim();
}

function assertUnit(name: string, { names }: Unit): void {
  if (name === '' || names.some((known) => plain(known).toLowerCase() === name.toLowerCase())) {
    return;
  }
  throw new OctaError('amount-unit', `Enter the number in ${names[0]}, without “${name}”.`);
}

function splitAtDecimalMark(number: string, unit: Unit, locale?: string): [string, string] {
  const at = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
  const mark = number[at];
  if (mark === undefined || number.indexOf(mark) !== at) return [number, ''];
  const [whole, fraction] = [number.slice(0, at), number.slice(at + 1)];
  if (!/^[1-9]\d{0,2}$/.test(whole) || !/^\d{3}$/.test(fraction)) return [whole, fraction];

  const parts = new Intl.NumberFormat(locale).formatToParts(1_000_000);
  if (parts.some(({ type, value }) => type === 'group' && value === mark)) return [number, ''];
  const asDecimal = unit.decimals >= 3 ? `${number}0` : `at most ${unit.decimals} decimal places`;
  throw new OctaError(
    'amount-ambiguous',
    `${number} can be read in two ways. Write ${whole}${fraction} if you mean thousands, or else ${asDecimal}.`,
  );
}

function malformed(): OctaError {
  return new OctaError('amount-malformed', 'Enter a number such as 1500 or 1,500.50.');
}
