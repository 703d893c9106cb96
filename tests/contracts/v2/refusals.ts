/** For each failure, the ways of provoking it in version 2. `failures.slow.test.ts` runs them. */
import { AccountUpdateTree, Bool, Field, Provable, TokenId, UInt32, UInt64 } from 'o1js';
import { vi } from 'vitest';
import { DEMO_BANK_KEY } from '../../../mock-bank/demo-key.ts';
import { buildTransaction } from '../../../src/chain/build-transaction.ts';
import { randomKeyPair } from '../../../src/contracts/layout/statement-signature.ts';
import { Party } from '../../../src/contracts/party.ts';
import { FileState } from '../../../src/contracts/v2/credit-file.ts';
import { certifyKey } from '../../../src/contracts/v2/layout/certificate-signature.ts';
import { Market } from '../../../src/contracts/v2/market.ts';
import { LoanOffer } from '../../../src/contracts/v2/offer.ts';
import { Vault } from '../../../src/contracts/v2/vault.ts';
import { emptyFile } from '../../../src/domain/credit-file.ts';
import { MAX_LOAN_NANO } from '../../../src/domain/limits.ts';
import { instalmentNanoUp } from '../../../src/domain/schedule.ts';
import { DAY, MINA, recordAt, statementFor, termsOf } from '../../support/loans.ts';
import { policyOf, salariedStatement, signedFor, statementOf } from '../../support/statements.ts';
import { jobOf, keyOf } from '../../support/test-ledger.ts';
import { ANCHOR, APPROVED, instant, KEYS, standInKey } from './market-ledger.ts';
import { outcomeIn } from './on-variables.ts';

const [lender, borrower, stranger, place, market, token] = Array.from({ length: 6 }, () => keyOf());
const statement = statementFor(borrower.address);
const terms = termsOf(lender.address, APPROVED);
const offer = {
  ...terms,
  address: place.address,
  market: market.address,
  status: 'open',
  isListed: true,
};

const FRESH = { paidNano: 0n, wasLate: false, earnedLimitNano: 0n, loansOfEarlierWallets: 0 };
const at = (stage, changes) => ({
  record: recordAt(stage, borrower.address, { ...FRESH, ...changes }),
});
const of = (changes) => ({ offer: { ...offer, ...changes } });
const between = (from, until) => ({ slots: { from, until } });
const publishing = (changes) => ({ terms: { ...terms, ...changes } });
const asked = (changes) => at('more-asked', { extraPolicy: policyOf(changes) });
const repaidBefore = (changes) => at('closed', { totalBorrowedNano: MINA, ...changes });
const inDollars = of({ token: token.address });

/** A file with this many other loans, all due at `dueSlot`. */
function filed(count, dueSlot = DAY) {
  const loan = () => ({ offer: keyOf().address, principalNano: MINA, dueSlot });
  return { file: emptyFile().map((_, i) => (i < count ? loan() : undefined)) };
}
const ownLoan = { offer: place.address, principalNano: MINA, dueSlot: 0 };

const signingKey = randomKeyPair();
const certificate = certifyKey(DEMO_BANK_KEY, signingKey.publicKey, '2026-12-21');
const uncertified = signedFor(borrower.address, salariedStatement('2026-12-20'), signingKey);
const withCertificate = (changes) => ({
  statement: { ...uncertified, certificate: { ...certificate, ...changes } },
});
const certified = withCertificate({});

const APPLYING = { statement, amountNano: 500n * MINA, ...between(0, 40) };
const BORROWING = { kind: 'borrow', ...APPLYING, ...of(instant()) };
const ACCEPTING = { kind: 'accept', ...at('offered'), ...between(DAY - 240, DAY) };
const PUBLISHING = {
  kind: 'publish',
  market: market.address,
  marketAnchorSlots: ANCHOR,
  address: place.address,
  terms,
  isListed: true,
  depositNano: MINA,
};
const REFRESHING = { kind: 'refresh-file', ...at('active'), file: emptyFile().with(7, ownLoan) };

