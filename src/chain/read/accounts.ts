/** Accounts from the node, many to a request. */
import * as z from 'zod/mini';
import { LOCKED_PERMISSIONS } from '../../contracts/layout/permissions.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../../contracts/layout/record-token.ts';
import type { Service } from '../service.ts';
import { big, count } from './shapes.ts';

const BATCH_SIZE = 100;

const permissionFields = Object.keys(LOCKED_PERMISSIONS).map((name) =>
  name === 'setVerificationKey' ? `${name} { auth txnVersion }` : name,
);
const STATE = `publicKey tokenId zkappState permissions { ${permissionFields.join(' ')} }`;
const CONTRACT = `${STATE} balance { total } verificationKey { hash }
  timing { initialMinimumBalance }`;

const stateShape = z.object({
  publicKey: z.string(),
  tokenId: z.string(),
  zkappState: z.nullable(z.array(big)),
  permissions: z.nullable(
    z.record(z.string(), z.union([z.string(), z.object({ auth: z.string(), txnVersion: count })])),
  ),
});
const contractShape = z.extend(stateShape, {
  balance: z.object({ total: big }),
  verificationKey: z.nullable(z.object({ hash: z.string() })),
  timing: z.object({ initialMinimumBalance: z.nullable(big) }),
});

const markShape = z.object({ balance: z.object({ total: big }), receiptChainHash: z.string() });

type Mark = z.infer<typeof markShape>;
export type StateAccount = z.infer<typeof stateShape>;
export type ContractAccount = z.infer<typeof contractShape>;

export interface WalletAccount {
  exists: boolean;
  /** Without what is still vesting. */
  spendableNano: bigint;
  nonce: number;
  /** The nonce after the transactions that wait in this node's pool. */
  nextNonce: number;
}

/** One token for all of the addresses, or one for each. */
type Under = string | string[];

export function readContracts(
  node: Service,
  addresses: string[],
  under: Under = MINA_TOKEN_ID,
): Promise<(ContractAccount | null)[]> {
  const field = accountUnder(under);
  const shape = z.nullable(contractShape);
  return readBatched(node, { field, keyType: 'PublicKey', select: CONTRACT, shape }, addresses);
}

/** For tokens that some account holds. Each has an owner, so a node that names none is not believed. */
export function readTokenOwners(node: Service, tokenIds: string[]): Promise<ContractAccount[]> {
  const field: Field = (key) => `tokenOwner(tokenId: ${key})`;
  const shape = contractShape;
  return readBatched(node, { field, keyType: 'TokenId', select: CONTRACT, shape }, tokenIds);
}

/** Each address's account under one token. */
export function readStates(
  node: Service,
  addresses: string[],
  tokenId: string,
): Promise<(StateAccount | null)[]> {
  const field = accountUnder(tokenId);
  const shape = z.nullable(stateShape);
  return readBatched(node, { field, keyType: 'PublicKey', select: STATE, shape }, addresses);
}

/** All that is read of a badge or a seal. */
export function readMarks(
  node: Service,
  addresses: string[],
  under: Under,
): Promise<(Mark | null)[]> {
  const select = 'balance { total } receiptChainHash';
  const lookup = { field: accountUnder(under), keyType: 'PublicKey', select };
  return readBatched(node, { ...lookup, shape: z.nullable(markShape) }, addresses);
}

/** Each address's accounts under all tokens. */
export function readAccountsOf(node: Service, addresses: string[]): Promise<StateAccount[][]> {
  const field: Field = (key) => `accounts(publicKey: ${key})`;
  const shape = z.array(stateShape);
  return readBatched(node, { field, keyType: 'PublicKey', select: STATE, shape }, addresses);
}

/** Tried once at each node: it walks the whole ledger, so a public node may refuse it or take too long. */
export async function readTokenAccounts(node: Service, tokenId: string): Promise<StateAccount[]> {
  const query = `query Records($tokenId: TokenId!) { tokenAccounts(tokenId: $tokenId) { ${STATE} } }`;
  const shape = z.object({ tokenAccounts: z.array(stateShape) });
  return (await node.read({ query, variables: { tokenId } }, shape, 1)).tokenAccounts;
}

const WALLET = `query Wallet($address: PublicKey!, $token: TokenId) {
  account(publicKey: $address, token: $token) { nonce inferredNonce balance { total liquid } }
}`;

const walletShape = z.object({
  account: z.nullable(
    z.object({
      nonce: count,
      inferredNonce: z.nullable(count),
      balance: z.object({ total: big, liquid: z.nullable(big) }),
    }),
  ),
});

/** In MINA, or in the token at that address. An account that does not exist reads as an empty one. */
export async function readWallet(
  node: Service,
  address: string,
  token?: string,
): Promise<WalletAccount> {
  const variables = { address, token: token && recordTokenId(token) };
  const { account } = await node.read({ query: WALLET, variables }, walletShape);
  if (account === null) return { exists: false, spendableNano: 0n, nonce: 0, nextNonce: 0 };
  const { balance, nonce, inferredNonce } = account;
  return {
    exists: true,
    spendableNano: balance.liquid ?? balance.total,
    nonce,
    nextNonce: Math.max(nonce, inferredNonce ?? 0),
  };
}

/** A root field, given the variable that holds its key and that key's place in the list. */
type Field = (key: string, place: number) => string;

function accountUnder(under: Under): Field {
  return (key, place) => {
    const tokenId = typeof under === 'string' ? under : under[place];
    return `account(publicKey: ${key}, token: ${JSON.stringify(tokenId)})`;
  };
}

interface Lookup<T> {
  field: Field;
  keyType: string;
  select: string;
  shape: z.ZodMiniType<T>;
}

/** One request after another: public nodes limit bursts, and the page gets to breathe between. */
async function readBatched<T>(node: Service, lookup: Lookup<T>, keys: string[]): Promise<T[]> {
  const results: T[] = [];
  for (let start = 0; start < keys.length; start += BATCH_SIZE) {
    const batch = keys.slice(start, start + BATCH_SIZE);
    const variables = Object.fromEntries(batch.map((key, i) => [`k${i}`, key]));
    const names = Object.keys(variables);
    const query = `query Accounts(${names.map((name) => `$${name}: ${lookup.keyType}!`).join(' ')}) {
      ${names.map((name, i) => `${name}: ${lookup.field(`$${name}`, start + i)} { ...Fields }`).join(' ')}
    } fragment Fields on Account { ${lookup.select} }`;
    const shape = z.object(Object.fromEntries(names.map((name) => [name, lookup.shape])));
    const answer = await node.read({ query, variables }, shape);
    results.push(...names.map((name) => answer[name] as T));
  }
  return results;
}
