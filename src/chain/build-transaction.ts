/** From an action to its unproved transaction. This needs o1js, and no network. */
import { AccountUpdate, Mina, PublicKey, UInt64 } from 'o1js';
import { pinnedKey, type CircuitName } from '../contracts/layout/pinned-keys.ts';
import { requireFullSignature } from '../contracts/locked-contract.ts';
import { Party } from '../contracts/party.ts';
import { marketOf, newAccountsOf, type ProvingJob } from './actions.ts';
import { useOfflineChain, type KeyOf } from './offline-chain.ts';

/** Leaves o1js's active instance set for the job, as proving the result needs it. */
export async function buildTransaction(
  job: ProvingJob,
  keyOf: KeyOf = (circuit: CircuitName) => pinnedKey(circuit, job.domain),
): Promise<Mina.Transaction<false, false>> {
  const { action, domain, nonce } = job;
  // Nobody loads the circuits of a version that they do not use.
  const version = await (marketOf(action) ? import('./v2/calls.ts') : import('./v1/calls.ts'));
  useOfflineChain(domain, version.accountsReadBy(action, keyOf));
  const sender = PublicKey.fromBase58(job.sender);
  // A Market collects the deposit itself.
  const depositNano = action.kind === 'publish' && !marketOf(action) ? action.depositNano : 0n;
  const costNano = depositNano + BigInt(newAccountsOf(action)) * job.accountCreationFeeNano;

  return Mina.transaction({ sender, nonce, fee: UInt64.from(job.feeNano) }, async () => {
    if (costNano > 0n) {
      const funding = AccountUpdate.create(sender);
      funding.balance.subInPlace(costNano);
      requireFullSignature(funding);
    }
    await version.call(action, Party.wallet(sender), keyOf);
  });
}
