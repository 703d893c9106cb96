/** What an offer lends: MINA, or a token of Mina's fungible token standard. */
import { shortAddress } from './keys.ts';
import { MINA_DECIMALS, toDecimal } from './money.ts';

/** An entry in a network's list of tokens. */
export interface KnownToken {
  address: string;
  symbol: string;
  decimals: number;
}

export interface Asset {
  /** Absent for MINA. */
  token?: string;
  /** What follows an amount. Anyone can call a token USD, so an unknown one goes by its address. */
  symbol: string;
  decimals: number;
  /** MINA, or a token on the network's list. */
  isKnown: boolean;
  /** Why it cannot move now: its issuer has paused it, or its contract is not the standard's. */
  halt?: 'paused' | 'unsupported';
}

/** A 64-bit balance has no more digits than this. */
export const MAX_TOKEN_DECIMALS = 19;

export const MINA: Asset = { symbol: 'MINA', decimals: MINA_DECIMALS, isKnown: true };

/** A token of which nothing has been read counts in its smallest unit. */
export function assetOf({ token, asset }: { token?: string; asset?: Asset }): Asset {
  return asset ?? (token === undefined ? MINA : tokenAsset(token, []));
}

/** `decimals` are the chain's. An entry that disagrees with them describes some other token. */
export function tokenAsset(token: string, known: KnownToken[], decimals?: number): Asset {
  const entry = known.find(
    (one) => one.address === token && one.decimals === (decimals ?? one.decimals),
  );
  return entry
    ? { token, symbol: entry.symbol, decimals: entry.decimals, isKnown: true }
    : { token, symbol: `of token ${shortAddress(token)}`, decimals: decimals ?? 0, isKnown: false };
}

/** As a sentence's subject or object: `MINA`, `USD`, `token B62qab…uvwxyz`. */
export function nameOfAsset({ symbol, token, isKnown }: Asset): string {
  return isKnown ? symbol : `token ${shortAddress(token!)}`;
}

/** Exact to the smallest unit, without trailing zeros: `1,000.5 MINA` in English. */
export function formatAmount(units: bigint, { symbol, decimals }: Asset, locale?: string): string {
  const format = new Intl.NumberFormat(locale, { maximumFractionDigits: decimals });
  return `${format.format(toDecimal(units, decimals))} ${symbol}`;
}

export function formatMina(nano: bigint, locale?: string): string {
  return formatAmount(nano, MINA, locale);
}
