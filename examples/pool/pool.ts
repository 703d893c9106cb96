/** A contract that lends. Its owner moves the money, and its own rule approves the requests. */
import { Bool, Int64, Provable, PublicKey, State, UInt32, UInt64, type DeployArgs } from 'o1js';
import {
  authorise,
  ContractParty,
  declareContract,
  LoanOffer,
  Market,
  NANO_PER_MINA,
  NewOffer,
  OfferRecord,
  Party,
  SLOTS_PER_DAY,
} from 'octa';

const FIRST_LIMIT_NANO = UInt64.from(100n * NANO_PER_MINA);
const LATER_LIMIT_NANO = UInt64.from(250n * NANO_PER_MINA);
/**
 * A loan repaid within a day costs nothing, so it must earn nothing. At 8% a year, this much
 * interest takes over three weeks on the first limit.
 */
const INTEREST_FOR_LATER_LIMIT_NANO = UInt64.from(NANO_PER_MINA / 2n);
/** The offer checks a statement's age only when the request is made. */
const SLOTS_TO_APPROVE = 7 * SLOTS_PER_DAY;
const SLOTS_TO_ACCEPT = 2 * SLOTS_PER_DAY;

export class Pool extends ContractParty {
  declare owner: State<PublicKey>;
  /** The address at which the pool publishes its one offer. */
  declare offer: State<PublicKey>;
  declare isPaused: State<Bool>;

  constructor(...args: ConstructorParameters<typeof ContractParty>) {
    super(...args);
    this.owner = State();
    this.offer = State();
    this.isPaused = State();
  }

  override async deploy(args: DeployArgs & { owner: PublicKey; offer: PublicKey }): Promise<void> {
    await super.deploy(args);
    this.owner.set(args.owner);
    this.offer.set(args.offer);
  }

  /** The owner chooses the Market and the terms, and pays the deposit. */
  async publish(market: PublicKey, offer: NewOffer): Promise<void> {
    this.offer.requireEquals(offer.address);
    this.payOwner(Int64.fromUnsigned(offer.depositNano).neg());
    await new Market(market).create(this.party, offer);
  }

  /**
   * Anyone may call this, usually the borrower: the rule decides. The offer pins `record` to the
   * chain, and holds only requests whose statements met its policy.
   */
  async approveSmall(subject: PublicKey, record: OfferRecord, slot: UInt32): Promise<void> {
    const { loansRepaidLate, totalInterestPaidNano, requestedNano, requestedSlot } = record.loan;
    this.isPaused.getAndRequireEquals().assertFalse('The pool is paused');
    loansRepaidLate.equals(UInt32.zero).assertTrue('This customer has repaid late');
    const hasEarnedMore = totalInterestPaidNano.greaterThanOrEqual(INTEREST_FOR_LATER_LIMIT_NANO);
    const limitNano = Provable.if(hasEarnedMore, LATER_LIMIT_NANO, FIRST_LIMIT_NANO);
    requestedNano.assertLessThanOrEqual(limitNano, 'The request is not small');

    // Without this, the caller could choose a deadline that never comes, or one that has passed.
    const lastSlot = slot.add(SLOTS_PER_DAY);
    this.currentSlot.requireBetween(slot, lastSlot);
    lastSlot.assertLessThanOrEqual(requestedSlot.add(SLOTS_TO_APPROVE), 'The request is too old');
    const deadline = slot.add(SLOTS_TO_ACCEPT);
    await this.ownOffer().approveLoan(this.party, subject, record, requestedNano, deadline);
  }

  /** Ends a request, or takes back an approval that is not yet accepted. */
  async reject(subject: PublicKey, record: OfferRecord): Promise<void> {
    this.payOwner(Int64.zero);
    await this.ownOffer().reject(this.party, subject, record);
  }

  /** Stops or resumes both new requests and the approval of those that are waiting. */
  async pause(isPaused: Bool): Promise<void> {
    this.payOwner(Int64.zero);
    this.isPaused.set(isPaused);
    await this.ownOffer().pause(this.party, isPaused);
  }

  /** Ends the offer for good, and pays the owner `withdrawNano`. Repayments still arrive. */
  async close(withdrawNano: UInt64): Promise<void> {
    this.payOwner(Int64.fromUnsigned(withdrawNano));
    await this.ownOffer().close(this.party, withdrawNano);
  }

  /** From the owner to the offer. */
  async topUp(amountNano: UInt64): Promise<void> {
    this.payOwner(Int64.fromUnsigned(amountNano).neg());
    await this.ownOffer().topUp(this.party, amountNano);
  }

  /** From the offer to the owner. Money that a method leaves unclaimed is anyone's to take. */
  async withdraw(amountNano: UInt64): Promise<void> {
    this.payOwner(Int64.fromUnsigned(amountNano));
    await this.ownOffer().withdraw(this.party, amountNano);
  }

  private ownOffer(): LoanOffer {
    return new LoanOffer(this.offer.getAndRequireEquals());
  }

  /** The owner signs, and the owner's balance changes by `paidNano`. */
  private payOwner(paidNano: Int64): void {
    authorise(this, Party.wallet(this.owner.getAndRequireEquals()), paidNano);
  }
}

declareContract(Pool, {
  name: 'Pool',
  state: { owner: PublicKey, offer: PublicKey, isPaused: Bool },
  methods: {
    publish: [PublicKey, NewOffer],
    approveSmall: [PublicKey, OfferRecord, UInt32],
    reject: [PublicKey, OfferRecord],
    pause: [Bool],
    close: [UInt64],
    topUp: [UInt64],
    withdraw: [UInt64],
  },
});
