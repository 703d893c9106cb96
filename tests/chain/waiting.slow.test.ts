/** Transactions that a congested network leaves in the pool. */
import { expect, test, vi } from 'vitest';
import { SLOTS_PER_DAY } from '../../src/domain/slots.ts';
import { command, driver, signed } from '../support/sandbox.ts';
import { topUpScene } from '../support/top-up.ts';
import {
  BORROWER,
  FEE,
  LENDER,
  mina,
  newProfile,
  perform,
  plantRecord,
  reaches,
  recordOf,
  requestsFor,
  SECOND_LENDER,
} from '../support/world.ts';

async function stuckRepayment(daysIn = 0) {
  const scene = await topUpScene();
  const { world, control } = scene;
  const dealing = await plantRecord(world, scene.offer, recordOf('active'));
  await world.advanceDays(daysIn);
  await control.setLeastFee(String(2n * FEE));
  const profile = newProfile();
  const client = world.open(BORROWER, { profile });
  const repay = { kind: 'repay', dealing, amountNano: mina(100) };
  const id = await client.start(repay);
  await reaches(client, id, { stage: 'waiting' });
  const spentNano = async () => mina(1_000) - (await client.balanceNano(BORROWER.publicKey));
  return { ...scene, dealing, client, repay, id, spentNano, profile };
}

test('it is given to every node again, and lands once when signed with a higher fee', async () => {
  const { world, control, topUp, openTab, expectPaid } = await topUpScene();
  await control.setLeastFee(String(3n * FEE));
  const second = vi.fn(world.node.graphql);
  const client = openTab({ network: { nodes: [world.url, second] } });
  const id = await client.start(topUp);
  await reaches(client, id, { stage: 'waiting', canRetry: false, problem: undefined });

  for (const stage of ['waiting', 'included']) {
    second.mockClear();
    await control.skipBlocks({ count: 4, slots: 10 });
    await reaches(client, id, { canRetry: true, problem: { code: 'waiting-long' } });
    await vi.waitFor(() => expect(second.mock.calls[0][0].query).toContain('sendZkapp'), 30_000);
    await client.operations.retry(id);
    await reaches(client, id, { stage, canRetry: false, problem: undefined });
  }
  await expectPaid(1, 4n * FEE);
});

test.each(['the same client', 'another device'])(
  'a repayment ends when its time is up, and a new one from %s takes its place in the pool',
  async (from) => {
    const { world, control, client, repay, id, spentNano } = await stuckRepayment();
    await control.skipBlocks({ count: 300, slots: 2 * SLOTS_PER_DAY });
    await reaches(client, id, { stage: 'failed', canRetry: false, problem: { code: 'expired' } });

    await perform(from === 'another device' ? world.open(BORROWER) : client, repay);
    await control.clearFaults();
    await control.skipBlocks({ count: 20 });
    expect(await spentNano()).toBe(mina(100) + 2n * FEE);
    await reaches(client, id, { stage: 'failed', problem: { code: 'expired' } });
  },
);

test('one whose record another has changed ends, and says so if a block then takes its fee', async () => {
  const { world, control, dealing, client, id, spentNano } = await stuckRepayment();
  const friend = world.open(SECOND_LENDER, { feeNano: 2n * FEE });
  await perform(friend, { kind: 'repay', dealing, amountNano: 'all' });
  await reaches(client, id, { stage: 'failed', problem: { code: 'record-changed' } });
  await control.clearFaults();
  await reaches(client, id, { stage: 'failed', problem: { code: 'failed-in-block' } });
  expect(await spentNano()).toBe(FEE);
});

test('a borrower is warned of a repayment that waits as its due date nears', async () => {
  const { client, id } = await stuckRepayment(29);
  await reaches(client, id, { problem: { code: 'due-soon' } });
});

test('one that the first release left waiting is sent again, and can be signed again', async () => {
  const { world, control, client, id, profile, spentNano } = await stuckRepayment(1);
  client.close();
  const { dueSlot, sent, ...stored } = await profile.store.get(`operations/${id}`);
  const { nonce, signatures, memo, height } = sent;
  await profile.store.set(`operations/${id}`, {
    ...stored,
    sent: { nonce, signatures, memo, height },
  });
  await control.takeRequests();

  const later = world.open(BORROWER, { profile });
  await reaches(later, id, { canRetry: true });
  await vi.waitFor(
    async () => expect(await requestsFor(world, 'sendZkapp')).not.toEqual([]),
    30_000,
  );
  await later.operations.retry(id);
  await reaches(later, id, { stage: 'included' });
  expect(await spentNano()).toBe(mina(100) + 2n * FEE);
});

test('the fee follows what recent blocks took, within limits, unless it is set', async () => {
  const { world, control, topUp } = await topUpScene();
  const feeNow = async (options?) => (await world.open(LENDER, options).quote(topUp)).feeNano;
  let nonce = 0;
  async function othersPay(...fees) {
    await control.skipBlocks({ count: 10 });
    for (const fee of fees) {
      const empty = command(SECOND_LENDER, [], { nonce: nonce++, fee });
      await driver(world.node).send(signed(empty, SECOND_LENDER));
    }
  }
  await othersPay(mina(50));
  expect(await feeNow()).toBe(FEE);
  await othersPay(4n * FEE, 7n * FEE, mina(50));
  expect(await feeNow()).toBe(7n * FEE);
  expect(await feeNow({ feeNano: 2n * FEE })).toBe(2n * FEE);
  await othersPay(mina(50), mina(50), mina(50));
  expect(await feeNow()).toBe(mina(5));
  await othersPay(FEE / 10n, FEE / 10n, FEE / 10n);
  expect(await feeNow()).toBe(FEE);
});
