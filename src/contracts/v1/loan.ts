/**
 * One lender's offer. It holds the lender's MINA, and keeps each bank customer's dealings in a
 * record: an account at the customer's subject key, under this contract's own token. No borrower
 * writes the offer's state, so any number of them fit in one block.
 *
 * Every method takes the record as its caller saw it and makes all of it a precondition. All of
 * them assume terms that pass `assertValidTerms`; the deployer chooses those, and readers check.
 */
import {
  AccountUpdate,
  Bool,
  Int64,
  PublicKey,
  State,
  TokenId,
  UInt32,
  UInt64,
  Unconstrained,
  type DeployArgs,
} from 'o1js';
import { proveCredit } from '../credit/credit.ts';
import { PackedPolicy } from '../credit/policy.ts';
import type { CreditWitness } from '../credit/witness.ts';
import { FAILURES } from '../failures.ts';
import { RECORD_PERMISSIONS } from '../layout/permissions.ts';
import {
  declareContract,
  LockedContract,
  requireFullSignature,
  toPermissions,
} from '../locked-contract.ts';
import { authorise, Party } from '../party.ts';
import { isAt, RecordState, Slots, Terms } from './state.ts';
import * as step from './transitions.ts';

export class Loan extends LockedContract {
  declare terms: State<Terms>;
  declare isPaused: State<Bool>;
  declare isClosed: State<Bool>;

  /** The subject of each request: a hint for where records are. */
  override events = { requested: PublicKey };

  constructor(...args: ConstructorParameters<typeof LockedContract>) {
    super(...args);
    this.terms = State();
    this.isPaused = State();
    this.isClosed = State();
  }

  /** The transaction must supply the deposit and the fee for one new account. */
  override async deploy(args: DeployArgs & { terms: Terms; depositNano: UInt64 }): Promise<void> {
    await super.deploy(args);
    this.terms.set(args.terms);
    this.balance.addInPlace(args.depositNano);
  }

  /**
   * Proves: the offer is open, or only paused and this is an answer; `caller` holds a fresh
   * statement that meets the offer's policy, or else the lender's open question; and
   * the statement's subject signed, whose record takes the request.
   */
  async requestLoan(
    caller: Party,
    record: RecordState,
    amountNano: UInt64,
    slots: Slots,
    witness: Unconstrained<CreditWitness>,
  ): Promise<void> {
    const terms = this.terms.getAndRequireEquals();
    this.assertNotClosed();
    const isPaused = this.isPaused.getAndRequireEquals();
    isPaused.implies(isAt(record, 'more-asked')).assertTrue(FAILURES.paused);
    this.currentSlot.requireBetween(slots.from, slots.until);
    authorise(this, caller);

    const borrower = caller.address;
    const credit = proveCredit(step.policyToProve(record, terms), borrower, witness);
    const next = step.requested(record, terms, { borrower, amountNano, credit, slots });

    const update = this.writeRecord(credit.subject, record, next);
    update.account.permissions.set(toPermissions(RECORD_PERMISSIONS));
    requireFullSignature(update);
    this.emitEvent('requested', credit.subject);
  }

  /** Proves: the lender puts a further policy to a waiting request. */
  async askForMore(
    caller: Party,
    subject: PublicKey,
    record: RecordState,
    policy: PackedPolicy,
  ): Promise<void> {
    this.authoriseLender(caller);
    this.writeRecord(subject, record, step.askedForMore(record, policy));
  }

  /** Proves: the lender offers this very request the amount asked or less. No money is set aside. */
  // @ts-expect-error It hides o1js's helper of this name, which approves any child update.
  override async approve(
    caller: Party,
    subject: PublicKey,
    record: RecordState,
    amountNano: UInt64,
    deadlineSlot: UInt32,
  ): Promise<void> {
    this.authoriseLender(caller);
    this.assertNotClosed();
    this.writeRecord(subject, record, step.approved(record, amountNano, deadlineSlot));
  }

  /** Proves: the lender ends a request, or takes back an offer that is not yet accepted. */
  async reject(caller: Party, subject: PublicKey, record: RecordState): Promise<void> {
    this.authoriseLender(caller);
    this.writeRecord(subject, record, step.ended(record, 'rejected'));
  }

  /** Proves: the borrower ends their request, or declines a question or an offer. */
  async cancel(caller: Party, subject: PublicKey, record: RecordState): Promise<void> {
    this.authoriseBorrower(caller, record);
    this.writeRecord(subject, record, step.ended(record, 'cancelled'));
  }

