/**
 * o1js's ledger (Mina's own transaction logic, compiled from OCaml), opened on accounts we give it.
 *
 * Its API can add only plain wallets, so a stored chain could be restored only by replaying all of
 * it. This file writes accounts into the ledger's memory instead. That leans on how the pinned o1js
 * lays values out, so each account is read back through the API and compared before it is used.
 */
import { Ledger } from 'o1js';
import { decodeAddress } from '../../domain/keys.ts';
import { decodeTokenId } from '../encodings.ts';
import { accountId, type Account } from '../state.ts';

/** A record or a variant: its tag, then its fields. `None` and the empty list are 0. */
type Block = [tag: number, ...fields: unknown[]];
type Zkapp = NonNullable<Account['zkapp']>;
type MlKey = Parameters<Ledger['addAccount']>[0];
export type AccountKey = Pick<Account, 'publicKey' | 'tokenId'>;

const AUTHORITIES = ['None', 'Either', 'Proof', 'Signature', 'Impossible'];
/** Where fields lie in an account, in its zkApp part, and in the ledger. */
const AT = { symbol: 3, balance: 4, nonce: 5, zkapp: 11, key: 2, accounts: 2, locations: 3 };

export function openLedger(accounts: Account[]): Ledger {
  const ledger = Ledger.create();
  // Each is added as a MINA account and then moved to its token. Moving the highest token first
  // keeps the ledger's search tree in order.
  const sorted = accounts.toSorted((a, b) => Number(tokenOf(b) - tokenOf(a)));
  for (const [location, account] of sorted.entries()) {
    ledger.addAccount(mlKey(account.publicKey), '0');
    const [id] = entriesOf(ledger, AT.locations).find(([, value]) => value === location)!;
    (id as Block)[2] = field(tokenOf(account));
    Object.assign(recordAt(ledger, location), toRecord(account));
  }
  for (const account of accounts) {
    const key = account.zkapp?.verificationKey;
    if (canonical(readAccount(ledger, account, key ? [key] : [])) !== canonical(account)) {
      throw new Error(`o1js's ledger did not take the account ${accountId(account)} as written.`);
    }
  }
  return ledger;
}

/** The ledger holds only the hash of a verification key, so its data comes from `knownKeys`. */
export function readAccount(
  ledger: Ledger,
  id: AccountKey,
  knownKeys: NonNullable<Zkapp['verificationKey']>[],
): Account | undefined {
  const [key, token] = [mlKey(id.publicKey), field(tokenOf(id))];
  const wanted = String([0, key, token]);
  const found = entriesOf(ledger, AT.locations).find(([each]) => String(each) === wanted);
  if (!found) return undefined;

  const zkapp = optional(recordAt(ledger, found[1] as number)[AT.zkapp]);
  const held = zkapp && optional(zkapp[AT.key]);
  if (!zkapp || !held) return ledger.getAccount(key, token);
  zkapp[AT.key] = 0;
  const account = ledger.getAccount(key, token)!;
  zkapp[AT.key] = some(held);
  const hash = String((held[2] as Block)[1]);
  account.zkapp!.verificationKey = knownKeys.find((known) => known.hash === hash)!;
  return account;
}

function toRecord(account: Account): Block {
  const { timing, permissions, zkapp } = account;
  const auth = (name: string): number => AUTHORITIES.indexOf(name);
  const { setVerificationKey } = permissions;
  return [
    0,
    mlKey(account.publicKey),
    field(tokenOf(account)),
    text(account.tokenSymbol),
    uint64(account.balance),
    uint32(account.nonce),
    field(account.receiptChainHash),
    account.delegate ? some(mlKey(account.delegate)) : 0,
    field(account.votingFor),
    timing.isTimed
      ? [
          0,
          uint64(timing.initialMinimumBalance),
          uint32(timing.cliffTime),
          uint64(timing.cliffAmount),
          uint32(timing.vestingPeriod),
          uint64(timing.vestingIncrement),
        ]
      : 0,
    [
      0,
      auth(permissions.editState),
      auth(permissions.access),
      auth(permissions.send),
      auth(permissions.receive),
      auth(permissions.setDelegate),
      auth(permissions.setPermissions),
      [0, auth(setVerificationKey.auth), uint32(setVerificationKey.txnVersion)],
      auth(permissions.setZkappUri),
      auth(permissions.editActionState),
      auth(permissions.setTokenSymbol),
      auth(permissions.incrementNonce),
      auth(permissions.setVotingFor),
      auth(permissions.setTiming),
    ],
    zkapp ? some(toZkappRecord(zkapp)) : 0,
  ];
}

function toZkappRecord(zkapp: Zkapp): Block {
  return [
    0,
    fieldList(zkapp.appState),
    zkapp.verificationKey ? some([0, 0, field(zkapp.verificationKey.hash)]) : 0,
    uint32(zkapp.zkappVersion),
    fieldList(zkapp.actionState),
    uint32(zkapp.lastActionSlot),
    Number(zkapp.provedState),
    text(zkapp.zkappUri),
  ];
}

function entriesOf(ledger: Ledger, map: number): [key: unknown, value: unknown][] {
  const walk = (tree: Block | 0): [unknown, unknown][] => {
    if (tree === 0) return [];
    if (tree[0] === 0) return [[tree[1], tree[2]]];
    return [...walk(tree[1] as Block), [tree[2], tree[3]], ...walk(tree[4] as Block)];
  };
  const contents = (ledger as unknown as { value: Block }).value[1] as Block;
  return walk((contents[map] as Block)[2] as Block);
}

function recordAt(ledger: Ledger, location: number): Block {
  return entriesOf(ledger, AT.accounts).find(([key]) => key === location)![1] as Block;
}

/** The classes of numbers and strings are private, so we take them from an account o1js made. */
function sampleAccount(balance = '0'): Block {
  const ledger = Ledger.create();
  ledger.addAccount([0, field(1n), 0], balance);
  return recordAt(ledger, 0);
}

function construct(position: number, ...args: unknown[]): unknown {
  return Reflect.construct((sampleAccount()[position] as object).constructor, args);
}

function uint64(value: string): unknown {
  return sampleAccount(value)[AT.balance];
}

function uint32(value: string): unknown {
  return construct(AT.nonce, Number(value));
}

function text(value: string): unknown {
  const bytes = new TextEncoder().encode(value);
  return construct(AT.symbol, 0, String.fromCharCode(...bytes), bytes.length);
}

function field(value: string | bigint): [0, bigint] {
  return [0, BigInt(value)];
}

function fieldList(values: string[]): Block | 0 {
  return values.reduceRight<Block | 0>((rest, value) => [0, field(value), rest], 0);
}

function mlKey(address: string): MlKey {
  const { x, isOdd } = decodeAddress(address);
  return [0, field(x), isOdd ? 1 : 0];
}

function tokenOf({ tokenId }: AccountKey): bigint {
  return decodeTokenId(tokenId)!;
}

function some(value: unknown): Block {
  return [0, value];
}

function optional(value: unknown): Block | undefined {
  return value === 0 ? undefined : ((value as Block)[1] as Block);
}

/** JSON that does not depend on the order of keys. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item) =>
    item?.constructor === Object ? Object.fromEntries(Object.entries(item).sort()) : item,
  );
}
