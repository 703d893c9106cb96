/** Tokens of Mina's fungible token standard, from their owners' accounts. */
import { isPinned } from '../../contracts/layout/key-hashes.ts';
import { decodeToken } from '../../contracts/v2/layout/account-state.ts';
import { MAX_TOKEN_DECIMALS, nameOfAsset, tokenAsset, type Asset } from '../../domain/asset.ts';
import { OctaError } from '../../domain/errors.ts';
import { decodeAddress, shortAddress } from '../../domain/keys.ts';
import type { Connection } from '../connection.ts';
import { readContracts, type ContractAccount } from './accounts.ts';

/** One for each address, whatever that holds. */
export async function readAssets(chain: Connection, addresses: string[]): Promise<Asset[]> {
  const accounts = await readContracts(chain.node, addresses);
  return addresses.map((address, i) => assetIn(accounts[i], address, chain));
}

/** Throws unless OCTA can prove for it. It may be paused. */
export async function readToken(chain: Connection, address: string): Promise<Asset> {
  decodeAddress(address);
  const [account] = await readContracts(chain.node, [address]);
  if (!account?.verificationKey) {
    const holds = account ? 'is a wallet' : 'has no account on this network';
    throw new OctaError('not-a-token', `${shortAddress(address)} is not a token: it ${holds}.`);
  }
  const asset = assetIn(account, address, chain);
  if (asset.halt === 'unsupported') assertMovable(asset);
  return asset;
}

export function assertMovable(asset: Asset): void {
  if (asset.halt === 'paused') {
    throw new OctaError(
      'token-paused',
      `The issuer has paused ${nameOfAsset(asset)}, so nobody can move it until the issuer resumes it.`,
    );
  }
  if (asset.halt === 'unsupported') {
    throw new OctaError(
      'token-unsupported',
      `${shortAddress(asset.token!)} is not a token that OCTA can prove for: its verification key, permissions or decimals are not those of the standard's token.`,
    );
  }
}

function assetIn(
  account: ContractAccount | null | undefined,
  address: string,
  { domain, tokens }: Connection,
): Asset {
  const { decimals, isPaused } = decodeToken(account?.zkappState ?? []);
  const isStandard =
    isPinned(account?.verificationKey?.hash, 'FungibleToken', domain) &&
    // Under any other, someone can approve a transfer without the standard's proof.
    account?.permissions?.access === 'Proof' &&
    decimals <= MAX_TOKEN_DECIMALS;
  if (!isStandard) return { ...tokenAsset(address, tokens), halt: 'unsupported' };
  return { ...tokenAsset(address, tokens, decimals), ...(isPaused && { halt: 'paused' }) };
}
