/** For each failure of the credit circuit, the ways of provoking it. `failures.slow.test.ts` runs them. */
import { Field, Provable, Signature, Unconstrained } from 'o1js';
import { openPolicy, PackedPolicy } from '../../src/contracts/credit/policy.ts';
import { creditWitness, split } from '../../src/contracts/credit/witness.ts';
import { challengeField, consentMessage } from '../../src/contracts/layout/challenge-fields.ts';
import { Question, TransactionDataProofs } from '../../src/contracts/v1/transaction-data-proofs.ts';
import {
  cheatOnWitnesses,
  checkCredit,
  checkFigures,
  checkRequirements,
  variable,
} from '../support/circuits.ts';
import { statementFor } from '../support/loans.ts';
import { policyOf, policyWith, signedFor, statementOf } from '../support/statements.ts';
import { keyOf } from '../support/test-ledger.ts';

const [holder, stranger] = [keyOf(), keyOf()];
const statement = statementFor(holder.address);

/** The newest month, November, has 30 days. It closes at -100 on two of them. */
const NEWEST = 11;
const november = statementOf({
  from: '2026-10-01',
  to: '2026-11-30',
  rows: [
    ['2026-10-01', 1000, 'salary'],
    ['2026-10-02', -1000, 'spending'],
    ['2026-11-01', -100, 'debt-payment'],
    ['2026-11-03', 1000, 'salary'],
  ],
});

const withHints = (lie) => () => checkFigures(november, lie);

let honest;

/** November alone against the given requirements, with the paid months that `lie` leaves. */
const against = (requirements, lie) => async () => {
  honest ??= await checkFigures(november);
  return checkRequirements(november, honest, policyWith({ months: 1, ...requirements }), lie);
};

const withWord = (word, extra) => () =>
  Provable.runAndCheck(() => {
    const packed = PackedPolicy.from(policyOf());
    openPolicy(variable(PackedPolicy, { ...packed, [word]: packed[word].add(extra) }));
  });

/** Opens a policy of six months, with some of its parts, by their place, swapped for others. */
const withParts = (parts) => () =>
  Provable.runAndCheck(() => {
    const packed = variable(PackedPolicy, PackedPolicy.from(policyOf()));
    cheatOnWitnesses(parts);
    openPolicy(packed);
  });

const portableProof = (signer, challenge, policy) => () =>
  Provable.runAndCheck(async () => {
    const asked = {
      challenge: Field(challengeField('now')),
      policy: PackedPolicy.from(policyOf()),
    };
    const consent = Signature.create(signer.key, consentMessage(challenge, policy).map(Field));
    await TransactionDataProofs.rawMethods.meetsPolicy(
      variable(Question, asked),
      holder,
      variable(Signature, consent),
      Unconstrained.from(creditWitness(statement, policyOf())),
    );
  });

export const honestPortableProof = portableProof(holder, 'now', policyOf());
export const honestFigures = against({
  regularIncome: { atLeast: '1000' },
  averageIncome: { atLeast: '1000' },
  averageBalance: { atLeast: '833' },
  overdraftDays: { atMost: 2 },
  debtRatio: { atMostBps: 1000 },
});

export const CREDIT_REFUSALS = {
  untrustedBank: {
    'a bank that is not on the list': () =>
      checkCredit(statement, policyOf({ banks: [stranger.address] })),
  },
  badSignature: {
    "a trusted bank's name on another key's signature": () =>
      checkCredit(
        { ...statement, bank: stranger.address },
        policyOf({ banks: [stranger.address] }),
      ),
  },
  wrongHolder: {
    "another wallet's statement": () =>
      checkCredit(statement, policyOf(), { holder: stranger.address }),
  },
  wrongCurrency: {
    'euros for a policy in dollars': () => checkCredit(statement, policyOf({ currency: 'USD' })),
  },
  tooShort: {
    'two months for a window of three': () =>
      checkCredit(signedFor(holder.address, november), policyOf({ months: 3 })),
  },
  amountOutOfBounds: {
    'a negative balance passed off as a huge positive one': withHints((hints) => {
      hints.closingBalances[NEWEST][0] = { low: Field.ORDER - 100n, isNegative: false };
    }),
    'a positive total passed off as negative': withHints((hints) => {
      hints.monthlyIncome[NEWEST] = { low: 2n ** 48n + 1000n, isNegative: true };
    }),
    "income borrowed from the next month's lane": withHints((hints) => {
      hints.monthlyIncome[NEWEST - 1] = split(1000n + 2n ** 62n);
      hints.monthlyIncome[NEWEST] = split(999n);
    }),
  },
  wrongBalances: {
    'an overdrawn day raised to zero': withHints((hints) => {
      hints.closingBalances[NEWEST][0] = split(0n);
    }),
    'a whole month raised evenly': withHints((hints) => {
      hints.closingBalances[NEWEST] = hints.closingBalances[NEWEST].map(({ low, isNegative }) =>
        split(isNegative ? 0n : low + 100n),
      );
    }),
  },
  wrongTotals: {
    "October's income moved into November": withHints((hints) => {
      hints.monthlyIncome.splice(NEWEST - 1, 2, split(0n), split(2000n));
    }),
    'a debt payment left out': withHints((hints) => {
      hints.monthlyDebt[NEWEST] = split(0n);
    }),
  },
  wrongCalendar: {
    'a 31st of November': withHints((hints) => {
      hints.longDays[NEWEST][2] = true;
    }),
  },
  badPolicy: {
    'a bit above the rules': withWord('rules', 2n ** 137n),
    'a bit above the amounts': withWord('amounts', 2n ** 144n),
    'a window that is not the packed one': withParts({ 1: (months) => months() - 1n }),
    'a part that overflows into the next': withParts({
      0: (currency) => currency() + 2n ** 32n,
      1: (months) => months() - 1n,
    }),
    'a flag that is neither 0 nor 1': withParts({ 6: () => 5n, 8: () => 0n }),
  },
  badWindow: {
    'no months': against({ months: 0 }),
    'thirteen months': against({ months: 13 }),
  },
  monthOutsideWindow: {
    'October counted for a window of November': against(
      { regularIncome: { atLeast: '1000' } },
      (paid) => (paid[NEWEST - 1] = true),
    ),
  },
  monthNotPaid: {
    'a month one unit short': against(
      { regularIncome: { atLeast: '1001' } },
      (paid) => (paid[NEWEST] = true),
    ),
  },
  regularIncome: { 'one unit short': against({ regularIncome: { atLeast: '1001' } }) },
  averageIncome: { 'one unit short': against({ averageIncome: { atLeast: '1001' } }) },
  averageBalance: { 'one unit short': against({ averageBalance: { atLeast: '834' } }) },
  overdraftDays: { 'one day over': against({ overdraftDays: { atMost: 1 } }) },
  debtRatio: { 'one basis point over': against({ debtRatio: { atMostBps: 999 } }) },
  holderDidNotSign: {
    "a thief's signature": portableProof(stranger, 'now', policyOf()),
    'consent to another challenge': portableProof(holder, 'before', policyOf()),
    'consent to another policy': portableProof(holder, 'now', policyOf({ months: 7 })),
  },
};