/** Each method's contract, its rightful sender, and an action with which it succeeds. */
const HONEST = {
  borrow: [LoanOffer, borrower, BORROWING],
  requestLoan: [LoanOffer, borrower, { kind: 'request', ...APPLYING }],
  answer: [LoanOffer, borrower, { kind: 'request', ...APPLYING, ...asked() }],
  askForMore: [LoanOffer, lender, { kind: 'ask-for-more', ...at('requested'), policy: policyOf() }],
  approveLoan: [
    LoanOffer,
    lender,
    { kind: 'approve', ...at('requested'), amountNano: MINA, deadlineSlot: 1 },
  ],
  reject: [LoanOffer, lender, { kind: 'reject', ...at('requested') }],
  cancel: [LoanOffer, borrower, { kind: 'cancel', ...at('requested') }],
  accept: [LoanOffer, borrower, ACCEPTING],
  repay: [
    LoanOffer,
    borrower,
    { kind: 'repay', ...at('active'), amountNano: MINA, ...between(0, 40) },
  ],
  report: [LoanOffer, stranger, REFRESHING],
  topUp: [LoanOffer, lender, { kind: 'top-up', amountNano: MINA }],
  withdraw: [LoanOffer, lender, { kind: 'withdraw', amountNano: MINA }],
  pause: [LoanOffer, lender, { kind: 'pause' }],
  list: [LoanOffer, lender, { kind: 'register' }],
  close: [LoanOffer, lender, { kind: 'close', amountNano: MINA }],
  create: [Market, lender, PUBLISHING],
  payOut: [Market, borrower, ACCEPTING],
  refresh: [Market, stranger, REFRESHING],
  release: [Vault, lender, { kind: 'withdraw', amountNano: MINA, ...inDollars }],
};

function attempt(method, { sender = HONEST[method][1], lie, ...changes } = {}) {
  const [contract, , honest] = HONEST[method];
  const dealing = method === 'create' ? {} : { offer, subject: statement.subject.publicKey };
  const job = jobOf(sender, { ...dealing, ...honest, ...changes });
  return () =>
    outcomeIn(contract, method, () => buildTransaction(job, (circuit) => KEYS[circuit]), lie);
}

function each(methods, changes) {
  return Object.fromEntries(methods.map((method) => [method, attempt(method, changes)]));
}

/** Lies that swap the argument in one place. */
const arg = (index, change) => ({ lie: (args) => args.with(index, change(args[index])) });
const withPlan = (change) =>
  arg(1, (made) => ({ ...made, plan: { ...made.plan, ...change(made.plan) } }));
const withRecord = (stage) =>
  arg(3, (application) => {
    const { record } = application.get();
    record.loan = { ...record.loan, stage: Field(stage) };
    return application;
  });
const asContract = arg(0, ({ address }) => new Party({ address, isContract: Bool(true) }));
const withNotice = (changes) =>
  arg(1, (call) => ({ ...call, notice: { ...call.notice, ...changes } }));

/** The tree with its top update edited. */
function edited(tree, edit) {
  const update = tree.accountUpdate.value.get();
  edit(update.body);
  return new AccountUpdateTree({ ...AccountUpdateTree.from(update), children: tree.children });
}
const withCall = (index, edit) =>
  arg(index, (call) => ({ ...call, tree: edited(call.tree, edit) }));

/** Has `Market.payOut` wrap the offer's call that another wrapper was about to take. */
const payingOutOn = (method, callOf) => async () => {
  let call;
  await attempt(method, { lie: (args) => ((call = callOf(args)), args) })();
  return attempt('payOut', { lie: ([party]) => [party, call, FileState.from(emptyFile())] })();
};

