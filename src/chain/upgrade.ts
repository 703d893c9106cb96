/** The one thing that a deploy key can ever do: after a hard fork, install this release's contract. */
import { AccountUpdate, Mina, PublicKey, TokenId, UInt64, type Field } from 'o1js';
import { TRANSACTION_VERSION } from '../contracts/layout/permissions.ts';
import { pinnedKey } from '../contracts/layout/pinned-keys.ts';
import type { CircuitName, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { recordTokenId } from '../contracts/layout/record-token.ts';
import { requireFullSignature } from '../contracts/locked-contract.ts';
import { OctaError } from '../domain/errors.ts';
import type { KeyPair } from '../domain/keys.ts';
import type { Offer } from '../domain/offer.ts';
import { signCommand, type Command } from './command.ts';
import { domainOf } from './network.ts';
import { contractAccount, useOfflineChain, verificationKeyOf } from './offline-chain.ts';
import { check } from './quote/checks.ts';
import { readContracts, readWallet, type ContractAccount } from './read/accounts.ts';
import { flawOf } from './read/genuine.ts';
import { readStatus } from './read/status.ts';
import { assertMovable, readToken } from './read/tokens.ts';
import type { RecoveryFile } from './recovery-file.ts';
import { remindNodes, sendCommand } from './send.ts';
import type { Service } from './service.ts';
import { pause } from './timing.ts';
import { OFFER_LAYOUTS } from './versions.ts';

/** At the usual 15 s between looks, a quarter of an hour. */
const LOOKS_PER_REMINDER = 60;

export interface Upgrade {
  recovery: RecoveryFile;
  payer: KeyPair;
  feeNano: bigint;
  pollMs: number;
  /** Compiles the standard's token, whose proof approves the change to a Vault. */
  compileToken(domain: SigningDomain): Promise<void>;
}

export interface Upgraded {
  transactionHash: string;
  /** What the lender must do next, as a sentence. */
  warning?: string;
}

/** An account at the deploy key's address, and the circuit that it is to run. */
interface Target {
  circuit: CircuitName;
  /** For a Vault. */
  token?: string;
}

type OfferState = Pick<Offer, 'market' | 'token' | 'status'>;

const NEW_MARKET =
  'A Market is not upgraded: after a hard fork its deploy key could rewrite credit files unseen. Create a new one with octa deploy-market. Loans from its offers are repaid without it.';
const CLOSE_IT =
  "Close this offer now, and publish a new one on the network's new Market. Until it is closed, whoever holds the old Market's deploy key can take loans that you have approved, and skip the cap on open loans. Repayments still arrive after closing.";

/** Resolves once the contract, and its Vault if it has one, have the new keys. It is safe to repeat. */
export async function upgrade(node: Service, plan: Upgrade): Promise<Upgraded> {
  const { recovery } = plan;
  check(recovery.contract !== 'market', 'not-upgradable', NEW_MARKET);
  const { networkId } = await readStatus(node);
  check(
    networkId === recovery.networkId,
    'wrong-network',
    `This key is for ${recovery.networkId}, and the node is on ${networkId}.`,
  );
  const domain = domainOf(networkId);
  const read = async ({ token }: Pick<Target, 'token'> = {}): Promise<ContractAccount> => {
    const tokenId = token && recordTokenId(token);
    const [account] = await readContracts(node, [recovery.publicKey], tokenId);
    const message = 'There is no contract at the address of this key.';
    check(account?.verificationKey != null, 'no-contract', message);
    return account;
  };

  const { circuit, offer } = contractIn(await read(), recovery);
  const token = offer?.token;
  const all: Target[] = token ? [{ circuit }, { circuit: 'Vault', token }] : [{ circuit }];
  const targets: Target[] = [];
  for (const target of all) if (isDue(await read(target), target, domain)) targets.push(target);
  check(
    targets.length > 0,
    'nothing-to-upgrade',
    'The contract is as new as this release. After a hard fork, use a release made for that fork.',
  );
  if (targets.at(-1)!.token) await assertTokenReady(node, token!, domain);

  const command = await provedUpgrade(plan, targets, domain);
  const transactionHash = await sendAndWait(node, command, plan, domain);
  for (const target of targets) {
    check(
      flawOf(await read(target), target.circuit, domain) === undefined,
      'upgrade-failed',
      `The transaction ${transactionHash} was dropped or failed. Run this again.`,
    );
  }
  const mayPayOut = offer?.market !== undefined && offer.status !== 'closed';
  return { transactionHash, ...(mayPayOut && { warning: CLOSE_IT }) };
}

/** An offer's old key may be unknown to this release, so its state says which version it is of. */
function contractIn(
  { zkappState }: ContractAccount,
  { contract }: RecoveryFile,
): { circuit: CircuitName; offer?: OfferState } {
  if (contract === 'index') return { circuit: 'LoanIndex' };
  for (const { circuit, decodeOffer } of OFFER_LAYOUTS) {
    const offer = decodeOffer(zkappState ?? []);
    if (offer) return { circuit, offer };
  }
  throw notUpgradable('contract', 'its state is not one that an offer can have');
}

/** There is one chance, so it is not spent on a release that predates the fork or cannot use the result. */
function isDue(account: ContractAccount, { circuit }: Target, domain: SigningDomain): boolean {
  const lock = account.permissions?.setVerificationKey;
  if (typeof lock !== 'object' || lock.txnVersion >= TRANSACTION_VERSION) {
    // Anyone may touch a Vault, and the first update after a fork locks it with the key that it has.
    if (circuit !== 'Vault' || flawOf(account, circuit, domain) === undefined) return false;
    throw notUpgradable('vault', 'an update since the fork has locked it again, with another key');
  }
  const setVerificationKey = { ...lock, txnVersion: TRANSACTION_VERSION };
  const upgraded = {
    ...account,
    verificationKey: pinnedKey(circuit, domain),
    permissions: { ...account.permissions, setVerificationKey },
  };
  const flaw = flawOf(upgraded, circuit, domain);
  if (flaw !== undefined) throw notUpgradable(circuit === 'Vault' ? 'vault' : 'contract', flaw);
  return true;
}

async function assertTokenReady(
  node: Service,
  token: string,
  domain: SigningDomain,
): Promise<void> {
  const [owner] = await readContracts(node, [token]);
  const lock = owner?.permissions?.setVerificationKey;
  check(
    typeof lock !== 'object' || lock.txnVersion >= TRANSACTION_VERSION,
    'token-not-upgraded',
    "The offer's vault can change only with its token's approval, and the issuer has not upgraded the token yet. Nothing was sent.",
  );
  assertMovable(await readToken({ node, domain, tokens: [] }, token));
}

async function provedUpgrade(
  { recovery, payer, feeNano, compileToken }: Upgrade,
  targets: Target[],
  domain: SigningDomain,
): Promise<Command> {
  const token = targets.at(-1)!.token;
  if (token) await compileToken(domain);
  useOfflineChain(
    domain,
    token ? [contractAccount(pinnedKey('FungibleToken', domain), token)] : [],
  );
  const install = (circuit: CircuitName, tokenId?: Field): AccountUpdate => {
    const update = AccountUpdate.create(PublicKey.fromBase58(recovery.publicKey), tokenId);
    update.account.verificationKey.set(verificationKeyOf(pinnedKey(circuit, domain)));
    requireFullSignature(update);
    return update;
  };
  const sender = PublicKey.fromBase58(payer.publicKey);
  const payment = { sender, nonce: 0, fee: UInt64.from(feeNano) };
  const transaction = await Mina.transaction(payment, async () => {
    for (const { circuit, token } of targets) {
      if (token === undefined) {
        install(circuit);
        continue;
      }
      const { moveToken } = await import('./v2/token-calls.ts');
      const owner = PublicKey.fromBase58(token);
      await moveToken(owner, install(circuit, TokenId.derive(owner)));
    }
  });
  return JSON.parse((await transaction.prove()).toJSON());
}

/** Resolves to its hash once it has left the pool, into a block or not. */
async function sendAndWait(
  node: Service,
  proved: Command,
  { recovery, payer, pollMs }: Upgrade,
  domain: SigningDomain,
): Promise<string> {
  const { nextNonce: nonce } = await readWallet(node, payer.publicKey);
  proved.feePayer.body.nonce = String(nonce);
  const command = [recovery, payer].reduce(
    (signed, { privateKey }) => signCommand(signed, privateKey, domain),
    proved,
  );
  const hash = await sendCommand(node, command);
  for (let looks = 1; ; looks++) {
    const wallet = await readWallet(node, payer.publicKey);
    if (wallet.nonce > nonce || wallet.nextNonce <= nonce) return hash;
    if (looks % LOOKS_PER_REMINDER === 0) await remindNodes(node, command);
    await pause(pollMs);
  }
}

function notUpgradable(what: string, flaw: string): OctaError {
  return new OctaError('not-upgradable', `This release could not use the ${what}: ${flaw}.`);
}
