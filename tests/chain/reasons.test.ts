import { expect, test } from 'vitest';
import { failureOf, isVerdict, refusalOf } from '../../src/chain/operations/reasons.ts';

const refused = (reason) => `Couldn't send zkApp command: ${reason}`;

test.each([
  [
    '(invalid "Some commands have one or more well-formedness errors: Insufficient fee ")',
    'fee-too-low',
  ],
  ['["Insufficient_replace_fee"]', 'nonce-in-use'],
  ['["Fee_payer_not_permitted_to_send"]', 'payer-not-permitted'],
  ['["After_slot_tx_end"]', 'chain-halted'],
  ['(Verification_failed Invalid_proof)', 'transaction-invalid'],
])("the daemon's %s is a verdict, in plain words", (reason, code) => {
  expect(isVerdict(refused(reason))).toBe(true);
  expect(refusalOf(refused(reason))).toEqual({ code, message: expect.not.stringMatching(/[_"]/) });
});

test.each([
  refused('["Duplicate"]'),
  refused('["Overloaded"]'),
  refused('exceeded capacity'),
  refused(
    `(failure "We don't have a transition frontier at the moment, so we're unable to verify any transactions.")`,
  ),
  'Daemon is bootstrapping',
])('%s says nothing of the transaction', (message) => {
  expect(isVerdict(message)).toBe(false);
});

test("the archive's row numbers are not given as a reason", () => {
  expect(failureOf(['3,2']).message).not.toMatch(/\d/);
  expect(failureOf(['Cancelled', 'Token_owner_not_caller']).message).toContain(
    'Token_owner_not_caller',
  );
});
