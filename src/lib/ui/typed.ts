/** What a field holds: a value, or the reason why there is none. */
import { OctaError } from '../../domain/errors.ts';
import { formatAmount, type Asset } from '../../domain/asset.ts';
import {
  assetUnit,
  DAYS,
  parseTypedAmount,
  PERCENT,
  type Unit,
} from '../../domain/typed-amount.ts';
import { formatPercent, plural } from './format.ts';

export type Typed<T> = { value: T; error?: undefined } | { value?: undefined; error: string };

export function attempt<T>(read: () => T): Typed<T> {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof OctaError) return { error: error.message };
    throw error;
  }
}

export interface Bounds {
  least?: bigint;
  most?: bigint;
  /** Writes a bound for the message. */
  format: (units: bigint) => string;
}

export function typedWithin(text: string, unit: Unit, bounds: Bounds): Typed<bigint> {
  const { least = 0n, most, format } = bounds;
  const typed = attempt(() => parseTypedAmount(text, unit));
  if (typed.value === undefined) return typed;
  if (typed.value < least) {
    return { error: least === 1n ? 'Enter more than zero.' : `Enter at least ${format(least)}.` };
  }
  const isTooMuch = most !== undefined && typed.value > most;
  return isTooMuch ? { error: `Enter at most ${format(most)}.` } : typed;
}

/** More than zero, unless `least` says otherwise. */
export function typedAmount(
  text: string,
  asset: Asset,
  bounds: Omit<Bounds, 'format'> = {},
): Typed<bigint> {
  const format = (units: bigint): string => formatAmount(units, asset);
  return typedWithin(text, assetUnit(asset), { least: 1n, ...bounds, format });
}

export function typedDays(text: string, least: number, most: number): Typed<number> {
  const format = (days: bigint): string => plural(days, 'day');
  return asNumber(typedWithin(text, DAYS, { least: BigInt(least), most: BigInt(most), format }));
}

/** At least one. `noun` is in the plural, and may be typed after the number. */
export function typedCount(text: string, noun: string, most: number): Typed<number> {
  const bounds = { least: 1n, most: BigInt(most), format: String };
  return asNumber(typedWithin(text, { decimals: 0, names: [noun] }, bounds));
}

/** In basis points. */
export function typedPercent(text: string, mostBps: number): Typed<number> {
  const format = (bps: bigint): string => formatPercent(Number(bps));
  return asNumber(typedWithin(text, PERCENT, { most: BigInt(mostBps), format }));
}

function asNumber({ value, error }: Typed<bigint>): Typed<number> {
  return error === undefined ? { value: Number(value) } : { error };
}
