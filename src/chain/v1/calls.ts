/** An action as calls of version 1's contracts. */
import { Bool, PublicKey, UInt32, UInt64, Unconstrained, type Account } from 'o1js';
import { PackedPolicy } from '../../contracts/credit/policy.ts';
import { creditWitness } from '../../contracts/credit/witness.ts';
import { encodeOffer } from '../../contracts/v1/account-state.ts';
import { LoanIndex } from '../../contracts/v1/loan-index.ts';
import { Loan } from '../../contracts/v1/loan.ts';
import { RecordState, Slots, Terms } from '../../contracts/v1/state.ts';
import type { Party } from '../../contracts/party.ts';
import { policyToMeet } from '../../domain/record.ts';
import type { Action, Dealing } from '../actions.ts';
import { contractAccount, verificationKeyOf, type KeyOf } from '../offline-chain.ts';

export async function call(action: Action, caller: Party, keyOf: KeyOf): Promise<void> {
  const key = PublicKey.fromBase58;
  if (action.kind === 'deploy-index') {
    const verificationKey = verificationKeyOf(keyOf('LoanIndex'));
    return new LoanIndex(key(action.address)).deploy({ verificationKey });
  }
  if (action.kind === 'publish') {
    await new Loan(key(action.address)).deploy({
      verificationKey: verificationKeyOf(keyOf('Loan')),
      terms: Terms.from(action.terms),
      depositNano: UInt64.from(action.depositNano),
    });
    const index = indexOf(action);
    if (index) await new LoanIndex(key(index)).register(caller, key(action.address));
    return;
  }
  if (!('offer' in action)) throw needsMarket(action);

  const loan = new Loan(key(action.offer.address));
  const amountNano = UInt64.from('amountNano' in action ? action.amountNano : 0);
  const on = ({ subject, record }: Dealing): [Party, PublicKey, RecordState] => [
    caller,
    key(subject),
    RecordState.from(record),
  ];
  switch (action.kind) {
    case 'register':
      return new LoanIndex(key(action.index!)).register(caller, loan.address);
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
      if (!('startSlot' in action)) break;
      return loan.accept(...on(action), UInt32.from(action.startSlot));
    case 'repay':
      return loan.repay(...on(action), amountNano, Slots.of(action.slots));
  }
  throw needsMarket(action);
}

export function accountsReadBy(action: Action, keyOf: KeyOf): Account[] {
  const index = indexOf(action);
  const offers = 'offer' in action ? [action.offer] : [];
  return [
    ...offers.map((offer) => contractAccount(keyOf('Loan'), offer.address, encodeOffer(offer))),
    ...(index ? [contractAccount(keyOf('LoanIndex'), index)] : []),
  ];
}

function indexOf(action: Action): string | undefined {
  return 'index' in action ? action.index : undefined;
}

function needsMarket({ kind }: Action): Error {
  return new Error(`Only an offer that a Market made takes this form of ${kind}.`);
}
