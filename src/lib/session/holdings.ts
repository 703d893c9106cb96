/** What a wallet holds, in MINA and in the tokens that the network lists. */
import type { Reader } from '../../chain/client-types.ts';
import { MINA, tokenAsset, type Asset, type KnownToken } from '../../domain/asset.ts';

export interface Holding {
  asset: Asset;
  nano: bigint;
}

export function holdingsOf(
  reader: Reader,
  wallet: string,
  tokens: KnownToken[] = [],
): Promise<Holding[]> {
  const assets = [MINA, ...tokens.map(({ address }) => tokenAsset(address, tokens))];
  return Promise.all(
    assets.map(async (asset) => ({ asset, nano: await reader.balanceNano(wallet, asset.token) })),
  );
}
