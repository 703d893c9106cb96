/**
 * What a real proof binds. With proofs off the ledger takes any edit of a proved update, so here two
 * real proofs are each held against many edited transactions.
 */
import { Mina, TokenId, verify } from 'o1js';
import { describe, expect, test } from 'vitest';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { dateOf, dayOf } from '../../src/domain/calendar.ts';
import { nodeProver } from '../../src/prover/node-prover.ts';
import { DAY, MINA, recordAt, termsOf } from '../support/loans.ts';
import { signedFor, statementOf } from '../support/statements.ts';
import { jobOf, keyOf } from '../support/test-ledger.ts';

const [lender, borrower, thief, loan, otherLoan] = Array.from({ length: 5 }, () => keyOf());
/** A busy account, so that a real proof is made of one too: €300 in and €290 out, in turn. */
const rows = Array.from({ length: 10_000 }, (_, i) => [
  dateOf(dayOf('2025-12-01') + (Math.floor(i / 2) % 365)),
  ...(i % 2 === 0 ? [30_000, 'business'] : [-29_000, 'spending']),
]);
const year = statementOf({ from: '2025-12-01', to: '2026-11-30', rows });
const statement = signedFor(borrower.address, year);
const offer = { ...termsOf(lender.address), address: loan.address, status: 'open' };
const proved = new Map();

/** Whether the action's proof verifies once `edit` has had the bodies of its three updates. */
async function verifiesAfter(action, edit) {
  if (!proved.has(action)) proved.set(action, await nodeProver().prove(jobOf(borrower, action)));
  const command = JSON.parse(proved.get(action));
  const [call, wallet, record] = command.accountUpdates.slice(-3).map(({ body }) => body);
  edit({ call, wallet, record, command });

  const { transaction } = Mina.Transaction.fromJSON(command);
  const update = transaction.accountUpdates.find(({ authorization }) => authorization.proof);
  const { accountUpdate, calls } = update.toPublicInput(transaction);
  const claim = { publicInput: [`${accountUpdate}`, `${calls}`], publicOutput: [] };
  const { proof } = update.authorization;
  return verify({ ...claim, proof, maxProofsVerified: 2 }, pinnedKey('Loan', 'testnet').data);
}

const unsign = (body) => (body.authorizationKind.isSigned = false);

const ANY_CALL = {
  'on another offer with the same terms': ({ call, record }) => {
    call.publicKey = otherLoan.address;
    record.tokenId = TokenId.toBase58(TokenId.derive(otherLoan));
  },
  'for another wallet': ({ wallet }) => (wallet.publicKey = thief.address),
  "without the wallet's signature": ({ wallet }) => unsign(wallet),
  "on another customer's record": ({ record }) => (record.publicKey = thief.address),
  'on a record that has since changed': ({ record }) => {
    record.preconditions.account.state = record.preconditions.account.state.map(() => null);
  },
  'after its last slot': ({ call }) => (call.preconditions.validWhile.upper = String(99 * DAY)),
};

describe.each([
  [
    'a request',
    { kind: 'request', offer, statement, amountNano: 500n * MINA, slots: { from: 0, until: 40 } },
    {
      "without the subject's signature": ({ record }) => unsign(record),
      'with a better history': ({ record }) => (record.update.appState[25] = '9'),
      'with a record that its subject can edit': ({ record }) => (record.update.permissions = null),
    },
  ],
  [
    'an acceptance',
    {
      kind: 'accept',
      offer,
      subject: statement.subject.publicKey,
      record: recordAt('offered', borrower.address),
      startSlot: 0,
    },
    {
      'for more money': ({ call, wallet }) => {
        call.balanceChange.magnitude = wallet.balanceChange.magnitude = String(5_000n * MINA);
      },
      'without writing the debt': ({ command }) => command.accountUpdates.pop(),
      'with a mint slipped in under the offer': ({ command, record }) => {
        const balanceChange = { magnitude: '1', sgn: 'Positive' };
        const body = { ...record, publicKey: thief.address, balanceChange };
        command.accountUpdates.push({ ...command.accountUpdates.at(-1), body });
      },
    },
  ],
])('the proof of %s', (_, action, edits) => {
  test('verifies, whatever fee the wallet sets', async () => {
    expect(await verifiesAfter(action, ({ command }) => (command.feePayer.body.fee = '7'))).toBe(
      true,
    );
  });

  test.each(Object.entries({ ...ANY_CALL, ...edits }))('fails %s', async (_, edit) => {
    expect(await verifiesAfter(action, edit)).toBe(false);
  });
});