  /** Proves: the borrower accepts this very offer by its deadline, and is paid just its amount. */
  async accept(
    caller: Party,
    subject: PublicKey,
    record: RecordState,
    startSlot: UInt32,
  ): Promise<void> {
    const terms = this.terms.getAndRequireEquals();
    this.assertNotClosed();
    this.currentSlot.requireBetween(startSlot, record.deadlineSlot);
    this.authoriseBorrower(caller, record, this.payOut(record.offeredNano));
    this.writeRecord(subject, record, step.accepted(record, terms, startSlot));
  }

  /** Proves: `caller` pays this contract, and the debt falls by as much. Works after closing too. */
  async repay(
    caller: Party,
    subject: PublicKey,
    record: RecordState,
    amountNano: UInt64,
    slots: Slots,
  ): Promise<void> {
    const terms = this.terms.getAndRequireEquals();
    this.currentSlot.requireBetween(slots.from, slots.until);
    authorise(this, caller, this.takeIn(amountNano));
    const payment = { payer: caller.address, amountNano, slots };
    this.writeRecord(subject, record, step.repaid(record, terms, payment));
  }

  /** Proves: the lender adds to an offer that is not closed. */
  async topUp(caller: Party, amountNano: UInt64): Promise<void> {
    this.assertNotClosed();
    this.authoriseLender(caller, this.takeIn(amountNano));
  }

  /** Proves: the lender takes MINA out. No state forbids it, so funds are never stranded. */
  async withdraw(caller: Party, amountNano: UInt64): Promise<void> {
    this.authoriseLender(caller, this.payOut(amountNano));
  }

  /** Proves: the lender stops or resumes new requests to an offer that is not closed. */
  async pause(caller: Party, isPaused: Bool): Promise<void> {
    this.assertNotClosed();
    this.authoriseLender(caller);
    this.isPaused.set(isPaused);
  }

  /** Proves: the lender ends the offer for good, and takes `withdrawNano` out. */
  async close(caller: Party, withdrawNano: UInt64): Promise<void> {
    this.authoriseLender(caller, this.payOut(withdrawNano));
    this.isPaused.set(Bool(false));
    this.isClosed.set(Bool(true));
  }

  private assertNotClosed(): void {
    this.isClosed.getAndRequireEquals().assertFalse(FAILURES.closed);
  }

  private authoriseLender(caller: Party, paid?: Int64): void {
    caller.address.equals(this.terms.getAndRequireEquals().lender).assertTrue(FAILURES.notLender);
    authorise(this, caller, paid);
  }

  private authoriseBorrower(caller: Party, record: RecordState, paid?: Int64): void {
    caller.address.equals(record.borrower).assertTrue(FAILURES.notBorrower);
    authorise(this, caller, paid);
  }

  /** Lowers this contract's balance, and returns the caller's side of the payment. */
  private payOut(amountNano: UInt64): Int64 {
    this.balance.subInPlace(amountNano);
    return Int64.fromUnsigned(amountNano);
  }

  /** Raises this contract's balance, and returns the caller's side of the payment. */
  private takeIn(amountNano: UInt64): Int64 {
    this.balance.addInPlace(amountNano);
    return Int64.fromUnsigned(amountNano).neg();
  }

  /**
   * Proves: the subject's record under this contract is `before`, and becomes `after` with the next
   * revision. This is the only update that the contract ever makes under its token.
   */
  private writeRecord(subject: PublicKey, before: RecordState, after: RecordState): AccountUpdate {
    const update = AccountUpdate.create(subject);
    update.label = 'record';
    update.body.tokenId = TokenId.derive(this.address, this.tokenId);
    update.body.mayUseToken = AccountUpdate.MayUseToken.ParentsOwnToken;
    RecordState.toFields(before).forEach((field, i) =>
      AccountUpdate.assertEquals(update.body.preconditions.account.state[i]!, field),
    );
    RecordState.toFields({ ...after, revision: before.revision.add(1) }).forEach((field, i) =>
      AccountUpdate.setValue(update.update.appState[i]!, field),
    );
    return update;
  }
}

declareContract(Loan, {
  name: 'Loan',
  state: { terms: Terms, isPaused: Bool, isClosed: Bool },
  methods: {
    requestLoan: [Party, RecordState, UInt64, Slots, Unconstrained.provable],
    askForMore: [Party, PublicKey, RecordState, PackedPolicy],
    approve: [Party, PublicKey, RecordState, UInt64, UInt32],
    reject: [Party, PublicKey, RecordState],
    cancel: [Party, PublicKey, RecordState],
    accept: [Party, PublicKey, RecordState, UInt32],
    repay: [Party, PublicKey, RecordState, UInt64, Slots],
    topUp: [Party, UInt64],
    withdraw: [Party, UInt64],
    pause: [Party, Bool],
    close: [Party, UInt64],
  },
});
