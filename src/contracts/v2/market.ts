/**
 * One for each network. It creates offers and keeps credit files, and holds no money. Under its
 * token are its seal, a badge at the address of each offer that it made, and the files.
 *
 * No method writes its state, so any number of calls fit in one block.
 */
import { AccountUpdate, AccountUpdateTree, Bool, Field, Int64, Provable, PublicKey } from 'o1js';
import { State, Struct, TokenId, UInt32, UInt64, type DeployArgs } from 'o1js';
import { SLOTS_PER_DAY } from '../../domain/slots.ts';
import { FAILURES as V1_FAILURES } from '../failures.ts';
import { assertAtMost } from '../gadgets.ts';
import { LOCKED_PERMISSIONS, type PermissionTable } from '../layout/permissions.ts';
import { Terms } from '../v1/state.ts';
import {
  declareContract,
  LockedContract,
  requireFullSignature,
  toPermissions,
} from '../locked-contract.ts';
import { authorise, Party } from '../party.ts';
import { fileAddressOf, FileState, refreshed, withPayout } from './credit-file.ts';
import { FAILURES } from './failures.ts';
import { BADGE_PERMISSIONS, VAULT_PERMISSIONS } from './layout/permissions.ts';
import { givesNotice, Notice } from './notice.ts';
import { assertWalletIf, collect, requireWalletIf } from './payments.ts';
import { inMina, lendsToken, Plan, tokenIdOf } from './state.ts';
import { rewrite, setState, underHeldToken, underOwnToken } from './updates.ts';
import { assertValidPlan } from './valid-terms.ts';

export interface ContractKey {
  data: string;
  hash: string;
}

export class NewOffer extends Struct({
  address: PublicKey,
  terms: Terms,
  plan: Plan,
  isListed: Bool,
  depositNano: UInt64,
}) {}

/** A finished call of an offer's method, for the Market to take as its first child. */
export class OfferCall extends Struct({
  offer: PublicKey,
  notice: Notice,
  tree: AccountUpdateTree,
}) {
  /** Takes the call out of the transaction that is being built. */
  static take(call: AccountUpdate): OfferCall {
    return { offer: call.publicKey, notice: Notice.in(call), tree: call.extractTree() };
  }
}

export class Market extends LockedContract {
  /** The keys that it installs and trusts. They are constants of its circuits, so its own vouches for them. */
  private static keys: Record<'LoanOffer' | 'Vault', ContractKey>;

  /** Call this before the Market is compiled or called. */
  static trusting(keyOf: (circuit: 'LoanOffer' | 'Vault') => ContractKey): typeof Market {
    Market.keys = { LoanOffer: keyOf('LoanOffer'), Vault: keyOf('Vault') };
    return Market;
  }

  /** See `anchorOf`. */
  declare anchorSlots: State<UInt32>;

  /** The address of every offer, listed or not. */
  override events = { created: PublicKey };

  constructor(...args: ConstructorParameters<typeof LockedContract>) {
    super(...args);
    this.anchorSlots = State();
  }

  /** Creates two accounts: the Market and its seal. See `layout/deployment.ts`. */
  override async deploy(args: DeployArgs & { anchorSlots: UInt32 }): Promise<void> {
    await super.deploy(args);
    this.anchorSlots.set(args.anchorSlots);
    const seal = AccountUpdate.default(this.address, TokenId.derive(this.address));
    requireFullSignature(seal);
    this.self.approve(seal);
  }

  /**
   * Proves: the lender publishes valid terms and pays the deposit. The offer's account is new, and
   * is locked by an update that has no children, so nothing can be under its token. The same holds
   * for its Vault, if it lends a token. The offer gets its badge.
   *
   * A chain that halts makes true anchors later, so only an early one is refused: it would let an
   * expired signing key write to a credit file.
   */
  async create(lender: Party, offer: NewOffer): Promise<void> {
    const { address, terms, plan, depositNano } = offer;
    lender.address.equals(terms.lender).assertTrue(V1_FAILURES.notLender);
    plan.market.equals(this.address).assertTrue(FAILURES.otherMarket);
    const anchor = this.anchorSlots.getAndRequireEquals().value;
    assertAtMost(anchor, terms.anchorSlots.value.add(SLOTS_PER_DAY), FAILURES.earlyAnchor);
    assertValidPlan(terms, plan);
    const [isToken, tokenId] = [lendsToken(plan), tokenIdOf(plan)];
    collect(this, lender, tokenId, depositNano);
    requireWalletIf(isToken, lender);

    const badge = underOwnToken(this, address);
    found(badge, BADGE_PERMISSIONS, UInt64.one);

    const account = AccountUpdate.default(address);
    const inMinaNano = Provable.if(isToken, UInt64.zero, depositNano);
    found(account, LOCKED_PERMISSIONS, inMinaNano, Market.keys.LoanOffer);
    const flags = [Bool(false), Bool(false), offer.isListed].map((flag) => flag.toField());
    setState(account, [...Terms.toFields(terms), ...flags, ...Plan.toFields(plan)]);
    // A token's owner refuses every update that it sees restricting `access`, even in MINA. It
    // does not look below the badge, which cannot use that token.
    badge.approve(account);

    const vault = underHeldToken(AccountUpdate.createIf(isToken, address).value, tokenId);
    found(vault, VAULT_PERMISSIONS, depositNano, Market.keys.Vault);
    this.emitEvent('created', address);
  }

