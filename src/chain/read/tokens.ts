/** Tokens of Mina's fungible token standard, from their owners' accounts. */
import { isPinned } from '../../contracts/layout/key-hashes.ts';
import { decodeToken } from '../../contracts/v2/layout/account-state.ts';
import { MAX_TOKEN_DECIMALS, nameOfAsset, tokenAsset, type Asset } from '../../domain/asset.ts';
import { OctaError } from '../../domain/errors.ts';
import { decodeAddress, shortAddress } from '../../domain/keys.ts';
import type { Connection } from '../connection.ts';
import { isOnCurve } from '../curve.ts';
import { readContracts, readTokenOwners, type ContractAccount } from './accounts.ts';

type Reading = Pick<Connection, 'node' | 'domain' | 'tokens'>;

/** By token id, for tokens that some account holds, whatever contract owns them. */
export async function readAssets(chain: Reading, tokenIds: string[]): Promise<Map<string, Asset>> {
  const distinct = [...new Set(tokenIds)];
  const owners = await readTokenOwners(chain.node, distinct);
  return new Map(distinct.map((tokenId, i) => [tokenId, assetIn(owners[i]!, chain)]));
}

/** Throws unless OCTA can prove for it. It may be paused. */
export async function readToken(chain: Reading, address: string): Promise<Asset> {
  decodeAddress(address);
  const [account] = isOnCurve(address) ? await readContracts(chain.node, [address]) : [];
  if (!account?.verificationKey) {
    const holds = account ? 'is a wallet' : 'has no account on this network';
    throw new OctaError('not-a-token', `${shortAddress(address)} is not a token: it ${holds}.`);
  }
  const asset = assetIn(account, chain);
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

function assetIn(account: ContractAccount, { domain, tokens }: Reading): Asset {
  const address = account.publicKey;
  const { decimals, isPaused } = decodeToken(account.zkappState ?? []);
  const isStandard =
    isPinned(account.verificationKey?.hash, 'FungibleToken', domain) &&
    // Under any other, someone can approve a transfer without the standard's proof.
    account.permissions?.access === 'Proof' &&
    decimals <= MAX_TOKEN_DECIMALS;
  if (!isStandard) return { ...tokenAsset(address, tokens), halt: 'unsupported' };
  return { ...tokenAsset(address, tokens, decimals), ...(isPaused && { halt: 'paused' }) };
}
