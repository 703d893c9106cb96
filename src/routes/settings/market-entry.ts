/** A Market as a line of a network in `config.json`, which is also how one is passed to others. */
import { marketSchema } from '../../chain/config.ts';
import type { MarketLocation } from '../../chain/network.ts';
import { OctaError } from '../../domain/errors.ts';
import { parseJsonBytes } from '../../domain/json-text.ts';
import { parseWith } from '../../domain/schema.ts';

export function marketEntry(market: MarketLocation): string {
  return `"market": ${JSON.stringify(market, null, 2)}`;
}

/** With or without its name, the braces around that, or the comma that follows it in a file. */
export function parseMarketEntry(text: string): MarketLocation {
  const entry = text.trim().replace(/,$/, '');
  if (!/^[{"]/.test(entry)) {
    throw new OctaError(
      'market-malformed',
      'Paste the whole entry, which starts with "market". An address alone cannot be checked.',
    );
  }
  const json = parseJsonBytes(new TextEncoder().encode(entry[0] === '{' ? entry : `{${entry}}`));
  return parseWith(marketSchema, (json as { market?: unknown }).market ?? json, 'Market entry');
}
