/** A contract that borrows, on a statement that its owner's bank signed for its address. */
import { Int64, PublicKey, State, UInt32, UInt64, Unconstrained, type DeployArgs } from 'o1js';
import {
  authorise,
  ContractParty,
  declareContract,
  Loan,
  Party,
  RecordState,
  Slots,
  type CreditWitness,
} from 'octa';

export class Treasury extends ContractParty {
  declare owner: State<PublicKey>;

  constructor(...args: ConstructorParameters<typeof ContractParty>) {
    super(...args);
    this.owner = State();
  }

  /** The transaction must supply the deposit. */
  override async deploy(
    args: DeployArgs & { owner: PublicKey; depositNano: UInt64 },
  ): Promise<void> {
    await super.deploy(args);
    this.owner.set(args.owner);
    this.balance.addInPlace(args.depositNano);
  }

  /** The statement's subject signs too, as for any request. */
  async request(
    offer: PublicKey,
    record: RecordState,
    amountNano: UInt64,
    slots: Slots,
    witness: Unconstrained<CreditWitness>,
  ): Promise<void> {
    this.authoriseOwner();
    await new Loan(offer).requestLoan(this.party, record, amountNano, slots, witness);
  }

  /** Ends a request, or declines a question or an offer, so that the treasury can ask again. */
  async cancel(offer: PublicKey, subject: PublicKey, record: RecordState): Promise<void> {
    this.authoriseOwner();
    await new Loan(offer).cancel(this.party, subject, record);
  }

  /** The Loan only pays out. It is this contract that must take the money in. */
  async accept(
    offer: PublicKey,
    subject: PublicKey,
    record: RecordState,
    startSlot: UInt32,
  ): Promise<void> {
    this.authoriseOwner();
    this.balance.addInPlace(record.offeredNano);
    await new Loan(offer).accept(this.party, subject, record, startSlot);
  }

  async repay(
    offer: PublicKey,
    subject: PublicKey,
    record: RecordState,
    amountNano: UInt64,
    slots: Slots,
  ): Promise<void> {
    this.authoriseOwner();
    this.balance.subInPlace(amountNano);
    await new Loan(offer).repay(this.party, subject, record, amountNano, slots);
  }

  /** A negative amount is a deposit: an account that only proofs can access takes no payments. */
  async payOwner(paidNano: Int64): Promise<void> {
    this.authoriseOwner(paidNano);
    this.balance.subInPlace(paidNano);
  }

  private authoriseOwner(paidNano?: Int64): void {
    authorise(this, Party.wallet(this.owner.getAndRequireEquals()), paidNano);
  }
}

declareContract(Treasury, {
  name: 'Treasury',
  state: { owner: PublicKey },
  methods: {
    request: [PublicKey, RecordState, UInt64, Slots, Unconstrained.provable],
    cancel: [PublicKey, PublicKey, RecordState],
    accept: [PublicKey, PublicKey, RecordState, UInt32],
    repay: [PublicKey, PublicKey, RecordState, UInt64, Slots],
    payOwner: [Int64],
  },
});
