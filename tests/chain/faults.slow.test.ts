import { describe, expect, test, vi } from 'vitest';
import { topUpScene } from '../support/top-up.ts';
import {
  BORROWER,
  codeOf,
  FEE,
  LENDER,
  mina,
  outcomeOf,
  perform,
  plantRecord,
  reaches,
  recordOf,
} from '../support/world.ts';

const logOf = ({ log }) => log.map(({ message }) => message).join('\n');

describe('a fault at the broadcast', () => {
  test.each([
    'http-429',
    'http-500',
    'http-503',
    'html-page',
    'timeout',
    'lost-reply',
    'dropped',
    'overloaded',
  ])('%s ends in one payment', async (kind) => {
    const { control, topUp, openTab, expectPaid } = await topUpScene();
    await control.fail({ kind, on: 'sendZkapp' });
    const client = openTab({ timing: kind === 'timeout' ? { timeoutMs: 5_000 } : {} });
    const operation = await perform(client, topUp);
    expect(operation.transactionHash).toBeDefined();
    expect(logOf(operation)).toMatch(kind === 'dropped' ? /same one again/ : /do not repeat/);
    await expectPaid(1);
  });

  test('a gateway that sends it twice, and passes on the second answer, causes no retry', async () => {
    const { world, topUp, openTab, expectPaid } = await topUpScene();
    const node = async (request) => {
      if (request.query.includes('sendZkapp')) await world.node.graphql(request);
      return world.node.graphql(request);
    };
    await perform(openTab({ network: { nodes: [node] } }), topUp);
    await expectPaid(1);
  });

  test('it is saved first: with a store that fails, nothing is sent', async () => {
    const { profile, topUp, openTab, expectPaid } = await topUpScene();
    const set = (key, value) =>
      value.sent || value.stage === 'failed'
        ? Promise.reject(new Error('The disk is full.'))
        : profile.store.set(key, value);
    const operation = await outcomeOf(openTab({ store: { ...profile.store, set } }), topUp);
    expect(operation).toMatchObject({ stage: 'failed', problem: { message: 'The disk is full.' } });
    await expectPaid(0);
  });
});

describe('while it waits', () => {
  test('an outage or a slow block is no failure, and no second payment is let in', async () => {
    const { control, topUp, openTab, expectPaid } = await topUpScene();
    await control.holdBlocks(true);
    const client = openTab();
    const id = await client.start(topUp);
    await reaches(client, id, { stage: 'waiting' });
    await control.skipBlocks({ count: 5, slots: 9 });
    await control.fail({ kind: 'http-502', times: 10_000 });
    await reaches(client, id, { stage: 'waiting', problem: { code: 'node-unavailable' } });

    expect(await codeOf(client.start(topUp))).toBe('operation-under-way');
    expect(await codeOf(client.operations.cancel(id))).toBe('cannot-cancel');
    expect(await codeOf(client.operations.retry(id))).toBe('cannot-retry');
    await control.clearFaults();
    await control.produceBlock();
    await reaches(client, id, { stage: 'included', depth: 0, problem: undefined });
    await expectPaid(1);
  });

  test('failed inclusion is a failure that cost the fee', async () => {
    const { control, topUp, openTab, expectPaid } = await topUpScene();
    await control.fail({ kind: 'failed-inclusion' });
    const { stage, problem, canRetry } = await outcomeOf(openTab(), topUp);
    expect([stage, problem.code, canRetry]).toEqual(['failed', 'failed-in-block', false]);
    await expectPaid(0, FEE);
  });

  test('losing a race for a record is explained in plain words', async () => {
    const { world, control, offer, openTab } = await topUpScene();
    const dealing = await plantRecord(world, offer, recordOf('offered'));
    await control.holdBlocks(true);
    const [lender, borrower] = [openTab(), world.open(BORROWER)];
    await reaches(lender, await lender.start({ kind: 'reject', dealing }), { stage: 'waiting' });
    const id = await borrower.start({ kind: 'accept', dealing });
    await reaches(borrower, id, { stage: 'waiting' });
    await control.produceBlock();
    expect((await borrower.operations.settled(id)).problem.message).toMatch(
      /someone else changed .* first\. Only the fee was paid/,
    );
    expect(await borrower.balanceNano(BORROWER.publicKey)).toBe(mina(1_000) - FEE);
  });

  test.each(['pool', 'drop'])(
    'a reorganisation (%s) is followed to the final depth',
    async (transactions) => {
      const { control, profile, topUp, openTab, expectPaid } = await topUpScene();
      const client = openTab();
      const { id, blockHeight } = await perform(client, topUp);
      await control.holdBlocks(true);
      await control.reorganise({ depth: 1, transactions });
      await reaches(client, id, { stage: 'waiting', depth: undefined, problem: undefined });
      await control.holdBlocks(false);

      expect((await reaches(client, id, { stage: 'included' })).blockHeight).toBeGreaterThan(
        blockHeight,
      );
      await control.skipBlocks({ count: 15 });
      await vi.waitFor(
        async () => expect((await profile.store.get(`operations/${id}`)).sent).toBeUndefined(),
        { timeout: 60_000 },
      );
      await expectPaid(1);
    },
  );

  test('one that the node will not take back can be signed again, and only one lands', async () => {
    const { world, control, topUp, openTab, expectPaid } = await topUpScene();
    await control.holdBlocks(true);
    const isBusy = ({ variables }) => variables?.command?.feePayer.body.fee === String(FEE);
    let sends = 0;
    const node = async (request) =>
      isBusy(request) && sends++ > 0
        ? {
            errors: [
              {
                message: `Couldn't send zkApp command: (invalid "Some commands have one or more well-formedness errors: Insufficient fee ")`,
              },
            ],
          }
        : world.node.graphql(request);
    const client = openTab({ network: { nodes: [node] } });
    const id = await client.start(topUp);
    await reaches(client, id, { stage: 'waiting' });
    await control.dropPending();
    await reaches(client, id, {
      stage: 'sending',
      canRetry: true,
      problem: { code: 'fee-too-low' },
    });

    await client.operations.retry(id);
    await reaches(client, id, { stage: 'waiting' });
    await expectPaid(1, 2n * FEE);
    await reaches(client, id, { stage: 'included' });
  });
});

