/** A contract that borrows, on a statement that its owner's bank signed for its address. */
import { Int64, PublicKey, State, UInt64, type DeployArgs } from 'o1js';
import {
  authorise,
  ContractParty,
  declareContract,
  FileState,
  LoanOffer,
  Market,
  OfferCall,
  OfferRecord,
  Party,
  Slots,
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

  /**
   * `call` is an instant offer's `borrow`, in this contract's name. The Market only pays out: it is
   * this contract that must take the money in.
   */
  async takeLoan(market: PublicKey, call: OfferCall, file: FileState): Promise<void> {
    this.authoriseOwner();
    this.balance.addInPlace(call.notice.paidOutNano);
    await new Market(market).payOut(this.party, call, file);
  }

  async repay(
    offer: PublicKey,
    subject: PublicKey,
    record: OfferRecord,
    amountNano: UInt64,
    slots: Slots,
  ): Promise<void> {
    this.authoriseOwner();
    this.balance.subInPlace(amountNano);
    await new LoanOffer(offer).repay(this.party, subject, record, amountNano, slots);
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
    takeLoan: [PublicKey, OfferCall, FileState],
    repay: [PublicKey, PublicKey, OfferRecord, UInt64, Slots],
    payOwner: [Int64],
  },
});
