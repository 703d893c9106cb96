/** From an action to its unproved transaction. This needs o1js, and no network. */
import {
  Account,
  AccountUpdate,
  Bool,
  Field,
  Mina,
  PublicKey,
  UInt32,
  UInt64,
  Unconstrained,
} from 'o1js';
import { PackedPolicy } from '../../contracts/credit/policy.ts';
import { creditWitness } from '../../contracts/credit/witness.ts';
import { encodeOffer } from '../../contracts/v1/account-state.ts';
import {
  pinnedKey,
  type CircuitName,
  type SigningDomain,
} from '../../contracts/layout/pinned-keys.ts';
import { LoanIndex } from '../../contracts/v1/loan-index.ts';
import { Loan } from '../../contracts/v1/loan.ts';
import { RecordState, Slots, Terms } from '../../contracts/v1/state.ts';
import { requireFullSignature } from '../../contracts/locked-contract.ts';
import { Party } from '../../contracts/party.ts';
import { policyToMeet } from '../../domain/record.ts';
import { newAccountsOf, type Action, type Dealing, type ProvingJob } from '../actions.ts';
import { useOfflineChain } from '../offline-chain.ts';

/** Leaves o1js's active instance set for the job, as proving the result needs it. */
export async function buildTransaction(job: ProvingJob): Promise<Mina.Transaction<false, false>> {
  const { action, domain, nonce } = job;
  useOfflineChain(domain, accountsReadBy(action, domain));
  const sender = PublicKey.fromBase58(job.sender);
  const depositNano = action.kind === 'publish' ? action.depositNano : 0n;
  const costNano = depositNano + BigInt(newAccountsOf(action)) * job.accountCreationFeeNano;

  return Mina.transaction({ sender, nonce, fee: UInt64.from(job.feeNano) }, async () => {
    if (costNano > 0n) {
      const funding = AccountUpdate.create(sender);
      funding.balance.subInPlace(costNano);
      requireFullSignature(funding);
    }
    await call(action, Party.wallet(sender), domain);
  });
}

async function call(action: Action, caller: Party, domain: SigningDomain): Promise<void> {
  const key = PublicKey.fromBase58;
  if (action.kind === 'deploy-index') {
    const verificationKey = verificationKeyOf('LoanIndex', domain);
    return new LoanIndex(key(action.address)).deploy({ verificationKey });
  }
  if (action.kind === 'publish') {
    await new Loan(key(action.address)).deploy({
      verificationKey: verificationKeyOf('Loan', domain),
      terms: Terms.from(action.terms),
      depositNano: UInt64.from(action.depositNano),
    });
    if (action.index) await new LoanIndex(key(action.index)).register(caller, key(action.address));
    return;
  }

  const loan = new Loan(key(action.offer.address));
  const amountNano = UInt64.from('amountNano' in action ? action.amountNano : 0);
  const on = ({ subject, record }: Dealing): [Party, PublicKey, RecordState] => [
    caller,
    key(subject),
    RecordState.from(record),
  ];
  switch (action.kind) {
    case 'register':
      return new LoanIndex(key(action.index)).register(caller, loan.address);
    case 'top-up':
      return loan.topUp(caller, amountNano);
    case 'withdraw':
      return loan.withdraw(caller, amountNano);
    case 'close':
      return loan.close(caller, amountNano);
    case 'pause':
    case 'resume':
      return loan.pause(caller, Bool(action.kind === 'pause'));
    case 'request': {
      const { offer, record, statement, slots } = action;
      const witness = Unconstrained.from(creditWitness(statement, policyToMeet(offer, record)));
      const before = RecordState.from(record);
      return loan.requestLoan(caller, before, amountNano, Slots.of(slots), witness);
    }
    case 'ask-for-more':
      return loan.askForMore(...on(action), PackedPolicy.from(action.policy));
    case 'approve':
      return loan.approve(...on(action), amountNano, UInt32.from(action.deadlineSlot));
    case 'reject':
      return loan.reject(...on(action));
    case 'cancel':
      return loan.cancel(...on(action));
    case 'accept':
      return loan.accept(...on(action), UInt32.from(action.startSlot));
    case 'repay':
      return loan.repay(...on(action), amountNano, Slots.of(action.slots));
  }
}

function accountsReadBy(action: Action, domain: SigningDomain): Account[] {
  const contract = (circuit: CircuitName, address: string, state: bigint[] = []): Account => ({
    ...Account.empty(),
    publicKey: PublicKey.fromBase58(address),
    zkapp: {
      appState: state.map(Field),
      verificationKey: verificationKeyOf(circuit, domain),
    } as Account['zkapp'],
  });
  return [
    ...('offer' in action
      ? [contract('Loan', action.offer.address, encodeOffer(action.offer))]
      : []),
    ...('index' in action && action.index ? [contract('LoanIndex', action.index)] : []),
  ];
}

function verificationKeyOf(
  circuit: CircuitName,
  domain: SigningDomain,
): { data: string; hash: Field } {
  const { data, hash } = pinnedKey(circuit, domain);
  return { data, hash: Field(hash) };
}
