/** Units of money, and exact decimal text for them. */
import { abs } from './integers.ts';

export const MINA_DECIMALS = 9;
export const NANO_PER_MINA = 10n ** BigInt(MINA_DECIMALS);
export const BPS_PER_UNIT = 10_000n;

/** ISO 4217 minor units where they are not 2. `Intl` follows cash custom instead, and differs. */
const CURRENCIES_BY_DECIMALS: Record<number, string> = {
  0: 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
  3: 'BHD IQD JOD KWD LYD OMR TND',
  4: 'CLF UYW',
};

export function currencyDecimals(currency: string): number {
  const match = Object.entries(CURRENCIES_BY_DECIMALS).find(([, codes]) =>
    codes.split(' ').includes(currency),
  );
  return match ? Number(match[0]) : 2;
}

/** `toDecimal(-12345n, 2)` is `-123.45`. */
export function toDecimal(units: bigint, decimals: number): `${number}` {
  const digits = String(abs(units)).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = decimals > 0 ? `.${digits.slice(point)}` : '';
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${fraction}` as `${number}`;
}

/** Exact to the last minor unit: `€2,500.00` in English. */
export function formatMoney(minor: bigint, currency: string, locale?: string): string {
  const decimals = currencyDecimals(currency);
  return new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  }).format(toDecimal(minor, decimals));
}