  /**
   * Proves: an offer's `borrow` or `accept` pays out a loan; its borrower authorises that and, if it
   * is in MINA, is paid; and the customer's file allows the loan, as `withPayout` describes, and
   * now lists it. A token reaches the borrower from the Vault, in the transaction that they sign.
   * Assumes: those two methods alone give notice of a payout that is all of a debt. Both pin the
   * plan and the slots, and use the Market's token for nothing but to require their badge.
   */
  async payOut(borrower: Party, call: OfferCall, file: FileState): Promise<void> {
    const { offer, notice } = call;
    const { authorizationKind, preconditions } = this.adopt(call).body;
    const offerKey = Field(Market.keys.LoanOffer.hash);
    authorizationKind.verificationKeyHash.assertEquals(offerKey, FAILURES.foreignCircuit);
    const paid = notice.paidOutNano.value;
    paid
      .equals(notice.principalNano.value)
      .and(paid.equals(0).not())
      .assertTrue(FAILURES.notPayout);
    borrower.address.equals(notice.borrower).assertTrue(V1_FAILURES.notBorrower);

    const plan = Plan.within(preconditions.account.state.map(({ value }) => value));
    assertWalletIf(lendsToken(plan), borrower);
    authorise(this, borrower, Int64.fromUnsigned(inMina(plan, notice.paidOutNano)));
    const untilSlot = preconditions.validWhile.value.upper;
    this.writeFile(notice, file, withPayout(file, offer, notice, { plan, untilSlot }));
  }

  /**
   * Proves: a loan that the file lists now reads as its offer reports it. Anyone may do this.
   * Assumes: every notice of an offer is true of the record that it names. The offer is one that
   * the Market made, or the file would not list it.
   */
  async refresh(call: OfferCall, file: FileState): Promise<void> {
    const { mayUseToken } = this.adopt(call).body;
    mayUseToken.parentsOwnToken.assertFalse(FAILURES.borrowsToken);
    this.writeFile(call.notice, file, refreshed(file, call.offer, call.notice));
  }

  /** Proves: the result is the Market's child, and is that offer's proof of that notice. */
  private adopt({ offer, notice, tree }: OfferCall): AccountUpdate {
    const update = tree.accountUpdate.unhash();
    givesNotice(update, offer, notice).assertTrue(FAILURES.wrongNotice);
    this.approve(new AccountUpdateTree(tree));
    return update;
  }

  /** Proves: the file of the notice's customer is `before`, and becomes `after`. */
  private writeFile(notice: Notice, before: FileState, after: FileState): void {
    const [from, to] = [FileState.toFields(before), FileState.toFields(after)];
    requireFullSignature(rewrite(this, fileAddressOf(notice), from, to));
  }
}

/** Proves: the update creates its account, as described here and with its key's signature. */
function found(
  update: AccountUpdate,
  permissions: PermissionTable,
  balanceNano: UInt64,
  key?: ContractKey,
): void {
  update.account.isNew.requireEquals(Bool(true));
  update.account.permissions.set(toPermissions(permissions));
  if (key) update.account.verificationKey.set({ data: key.data, hash: Field(key.hash) });
  update.balanceChange = Int64.fromUnsigned(balanceNano);
  requireFullSignature(update);
}

declareContract(Market, {
  name: 'Market',
  state: { anchorSlots: UInt32 },
  methods: {
    create: [Party, NewOffer],
    payOut: [Party, OfferCall, FileState],
    refresh: [OfferCall, FileState],
  },
});
