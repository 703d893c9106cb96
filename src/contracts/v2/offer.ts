/**
 * One lender's offer, as a Market creates it. It holds the lender's MINA, or directs the Vault
 * that holds the lender's tokens, and keeps each customer's record under its own token, whose
 * permission it passes to nobody. No borrower writes the offer's state, so any number fit a block.
 *
 * `borrow` and `accept` work only inside `Market.payOut`, which has the borrower authorise them and
 * writes the credit file. No other method involves the Market. All assume `assertValidPlan`.
 */
import { AccountUpdate, Bool, Int64, Provable, PublicKey, State, TokenId } from 'o1js';
import { UInt32, UInt64, Unconstrained } from 'o1js';
import { proveFurther } from '../credit/credit.ts';
import { PackedPolicy } from '../credit/policy.ts';
import { FAILURES as V1_FAILURES } from '../failures.ts';
import { RECORD_PERMISSIONS } from '../layout/permissions.ts';
import { isAt, RecordState, Slots, Terms } from '../v1/state.ts';
import * as v1 from '../v1/transitions.ts';
import {
  declareContract,
  LockedContract,
  requireFullSignature,
  toPermissions,
} from '../locked-contract.ts';
import { authorise, Party } from '../party.ts';
import { proveCertifiedCredit, type CertifiedWitness } from './certified-credit.ts';
import { FAILURES } from './failures.ts';
import { BADGE_PERMISSIONS } from './layout/permissions.ts';
import { Notice } from './notice.ts';
import { collect, pay } from './payments.ts';
import { inMina, isInstant, lendsToken, OfferRecord, Plan } from './state.ts';
import { recordFields, tokenIdOf } from './state.ts';
import * as step from './transitions.ts';
import { rewrite, underHeldToken } from './updates.ts';

/**
 * What an applicant brings. The record is here, and not an argument of its own, because hashing
 * arguments takes rows that these methods lack. The chain pins it all the same.
 */
export interface Application extends CertifiedWitness {
  record: OfferRecord;
}

export class LoanOffer extends LockedContract {
  declare terms: State<Terms>;
  declare isPaused: State<Bool>;
  declare isClosed: State<Bool>;
  declare isListed: State<Bool>;
  declare plan: State<Plan>;

  override events = { notice: Notice };

  constructor(...args: ConstructorParameters<typeof LockedContract>) {
    super(...args);
    this.terms = State();
    this.isPaused = State();
    this.isClosed = State();
    this.isListed = State();
    this.plan = State();
  }

  /**
   * Proves: the offer is instant and open; `borrower` holds a fresh statement that meets its policy;
   * the amount is within the customer's limit; and it is paid out, as `payOut` describes.
   */
  async borrow(
    borrower: PublicKey,
    amountNano: UInt64,
    slots: Slots,
    application: Unconstrained<Application>,
  ): Promise<void> {
    const plan = this.plan.getAndRequireEquals();
    isInstant(plan).assertTrue(FAILURES.notInstant);
    this.assertNotPaused();
    const { terms, record, credit, next } = this.apply(borrower, amountNano, slots, application);
    const lent = step.accepted(step.approvedByLimit(next, plan, slots), terms, plan, slots);
    // A request, its approval and its acceptance: three revisions, as if they had come one by one.
    this.claimRecord(this.writeRecord(credit.subject, record, lent, 3));
    this.payOut(plan, credit.subject, lent);
  }

  /**
   * Proves: the offer is approved by hand and open; and `caller` asks for a loan, and holds a fresh
   * statement that meets its policy.
   */
  async requestLoan(
    caller: Party,
    amountNano: UInt64,
    slots: Slots,
    application: Unconstrained<Application>,
  ): Promise<void> {
    isInstant(this.plan.getAndRequireEquals()).assertFalse(FAILURES.onlyInstant);
    this.assertNotPaused();
    authorise(this, caller);
    const { record, credit, next } = this.apply(caller.address, amountNano, slots, application);
    isAt(record.loan, 'more-asked').assertFalse(FAILURES.questionOpen);
    this.claimRecord(this.writeRecord(credit.subject, record, next));
    this.emitEvent('notice', Notice.of(credit.subject, next.loan));
  }

  /**
   * Proves: the lender has a question open to `caller`, and one fresh statement meets both that
   * and the offer's policy. Works while the offer is paused.
   */
  async answer(
    caller: Party,
    amountNano: UInt64,
    slots: Slots,
    application: Unconstrained<Application>,
  ): Promise<void> {
    authorise(this, caller);
    const applied = this.apply(caller.address, amountNano, slots, application);
    const { terms, record, credit, next } = applied;
    isAt(record.loan, 'more-asked').assertTrue(FAILURES.noQuestion);
    const paidMonths = (): boolean[] => application.get().questionPaidMonths;
    const freshThroughDay = proveFurther(credit, record.loan.extraPolicy, paidMonths);
    step.assertLandsBy(freshThroughDay, terms, slots, V1_FAILURES.stale);
    this.claimRecord(this.writeRecord(credit.subject, record, next));
  }

