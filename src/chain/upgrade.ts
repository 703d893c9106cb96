/** The one thing that a deploy key can ever do: after a hard fork, install this release's contract. */
import { AccountUpdate, Field, Mina, PublicKey, UInt64 } from 'o1js';
import { TRANSACTION_VERSION } from '../contracts/layout/permissions.ts';
import { pinnedKey, type PinnedKey, type SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { requireFullSignature } from '../contracts/locked-contract.ts';
import { OctaError } from '../domain/errors.ts';
import type { KeyPair } from '../domain/keys.ts';
import { useOfflineChain } from './offline-chain.ts';
import { signCommand, type Command } from './command.ts';
import { domainOf } from './network.ts';
import { readContracts, readWallet, type ContractAccount } from './read/accounts.ts';
import { flawOf, offerIn } from './read/genuine.ts';
import { readStatus } from './read/status.ts';
import type { RecoveryFile } from './recovery-file.ts';
import { remindNodes, sendCommand } from './send.ts';
import type { Service } from './service.ts';
import { pause } from './timing.ts';

/** At the usual 15 s between looks, a quarter of an hour. */
const LOOKS_PER_REMINDER = 60;

export interface Upgrade {
  recovery: RecoveryFile;
  payer: KeyPair;
  feeNano: bigint;
  pollMs: number;
}

/** Resolves to the transaction's hash once the contract has the new key. It is safe to repeat. */
export async function upgrade(node: Service, plan: Upgrade): Promise<string> {
  const { recovery, payer } = plan;
  const { networkId } = await readStatus(node);
  if (networkId !== recovery.networkId) {
    const message = `This key is for ${recovery.networkId}, and the node is on ${networkId}.`;
    throw new OctaError('wrong-network', message);
  }
  const domain = domainOf(networkId);
  const key = pinnedKey(recovery.contract === 'offer' ? 'Loan' : 'LoanIndex', domain);
  const readContract = async (): Promise<ContractAccount | null | undefined> =>
    (await readContracts(node, [recovery.publicKey]))[0];
  assertUpgradable(await readContract(), key);

  const { nextNonce: nonce } = await readWallet(node, payer.publicKey);
  const command = await signedUpgrade(plan, key, nonce, domain);
  const hash = await sendCommand(node, command);
  for (let looks = 1; ; looks++) {
    const wallet = await readWallet(node, payer.publicKey);
    const isPending = wallet.nonce <= nonce && wallet.nextNonce > nonce;
    if (!isPending) break;
    if (looks % LOOKS_PER_REMINDER === 0) await remindNodes(node, command);
    await pause(plan.pollMs);
  }
  const after = await readContract();
  if (after && flawOf(after, key.circuit, domain) === undefined) return hash;
  const message = `The transaction ${hash} was dropped or failed. Run this again.`;
  throw new OctaError('upgrade-failed', message);
}

/** There is one chance, so it is not spent on a release that predates the fork or cannot read the state. */
function assertUpgradable(account: ContractAccount | null | undefined, key: PinnedKey): void {
  const lock = account?.permissions?.setVerificationKey;
  if (!account?.verificationKey || typeof lock !== 'object') {
    throw new OctaError('no-contract', 'There is no contract at the address of this key.');
  }
  if (lock.txnVersion >= TRANSACTION_VERSION) {
    throw new OctaError(
      'nothing-to-upgrade',
      'The contract is as new as this release. After a hard fork, use a release made for that fork.',
    );
  }
  const upgraded = {
    ...account,
    verificationKey: key,
    permissions: {
      ...account.permissions,
      setVerificationKey: { ...lock, txnVersion: TRANSACTION_VERSION },
    },
  };
  const flaw =
    key.circuit === 'Loan'
      ? offerIn(upgraded, key.domain)
      : flawOf(upgraded, key.circuit, key.domain);
  if (typeof flaw === 'string') {
    throw new OctaError('not-upgradable', `This release could not use the contract: ${flaw}.`);
  }
}

async function signedUpgrade(
  { recovery, payer, feeNano }: Upgrade,
  { data, hash }: PinnedKey,
  nonce: number,
  domain: SigningDomain,
): Promise<Command> {
  useOfflineChain(domain);
  const sender = PublicKey.fromBase58(payer.publicKey);
  const transaction = await Mina.transaction(
    { sender, nonce, fee: UInt64.from(feeNano) },
    async () => {
      const update = AccountUpdate.create(PublicKey.fromBase58(recovery.publicKey));
      update.account.verificationKey.set({ data, hash: Field(hash) });
      requireFullSignature(update);
    },
  );
  return [recovery, payer].reduce<Command>(
    (command, { privateKey }) => signCommand(command, privateKey, domain),
    JSON.parse(transaction.toJSON()),
  );
}
