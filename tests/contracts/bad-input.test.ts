/** Each bad statement is refused twice: by the app, naming the cause, and by the circuit alone. */
import { Field, Signature } from 'o1js';
import { describe, expect, test } from 'vitest';
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { hintsFor, split } from '../../src/contracts/credit/witness.ts';
import { packLanes, signedMessage } from '../../src/contracts/layout/statement-fields.ts';
import {
  fieldsOf,
  randomKeyPair,
  verifyStatement,
} from '../../src/contracts/layout/statement-signature.ts';
import { assertEligible } from '../../src/domain/eligibility.ts';
import { assertAmountOffered } from '../../src/domain/offer.ts';
import { dayOfSlot } from '../../src/domain/slots.ts';
import { unsigned } from '../../src/domain/statement.ts';
import { checkAction, checkCredit, outcomeOf } from '../support/circuits.ts';
import { LAST_FRESH_SLOT, MINA, statementFor, termsOf } from '../support/loans.ts';
import { policyOf, signedFor, statementOf } from '../support/statements.ts';
import { keyOf } from '../support/test-ledger.ts';

const [borrower, stranger] = [keyOf(), keyOf()];
const honest = statementFor(borrower.address);
const offer = { ...termsOf(stranger.address), address: keyOf().address, status: 'open' };

const resigned = (changes, key) =>
  signedFor(honest.holder, { ...unsigned(honest), ...changes }, key);
const withFirstEntry = (changes) => ({
  ...honest,
  transactions: honest.transactions.with(0, { ...honest.transactions[0], ...changes }),
});

describe('the app and the circuit both refuse', () => {
  const short = statementOf({ from: '2026-06-02', to: '2026-12-20' });

  test.each([
    [
      'an altered text',
      { statement: withFirstEntry({ description: 'Bonus' }) },
      'statement-altered',
      'badSignature',
    ],
    [
      'a malformed statement',
      { statement: withFirstEntry({ type: 'gift' }) },
      'statement-malformed',
      'badSignature',
    ],
    [
      'a swapped subject',
      { statement: { ...honest, subject: randomKeyPair() } },
      'statement-altered',
      'badSignature',
    ],
    [
      'an untrusted bank',
      { statement: resigned({}, randomKeyPair()) },
      'bank-untrusted',
      'untrustedBank',
    ],
    ["another person's statement", { sender: stranger }, 'wrong-holder', 'wrongHolder'],
    [
      'the wrong currency',
      { statement: resigned({ currency: 'USD' }) },
      'wrong-currency',
      'wrongCurrency',
    ],
    [
      'a statement one day too short',
      { statement: signedFor(honest.holder, short) },
      'statement-too-short',
      'tooShort',
    ],
    ['a stale statement', { slot: LAST_FRESH_SLOT + 1 }, 'statement-stale', 'stale'],
    [
      'an amount out of range',
      { amountNano: 5_001n * MINA },
      'amount-out-of-range',
      'aboveLargestLoan',
    ],
  ])('%s', async (_, changes, code, failure) => {
    const { statement = honest, sender = borrower, slot = 0, amountNano = 500n * MINA } = changes;
    const appChecks = () => {
      const use = { holder: sender.address, today: dayOfSlot(slot, offer.anchorSlots) };
      assertEligible(verifyStatement(statement), offer.policy, use);
      assertAmountOffered(amountNano, offer);
    };
    expect(appChecks).toThrow(expect.objectContaining({ code }));

    const slots = { from: slot, until: slot };
    const request = { kind: 'request', offer, statement, amountNano, slots };
    expect(await outcomeOf(checkAction(sender, request))).toBe(failure);
  });
});

describe('a prover who keeps the signed digest, and whose hints fit the lie, cannot', () => {
  /** Each class's words for the newest four months; November is the last lane of each. */
  const inNovember = (amount) => packLanes([0n, 0n, 0n, amount]);
  const swap = (words, a, b) => ([words[a], words[b]] = [words[b], words[a]]);

  test.each(
    Object.entries({
      'drop an entry': ({ entries }) => (entries.rest[2][14] = 0n),
      'reorder entries': ({ entries }) => swap(entries.rest[2], 0, 14),
      're-date an entry': ({ entries }) => swap(entries.rest[2], 14, 15),
      'change the class of an entry': ({ entries }) => swap(entries, 'rest', 'debt'),
      'hide income in the 31st of November': ({ entries }) =>
        (entries.income[2][30] = inNovember(1n)),
      'raise the opening balance': ({ header }) => header.openingBalance++,
      'move the window forward': ({ header }) => (header.lastDay += 31n),
    }),
  )('%s', async (_, edit) => {
    const lie = (witness) => {
      edit(witness.fields);
      witness.hints = hintsFor(witness.fields, policyOf());
    };
    expect(await outcomeOf(checkCredit(honest, policyOf(), { lie }))).toBe('badSignature');
  });

  test('hide a balance in the 31st of November', async () => {
    const lie = ({ hints }) => (hints.closingBalances[11][30] = split(10n ** 12n));
    expect(await outcomeOf(checkCredit(honest, policyOf(), { lie }))).toBe('wrongBalances');
  });

  test("pass the app with padding that the bank signed behind the customer's back", () => {
    const fields = fieldsOf(honest);
    const sign = () => {
      const message = signedMessage(fields, BigInt).map(Field);
      return Signature.create(keyOf(DEMO_BANK_KEY.privateKey).key, message).toBase58();
    };
    expect(verifyStatement({ ...honest, signature: sign() })).toEqual(honest);
    fields.entries.income[2][30] = inNovember(1n);
    expect(() => verifyStatement({ ...honest, signature: sign() })).toThrow('was altered');
  });
});