/** A prover who witnesses `claimed` wherever the circuit expects the field `honest`. */
const witnessing = (honest, claimed, run) => () => {
  const { witness } = Provable;
  vi.spyOn(Provable, 'witness').mockImplementation((type, compute) =>
    witness(type, () => {
      const value = compute();
      return type === Field && value === honest ? claimed : value;
    }),
  );
  return run();
};
const INSTALMENT_NANO = instalmentNanoUp(terms, 500n * MINA);

/** A prover who flips the first bit that is witnessed: the lowest of the file's secret. */
const withWrongParity = () => {
  const { witness } = Provable;
  let hasLied = false;
  const lie = (args) => {
    vi.spyOn(Provable, 'witness').mockImplementation((type, compute) =>
      witness(type, () => {
        const value = compute();
        if (type !== Field || (value !== 0n && value !== 1n) || hasLied) return value;
        hasLied = true;
        return 1n - value;
      }),
    );
    return args;
  };
  return attempt('refresh', { lie })();
};

const emptyAccount = signedFor(
  borrower.address,
  statementOf({ from: '2025-11-01', to: '2026-12-20', id: borrower.address }),
);
const noRequirements = { regularIncome: undefined, averageBalance: undefined };

/** Each method, and the nearest thing to each refusal that is still allowed. */
export const HONEST_CALLS = {
  ...each(Object.keys(HONEST)),
  "a signing key in its certificate's last slot": attempt('borrow', {
    ...certified,
    ...between(DAY - 1, DAY - 1),
  }),
  'the earned limit': attempt('borrow', {
    ...repaidBefore({ earnedLimitNano: 800n * MINA }),
    amountNano: 800n * MINA,
  }),
  'another bank, before any loan': attempt('requestLoan', at('closed', { bank: stranger.address })),
  'an answer while paused': attempt('answer', of({ status: 'paused' })),
  'repayment after closing': attempt('repay', of({ status: 'closed' })),
  'withdrawal after closing': attempt('withdraw', of({ status: 'closed' })),
  'the widest terms': attempt('create', {
    ...publishing({
      rateBps: 10_000,
      termDays: 3_600,
      instalments: 120,
      minLoanNano: 1n,
      maxLoanNano: MAX_LOAN_NANO,
      anchorSlots: ANCHOR - DAY,
      instant: { firstLoanNano: MAX_LOAN_NANO, maxOpenLoans: 8 },
    }),
  }),
  'the last loan under the cap, beside one in its due slot': attempt('payOut', {
    ...BORROWING,
    record: undefined,
    ...filed(1, 40),
  }),
  'the last place in a file, by hand, beside overdue loans': attempt('payOut', filed(7, 0)),
  'a Vault around the Market': attempt('release', { sender: borrower, ...ACCEPTING, ...inDollars }),
};

const APPLICATIONS = ['borrow', 'requestLoan', 'answer'];
const instantly = (changes) => attempt('payOut', { ...BORROWING, record: undefined, ...changes });
const creating = (changes) => attempt('create', publishing(changes));
const firstLoan = (firstLoanNano, maxOpenLoans = 1) =>
  creating({ instant: { firstLoanNano, maxOpenLoans } });