  /** Proves: the lender puts a further policy to a waiting request. */
  async askForMore(
    caller: Party,
    subject: PublicKey,
    record: OfferRecord,
    policy: PackedPolicy,
  ): Promise<void> {
    authorise(this, this.asLender(caller));
    this.writeLoan(subject, record, v1.askedForMore(record.loan, policy));
  }

  /** Proves: the lender offers this very request the amount asked or less. No money is set aside. */
  async approveLoan(
    caller: Party,
    subject: PublicKey,
    record: OfferRecord,
    amountNano: UInt64,
    deadlineSlot: UInt32,
  ): Promise<void> {
    authorise(this, this.asLender(caller));
    this.assertNotClosed();
    this.writeLoan(subject, record, v1.approved(record.loan, amountNano, deadlineSlot));
  }

  /** Proves: the lender ends a request, or takes back an offer that is not yet accepted. */
  async reject(caller: Party, subject: PublicKey, record: OfferRecord): Promise<void> {
    authorise(this, this.asLender(caller));
    this.writeLoan(subject, record, v1.ended(record.loan, 'rejected'));
  }

  /** Proves: the borrower ends their request, or declines a question or an offer. */
  async cancel(caller: Party, subject: PublicKey, record: OfferRecord): Promise<void> {
    caller.address.equals(record.loan.borrower).assertTrue(V1_FAILURES.notBorrower);
    authorise(this, caller);
    this.writeLoan(subject, record, v1.ended(record.loan, 'cancelled'));
  }

  /** Proves: just what the lender offered is paid out by its deadline, as `payOut` describes. */
  async accept(subject: PublicKey, record: OfferRecord, slots: Slots): Promise<void> {
    const plan = this.plan.getAndRequireEquals();
    this.assertNotClosed();
    this.currentSlot.requireBetween(slots.from, slots.until);
    const lent = step.accepted(record, this.terms.getAndRequireEquals(), plan, slots);
    this.writeRecord(subject, record, lent);
    this.payOut(plan, subject, lent);
  }

  /** Proves: `caller` pays the offer, and the debt falls by as much. Works after closing too. */
  async repay(
    caller: Party,
    subject: PublicKey,
    record: OfferRecord,
    amountNano: UInt64,
    slots: Slots,
  ): Promise<void> {
    const [terms, plan] = [this.terms.getAndRequireEquals(), this.plan.getAndRequireEquals()];
    this.currentSlot.requireBetween(slots.from, slots.until);
    this.takeIn(plan, caller, amountNano);
    const payment = { payer: caller.address, amountNano, slots };
    this.writeRecord(subject, record, step.repaid(record, terms, plan, payment));
  }

  /** Proves: the notice says what this record holds now. Anyone may ask, so it creates none. */
  async report(subject: PublicKey, record: OfferRecord): Promise<void> {
    const read = rewrite(this, subject, recordFields(record), []);
    read.account.isNew.requireEquals(Bool(false));
    this.emitEvent('notice', Notice.of(subject, record.loan));
  }

  /** Proves: the lender adds to an offer that is not closed. */
  async topUp(caller: Party, amountNano: UInt64): Promise<void> {
    this.assertNotClosed();
    this.takeIn(this.plan.getAndRequireEquals(), this.asLender(caller), amountNano);
  }

  /** Proves: the lender takes money out. No state forbids it, so funds are never stranded. */
  async withdraw(caller: Party, amountNano: UInt64): Promise<void> {
    this.payLender(caller, amountNano);
  }

  /** Proves: the lender stops or resumes new loans and requests, on an offer that is not closed. */
  async pause(caller: Party, isPaused: Bool): Promise<void> {
    this.assertNotClosed();
    authorise(this, this.asLender(caller));
    this.isPaused.set(isPaused);
  }

  /** Proves: the lender wants the offer advertised from now on. */
  async list(caller: Party): Promise<void> {
    authorise(this, this.asLender(caller));
    this.isListed.set(Bool(true));
  }

  /** Proves: the lender ends the offer for good, and takes `withdrawNano` out. */
  async close(caller: Party, withdrawNano: UInt64): Promise<void> {
    this.payLender(caller, withdrawNano);
    this.isPaused.set(Bool(false));
    this.isClosed.set(Bool(true));
  }

  private assertNotClosed(): void {
    this.isClosed.getAndRequireEquals().assertFalse(V1_FAILURES.closed);
  }

  private assertNotPaused(): void {
    this.isPaused.getAndRequireEquals().assertFalse(V1_FAILURES.paused);
  }

  /** Proves: `caller` names the lender. It must still authorise the call. */
  private asLender(caller: Party): Party {
    const { lender } = this.terms.getAndRequireEquals();
    caller.address.equals(lender).assertTrue(V1_FAILURES.notLender);
    return caller;
  }

