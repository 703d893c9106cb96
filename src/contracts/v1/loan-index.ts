/** Where offers are announced. It holds no money and no state, and its events are only hints. */
import { PublicKey, Struct } from 'o1js';
import { declareContract, LockedContract } from '../locked-contract.ts';
import { authorise, Party } from '../party.ts';

export class Announcement extends Struct({ offer: PublicKey, announcer: PublicKey }) {}

export class LoanIndex extends LockedContract {
  override events = { registered: Announcement };

  /**
   * Proves: `caller` announces the address `offer`.
   * Assumes nothing of that address. A reader lists it only if it holds a genuine Loan whose lender
   * is the announcer, so nobody can list an offer that its lender keeps private.
   */
  async register(caller: Party, offer: PublicKey): Promise<void> {
    authorise(this, caller);
    this.emitEvent('registered', new Announcement({ offer, announcer: caller.address }));
  }
}

declareContract(LoanIndex, { name: 'LoanIndex', methods: { register: [Party, PublicKey] } });