describe('a return after the tab was closed', () => {
  /** Sends the intent, closes the tab while it is in the pool, and lets `meanwhile` happen. */
  async function returnTo(scene, intent, meanwhile, options) {
    await scene.control.holdBlocks(true);
    const first = scene.openTab();
    const id = await first.start(intent);
    await reaches(first, id, { stage: 'waiting' });
    first.close();
    await meanwhile();
    return { id, client: scene.openTab(options) };
  }
  const landAndSkip = (control, count) => async () => {
    await control.produceBlock();
    await control.skipBlocks({ count });
  };

  test.each([30, 300])('%i blocks later finds it included', async (count) => {
    const scene = await topUpScene();
    const { id, client } = await returnTo(scene, scene.topUp, landAndSkip(scene.control, count));
    expect(await client.operations.settled(id)).toMatchObject({ stage: 'included', depth: count });
    await scene.expectPaid(1);
  });

  test('300 blocks later finds that it failed', async () => {
    const scene = await topUpScene();
    await scene.control.fail({ kind: 'failed-inclusion' });
    const { id, client } = await returnTo(scene, scene.topUp, landAndSkip(scene.control, 300));
    expect((await client.operations.settled(id)).problem).toEqual({
      code: 'failed-in-block',
      message: 'The transaction failed: an explorer may still show why. Only the fee was paid.',
    });
    await scene.expectPaid(0, FEE);
  });

  test('300 blocks later finds it by its memo, if the reply with its hash was lost', async () => {
    const { world, control, topUp, openTab, expectPaid } = await topUpScene();
    const sent = Promise.withResolvers();
    const node = async (request) => {
      const reply = await world.node.graphql(request);
      if (request.query.includes('sendZkapp')) sent.resolve(first.close());
      return reply;
    };
    const first = openTab({ network: { nodes: [node] } });
    const id = await first.start(topUp);
    await sent.promise;
    await landAndSkip(control, 300)();
    expect(await openTab().operations.settled(id)).toMatchObject({ stage: 'included' });
    await expectPaid(1);
  });

  test('with the archive down it waits for it, and with none it says that it cannot know', async () => {
    const scene = await topUpScene();
    await scene.control.setArchiveDown(true);
    const { id, client } = await returnTo(scene, scene.topUp, landAndSkip(scene.control, 300));
    await reaches(client, id, { stage: 'waiting', problem: { code: 'archive-unavailable' } });
    client.close();
    const alone = scene.openTab({ network: { archives: [] } });
    expect((await alone.operations.settled(id)).problem.code).toBe('outcome-unknown');
    await scene.expectPaid(1);
  });

  test.each([
    ['included', false],
    ['failed', true],
  ])('without an archive, a record shows that it is %s', async (stage, isDoomed) => {
    const scene = await topUpScene();
    const dealing = await plantRecord(scene.world, scene.offer, recordOf('requested'));
    if (isDoomed) await scene.control.fail({ kind: 'failed-inclusion' });
    const options = { network: { archives: [] }, timing: { finalDepth: 0 } };
    const later = landAndSkip(scene.control, 300);
    const { id, client } = await returnTo(scene, { kind: 'reject', dealing }, later, options);
    expect((await client.operations.settled(id)).stage).toBe(stage);
  });

  test('one that was dropped, and whose nonce went to another, is over', async () => {
    const scene = await topUpScene();
    const { id, client } = await returnTo(scene, scene.topUp, async () => {
      await scene.control.dropPending();
      await scene.control.holdBlocks(false);
      await perform(scene.world.open(LENDER), { kind: 'pause', offer: scene.offer });
    });
    expect((await client.operations.settled(id)).problem.code).toBe('replaced');
    await scene.expectPaid(0, FEE);
  });

  test('one that was dropped, and whose time has passed, is not sent again', async () => {
    const scene = await topUpScene();
    const dealing = await plantRecord(scene.world, scene.offer, recordOf('active'));
    const repay = { kind: 'repay', dealing, amountNano: 'all' };
    const { id, client } = await returnTo(scene, repay, async () => {
      await scene.control.dropPending();
      await scene.world.advanceDays(3);
    });
    expect((await client.operations.settled(id)).problem.code).toBe('expired');
    await scene.expectPaid(0);
  });
});