  /** Proves: the offer is not closed, and `next` is the record with this applicant's request. */
  private apply(
    borrower: PublicKey,
    amountNano: UInt64,
    slots: Slots,
    application: Unconstrained<Application>,
  ): { terms: Terms; record: OfferRecord; credit: step.Request['credit']; next: OfferRecord } {
    const terms = this.terms.getAndRequireEquals();
    this.assertNotClosed();
    this.currentSlot.requireBetween(slots.from, slots.until);
    const record = Provable.witness(OfferRecord, () => application.get().record);
    const credit = proveCertifiedCredit(terms.policy, borrower, application);
    const next = step.requested(record, terms, { borrower, amountNano, credit, slots });
    return { terms, record, credit, next };
  }

  /**
   * Proves: the new loan's amount leaves the offer; the call's parent is the offer's Market, for
   * nobody else can reach the badge; and that Market made this offer, for the badge exists.
   *
   * A Market's deploy key can replace it after a hard fork. Permissions name Mina's transaction
   * version, and Mina refuses to set those of an older one. So setting the badge's again stops
   * every payout at that same fork, even if the lender unlocks the offer with its old key.
   */
  private payOut(plan: Plan, subject: PublicKey, { loan }: OfferRecord): void {
    this.self.body.mayUseToken = AccountUpdate.MayUseToken.ParentsOwnToken;
    const badge = underHeldToken(AccountUpdate.create(this.address), TokenId.derive(plan.market));
    badge.account.balance.requireEquals(UInt64.one);
    badge.account.permissions.set(toPermissions(BADGE_PERMISSIONS));
    this.release(plan, Notice.of(subject, loan, loan.principalNano));
  }

  /** Proves: the lender is paid. Taking nothing involves no token, which its issuer might pause. */
  private payLender(caller: Party, amountNano: UInt64): void {
    const plan = this.plan.getAndRequireEquals();
    const tokenId = Provable.if(amountNano.value.equals(0), TokenId.default, tokenIdOf(plan));
    pay(this, this.asLender(caller), tokenId, amountNano);
    this.release(plan, { ...Notice.empty(), paidOutNano: amountNano });
  }

  /** Proves: the notice's amount leaves this account in MINA, or else may leave the Vault. */
  private release(plan: Plan, notice: Notice): void {
    this.self.balanceChange = Int64.fromUnsigned(inMina(plan, notice.paidOutNano)).neg();
    this.emitEvent('notice', notice);
  }

  /** Proves: `payer` pays the amount to this account in MINA, or else to the Vault in the token. */
  private takeIn(plan: Plan, payer: Party, amountNano: UInt64): void {
    const tokenId = tokenIdOf(plan);
    collect(this, payer, tokenId, amountNano);
    this.self.balanceChange = Int64.fromUnsigned(inMina(plan, amountNano));
    const vault = AccountUpdate.createIf(lendsToken(plan), this.address).value;
    underHeldToken(vault, tokenId).balanceChange = Int64.fromUnsigned(amountNano);
  }

  /** Proves: the subject's record is `before`, and becomes `after` with a later revision. */
  private writeRecord(
    subject: PublicKey,
    before: OfferRecord,
    after: OfferRecord,
    steps = 1,
  ): AccountUpdate {
    const loan = { ...after.loan, revision: before.loan.revision.add(steps) };
    return rewrite(this, subject, recordFields(before), recordFields({ ...after, loan }));
  }

  private writeLoan(subject: PublicKey, record: OfferRecord, loan: RecordState): void {
    this.writeRecord(subject, record, { ...record, loan });
  }

  /** Proves: the subject signed, which a new account needs, and the record is left to the offer. */
  private claimRecord(update: AccountUpdate): void {
    update.account.permissions.set(toPermissions(RECORD_PERMISSIONS));
    requireFullSignature(update);
  }
}

const APPLYING = [UInt64, Slots, Unconstrained.provable];
const ON_RECORD = [Party, PublicKey, OfferRecord];

declareContract(LoanOffer, {
  name: 'LoanOffer',
  state: { terms: Terms, isPaused: Bool, isClosed: Bool, isListed: Bool, plan: Plan },
  methods: {
    borrow: [PublicKey, ...APPLYING],
    requestLoan: [Party, ...APPLYING],
    answer: [Party, ...APPLYING],
    askForMore: [...ON_RECORD, PackedPolicy],
    approveLoan: [...ON_RECORD, UInt64, UInt32],
    reject: ON_RECORD,
    cancel: ON_RECORD,
    accept: [PublicKey, OfferRecord, Slots],
    repay: [...ON_RECORD, UInt64, Slots],
    report: [PublicKey, OfferRecord],
    topUp: [Party, UInt64],
    withdraw: [Party, UInt64],
    pause: [Party, Bool],
    list: [Party],
    close: [Party, UInt64],
  },
});
