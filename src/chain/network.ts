/** Where a chain is, and how its transactions are signed. */
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { Deployment } from '../contracts/v2/layout/deployment.ts';
import type { KnownToken } from '../domain/asset.ts';
import { OctaError } from '../domain/errors.ts';
import type { Endpoint } from './service.ts';

export const SANDBOX_NETWORK_ID = 'mina:sandbox';

/** The demo bank's private key is published, so anyone can sign any statement with it. */
export const DEMO_BANK = 'B62qn6uXQMns698ZAFsADvshCzSEx8ywnevMXhoxT7Hnuo5wymUuC8i';

/** How far below the height at which it was seen a reorganisation can put a transaction. */
export const REORG_MARGIN_BLOCKS = 15;

export interface IndexLocation {
  address: string;
  /** No later than the block in which the index was deployed. */
  firstBlock: number;
}

export interface MarketLocation extends IndexLocation {
  deployment: Deployment;
}

/** Which credit file: there is one under each Market for each customer of each bank. */
export interface FilePlace {
  market: string;
  bank: string;
  subject: string;
}

export interface ChainLocation {
  domain: SigningDomain;
  /** The first of each is used until it fails. */
  nodes: Endpoint[];
  archives: Endpoint[];
  /** Creates and lists new offers. */
  market?: MarketLocation;
  /** Lists offers of version 1, which new ones are too until the network has a Market. */
  index?: IndexLocation;
  /** Any other token is shown by its address. */
  tokens?: KnownToken[];
}

/** As much of an `Operation` as says what it deployed. */
interface Deploying {
  stage: string;
  index?: string;
  blockHeight?: number;
}

/** Once the operation has created one. */
export function indexCreatedBy(operation: Deploying): IndexLocation | undefined {
  const { index: address, stage } = operation;
  if (address === undefined || stage !== 'included') return undefined;
  return { address, firstBlock: earliestBlockOf(operation) };
}

export function earliestBlockOf({ blockHeight = 1 }: Deploying): number {
  return Math.max(1, blockHeight - REORG_MARGIN_BLOCKS);
}

export function isSupported(networkId: string): boolean {
  return networkId !== 'zeko:mainnet';
}

/** Nodes and wallets name a network by its id, which is not the domain that it signs under. */
export function domainOf(networkId: string): SigningDomain {
  if (!isSupported(networkId)) {
    throw new OctaError(
      'network-unsupported',
      'Zeko mainnet signs under a domain of its own, for which OCTA has no contracts.',
    );
  }
  return networkId === 'mina:mainnet' ? 'mainnet' : 'testnet';
}
