import { expect, test } from 'vitest';
import { BORROWER, driver, FEE, LENDER, MINA } from '../support/sandbox.ts';
import { salariedStatement, signedFor } from '../support/statements.ts';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { verifyStatement } from '../../src/contracts/layout/statement-signature.ts';
import { payoffAt, repaymentSlots } from '../../src/domain/interest.ts';
import { createSandboxNode } from '../../src/sandbox/node.ts';
import { memoryStore } from '../../src/sandbox/store.ts';
import { announcement } from '../../src/sandbox/testing/synthetic.ts';

const now = () => Date.parse('2026-12-21T12:00:00Z');

test('a loan runs from offer to repayment, each step on a node that has just opened the store', async () => {
  const store = memoryStore();
  const open = async () => driver(await createSandboxNode({ checkProofs: false, store, now }));
  const chain = await open();
  const offer = await chain.publish();
  const [{ eventData }] = await chain.events();
  expect(eventData[0].data).toEqual(announcement(offer.address, LENDER.publicKey).data);

  const statement = verifyStatement(signedFor(BORROWER.publicKey, salariedStatement('2026-12-20')));
  const subject = statement.subject.publicKey;
  const step = async (keys, action, ...others) => {
    const record = await chain.record(offer, subject);
    await (await open()).act(keys, { offer, subject, record, ...action }, ...others);
    expect((await chain.tip()).commands).toMatchObject([{ failureReason: null }]);
  };
  const amountNano = 500n * MINA;
  const slots = { from: 0, until: 100 };
  await step(BORROWER, { kind: 'request', statement, amountNano, slots }, statement.subject);
  await step(LENDER, { kind: 'approve', amountNano, deadlineSlot: 1000 });
  await step(BORROWER, { kind: 'accept', startSlot: 0 });
  expect(await chain.balance(BORROWER.publicKey)).toBe(1499n * MINA - 2n * FEE);

  const { sandboxAdvanceDays: slot } = await chain.ask('mutation { sandboxAdvanceDays(days: 10) }');
  const record = await chain.record(offer, subject);
  const { totalNano } = payoffAt(record, 800, slot);
  await step(BORROWER, {
    kind: 'repay',
    amountNano: totalNano,
    slots: repaymentSlots(record, slot),
  });
  expect(await chain.balance(offer.address)).toBe(9500n * MINA + totalNano);

  const tokenId = recordTokenId(offer.address);
  expect(
    await chain.ask(`{
      accounts(publicKey: "${subject}") { tokenId }
      tokenAccounts(tokenId: "${tokenId}") { publicKey }
      tokenOwner(tokenId: "${tokenId}") { publicKey } }`),
  ).toEqual({
    accounts: [{ tokenId }],
    tokenAccounts: [{ publicKey: subject }],
    tokenOwner: { publicKey: offer.address },
  });
});