export const REFUSALS = {
  badCertificate: {
    'a later day': attempt('borrow', withCertificate({ through: '2026-12-22' })),
    'for another key': attempt(
      'requestLoan',
      withCertificate(certifyKey(DEMO_BANK_KEY, stranger.address, '2026-12-21')),
    ),
    "the signing key's own, in the bank's name": attempt('answer', {
      ...withCertificate({
        signature: certifyKey(signingKey, signingKey.publicKey, '2026-12-21').signature,
      }),
    }),
  },
  keyExpired: each(APPLICATIONS, { ...certified, ...between(DAY - 1, DAY) }),
  bankChanged: { 'after a loan': attempt('borrow', repaidBefore({ bank: stranger.address })) },
  badRate: { 'by a basis point': creating({ rateBps: 10_001 }) },
  badTerm: {
    'no days': creating({ termDays: 0 }),
    'a day too long': creating({ termDays: 3_651 }),
  },
  badAmounts: {
    'from zero': creating({ minLoanNano: 0n }),
    'upside down': creating({ minLoanNano: terms.maxLoanNano + 1n }),
    'too large': creating({ maxLoanNano: MAX_LOAN_NANO + 1n }),
  },
  badInstalments: {
    none: attempt(
      'create',
      withPlan(() => ({ instalments: UInt32.zero })),
    ),
    'a remainder': attempt(
      'create',
      withPlan(() => ({ instalments: UInt32.from(4), periodDays: UInt32.from(22) })),
    ),
    'one too many': creating({ termDays: 121, instalments: 121 }),
  },
  wrongAnnuity: {
    'by one': attempt(
      'create',
      withPlan(({ annuity }) => ({ annuity: annuity.add(1) })),
    ),
  },
  badFirstLoan: {
    'below the smallest loan': firstLoan(terms.minLoanNano - 1n),
    'above the largest': firstLoan(terms.maxLoanNano + 1n),
    'without a cap': firstLoan(terms.minLoanNano, 0),
  },
  badCap: { 'by one': firstLoan(terms.minLoanNano, 9) },
  earlyAnchor: { 'by a slot': creating({ anchorSlots: ANCHOR - DAY - 1 }) },
  otherMarket: {
    'a stranger': attempt(
      'create',
      withPlan(() => ({ market: stranger })),
    ),
  },
  notInstant: each(['borrow'], { offer }),
  onlyInstant: each(['requestLoan'], of(instant())),
  questionOpen: {
    'answered by the policy alone': attempt('requestLoan', { ...at('closed'), ...withRecord(2) }),
  },
  noQuestion: { 'on a free record': attempt('answer', withRecord(0)) },
  overLimit: {
    'of a new customer': attempt('borrow', { amountNano: 500n * MINA + 1n }),
    'that was earned': attempt('borrow', {
      ...repaidBefore({ earnedLimitNano: 800n * MINA }),
      amountNano: 800n * MINA + 1n,
    }),
  },
  payoutTooWide: each(['borrow', 'accept'], between(0, 241)),
  pastDeadline: each(['accept'], between(DAY, DAY + 1)),
  wrongQuotient: {
    'a smaller instalment': witnessing(INSTALMENT_NANO, INSTALMENT_NANO - 1n, attempt('repay')),
    'a larger instalment': witnessing(INSTALMENT_NANO, INSTALMENT_NANO + 1n, attempt('repay')),
    "the field's own division": witnessing(
      5n,
      Field(5n * 10n ** 9n + 1n)
        .div(10n ** 9n)
        .toBigInt(),
      attempt('repay', {
        ...of({ rateBps: 0 }),
        ...at('active', { offeredNano: 3n * MINA }),
        amountNano: 5n * MINA + 1n,
      }),
    ),
  },
  contractWithToken: {
    ...each(['repay', 'topUp', 'withdraw', 'payOut'], { ...inDollars, ...asContract }),
    create: attempt('create', { ...publishing({ token: token.address }), ...asContract }),
  },
  wrongNotice: {
    "another customer's file": attempt('payOut', withNotice({ subject: stranger })),
    'another bank': attempt('payOut', withNotice({ bank: stranger })),
    'a later due slot': attempt('payOut', withNotice({ dueSlot: UInt32.from(99 * DAY) })),
    "in another offer's name": attempt(
      'refresh',
      arg(0, (call) => ({ ...call, offer: stranger })),
    ),
    'without a proof': attempt(
      'refresh',
      withCall(0, (body) => (body.authorizationKind.isProved = Bool(false))),
    ),
    "the offer's circuit under another token": attempt(
      'payOut',
      withCall(1, (body) => (body.tokenId = TokenId.derive(token))),
    ),
    'more than the Vault was told': attempt(
      'release',
      arg(1, (notice) => ({ ...notice, paidOutNano: UInt64.from(MINA + 1n) })),
    ),
    "another offer's withdrawal": attempt(
      'release',
      arg(0, (tree) => edited(tree, (body) => (body.publicKey = stranger))),
    ),
    'a Vault around a Vault': attempt('release', {
      sender: borrower,
      ...ACCEPTING,
      ...inDollars,
      ...arg(0, (tree) => edited(tree, (body) => (body.tokenId = TokenId.derive(token)))),
    }),
  },
  foreignCircuit: {
    'another key': attempt(
      'payOut',
      withCall(
        1,
        (body) => (body.authorizationKind.verificationKeyHash = Field(standInKey('9').hash)),
      ),
    ),
  },
  notPayout: {
    'a report of a debt': payingOutOn('refresh', ([call]) => call),
    'a withdrawal': payingOutOn('release', ([tree, notice]) => ({ offer: place, notice, tree })),
  },
  borrowsToken: {
    'a call that asks for it': attempt(
      'refresh',
      withCall(
        0,
        (body) =>
          (body.mayUseToken = { parentsOwnToken: Bool(true), inheritFromParent: Bool(false) }),
      ),
    ),
  },
  wrongFileKey: { 'from another secret': withWrongParity },
  tooManyLoans: {
    'at the cap': instantly(filed(2)),
    'a full file, by hand': attempt('payOut', filed(8)),
  },
  overdueLoan: { 'by one slot': instantly(filed(1, 39)) },
  notFiled: { 'an offer that never paid out': attempt('refresh', filed(8)) },

  // Version 1's assertions, where version 2 makes them anew or on other grounds.
  untrustedBank: {
    'an uncertified signing key': attempt('borrow', { statement: uncertified }),
    'a key that a stranger certified': attempt(
      'borrow',
      withCertificate(certifyKey(randomKeyPair(), signingKey.publicKey, '2026-12-21')),
    ),
    'a bank that the question does not name': attempt(
      'answer',
      asked({ banks: [stranger.address] }),
    ),
  },
  wrongHolder: each(APPLICATIONS, { sender: stranger }),
  wrongCurrency: { "the question's": attempt('answer', asked({ currency: 'USD' })) },
  regularIncome: {
    'an answer from an empty second account': attempt('answer', {
      statement: emptyAccount,
      ...asked(noRequirements),
    }),
  },
  averageIncome: {
    "the question's": attempt('answer', asked({ averageIncome: { atLeast: '300001' } })),
  },
  stale: {
    'for the question': attempt('answer', asked({ maxAgeDays: 20 })),
    "for the offer's policy": attempt('answer', of({ policy: policyOf({ maxAgeDays: 20 }) })),
  },
  notLender: each(
    [
      'askForMore',
      'approveLoan',
      'reject',
      'topUp',
      'withdraw',
      'pause',
      'list',
      'close',
      'create',
    ],
    { sender: borrower },
  ),
  notBorrower: each(['cancel', 'payOut'], { sender: lender }),
  paused: {
    borrow: attempt('borrow', of({ ...instant(), status: 'paused' })),
    ...each(['requestLoan'], of({ status: 'paused' })),
  },
  closed: {
    borrow: attempt('borrow', of({ ...instant(), status: 'closed' })),
    ...each(
      ['requestLoan', 'answer', 'approveLoan', 'accept', 'topUp', 'pause'],
      of({ status: 'closed' }),
    ),
  },
  aboveLargestLoan: {
    'whatever was earned': attempt('borrow', {
      ...repaidBefore({ earnedLimitNano: 9_000n * MINA }),
      amountNano: 5_000n * MINA + 1n,
    }),
  },
  recordInUse: { 'a second instant loan': attempt('borrow', at('active')) },
  notOffered: each(['accept'], at('active')),
  notActive: each(['repay'], at('offered')),
  overpaid: each(['repay'], { amountNano: 500n * MINA + 1n }),
  partFromAnother: each(['repay'], { sender: stranger }),
  slotsAcrossDue: { 'of the first instalment': attempt('repay', between(30 * DAY, 30 * DAY + 1)) },
};
