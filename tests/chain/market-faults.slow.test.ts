/** Where a Market's offers meet faults differently: payouts that write a file, badges and Vaults. */
import { describe, expect, test } from 'vitest';
import { recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { encodeAddress } from '../../src/domain/keys.ts';
import { SANDBOX_MARKET, SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { SANDBOX_PLACES } from '../../src/sandbox/location.ts';
import { marketOfferAccounts } from '../../src/sandbox/planted.ts';
import { announcement } from '../../src/sandbox/testing/synthetic.ts';
import { keySigner } from '../../src/wallet/key-signer.ts';
import { prooflessProver } from '../support/proofless-prover.ts';
import { BORROWER, borrowerIn, codeOf, createMarketWorld, FEE, LENDER } from '../support/world.ts';
import { mina, newProfile, OTHER_BORROWER, outcomeOf, perform } from '../support/world.ts';
import { plantMarketOffers, publish, publishing, reaches, termsOf } from '../support/world.ts';

const USD = SANDBOX_TOKEN.address;
const INSTANT = { instant: { firstLoanNano: mina(500), maxOpenLoans: 2 } };
const LOAN = mina(100);
const never = () => new Promise(() => {});

async function scene() {
  const world = await createMarketWorld();
  const [offer, other] = await plantMarketOffers(world, INSTANT, INSTANT);
  const profile = newProfile();
  const openTab = (more) => borrowerIn(world, BORROWER, 'ada', { profile, ...more });
  /** That the wallet got so many loans, and paid a fee and a record for each and one file. */
  const expectLoans = async (count) =>
    expect(await world.open().balanceNano(BORROWER.publicKey)).toBe(
      mina(1_000) + BigInt(count) * (LOAN - FEE - mina(1)) - (count > 0 ? mina(1) : 0n),
    );
  return { world, control: world.control, offer, other, openTab, expectLoans };
}

/** Resolves to the id of an operation whose tab closed while the wallet was being asked. */
async function abandon(world, keys, profile, intent) {
  const signer = { ...keySigner(keys), signTransaction: never };
  const tab = world.open(keys, { profile, signer });
  const id = await tab.start(intent);
  await reaches(tab, id, { stage: 'signing' });
  tab.close();
  return id;
}

describe('a proof that is kept over a restart', () => {
  test.each([
    ['an instant loan, by the subject and the file', BORROWER, 'borrow'],
    ['an offer of a token, by the deploy key of its three accounts', LENDER, 'publish'],
    ['a Market, by its deploy key and for its seal', LENDER, 'deploy-market'],
  ])('is signed again: %s', async (_, keys, kind) => {
    const { world, offer, openTab } = await scene();
    const profile = newProfile();
    const intent =
      kind === 'borrow'
        ? openTab().borrowing(offer, LOAN)
        : publishing({ kind, terms: termsOf({ token: USD }), depositNano: 5n });
    const id = await abandon(world, keys, profile, intent);

    const coSigner = intent.deployKey ?? intent.statement.subject;
    const findKey = async (publicKey) => (publicKey === coSigner.publicKey ? coSigner : undefined);
    const client = world.open(keys, { profile, prover: { prove: never }, findKey });
    await reaches(client, id, { stage: 'failed', canRetry: true });
    await client.operations.retry(id);
    const operation = await client.operations.settled(id);
    expect([operation.stage, operation.problem]).toEqual(['included', undefined]);
    if (kind === 'deploy-market') await client.checkMarket(await client.marketCreatedBy(operation));
  });
});

test('a Market that is signed twice is known by the form that landed, and not the last', async () => {
  const { world, control } = await scene();
  await control.holdBlocks(true);
  // The second form never reaches the node.
  const node = (request) =>
    BigInt(request.variables?.command?.feePayer.body.fee ?? 0) > FEE
      ? Promise.reject(new Error('lost'))
      : world.node.graphql(request);
  const client = world.open(LENDER, { network: { nodes: [node] } });
  const id = await client.start({ kind: 'deploy-market', deployKey: randomKeyPair() });
  await reaches(client, id, { stage: 'waiting' });
  await control.skipBlocks({ count: 1, slots: 11 });
  await reaches(client, id, { canRetry: true });
  await client.operations.retry(id);
  await reaches(client, id, { deployments: [{}, {}] });
  await control.produceBlock();

  const { deployment } = await client.marketCreatedBy(await client.operations.settled(id));
  expect(deployment.feeNano).toBe(String(FEE));
});

describe('an instant loan', () => {
  test.each([
    [
      'file-changed',
      false,
      ({ rival, other }) => perform(rival.client, rival.borrowing(other, LOAN)),
    ],
    [
      'record-changed',
      false,
      ({ rival, offer }) => perform(rival.client, rival.borrowing(offer, LOAN)),
    ],
    ['offer-paused', true, ({ lender, offer }) => perform(lender, { kind: 'pause', offer })],
    [
      'offer-underfunded',
      true,
      ({ lender, offer }) => perform(lender, { kind: 'withdraw', offer, amountNano: mina(9_950) }),
    ],
    ['expired', false, ({ world }) => world.advanceDays(1)],
  ])('is not sent if, while it is proved, this comes about: %s', async (code, canRetry, change) => {
    const { world, offer, other, openTab, expectLoans } = await scene();
    const [lender, rival] = [world.open(LENDER), borrowerIn(world, OTHER_BORROWER)];
    const prove = async (job) => {
      await change({ world, lender, rival, offer, other });
      return prooflessProver.prove(job);
    };
    const ada = openTab({ prover: { prove } });
    const outcome = await outcomeOf(ada.client, ada.borrowing(offer, LOAN));
    expect(outcome).toMatchObject({ stage: 'failed', problem: { code }, canRetry });
    await expectLoans(0);
  });

  test('excludes another of the same customer in a second tab, until it is in a block', async () => {
    const { control, offer, other, openTab, expectLoans } = await scene();
    await control.holdBlocks(true);
    const [first, second] = [openTab(), openTab()];
    const id = await first.client.start(first.borrowing(offer, LOAN));
    const again = second.borrowing(other, LOAN);
    expect(await codeOf(second.client.start(again))).toBe('operation-under-way');
    await control.holdBlocks(false);
    await reaches(second.client, id, { stage: 'included' });
    await perform(second.client, again);
    await expectLoans(2);
  });

  test('loses only its fee to one from another device in the same block', async () => {
    const { world, control, offer, other, openTab } = await scene();
    await control.holdBlocks(true);
    const ids = [];
    const [rival, ada] = [borrowerIn(world, OTHER_BORROWER), openTab()];
    for (const [{ client, borrowing }, from] of [
      [rival, other],
      [ada, offer],
    ]) {
      ids.push(await client.start(borrowing(from, LOAN)));
      await reaches(client, ids.at(-1), { stage: 'waiting' });
    }
    await control.produceBlock();
    await reaches(rival.client, ids[0], { stage: 'included' });
    const { problem } = await ada.client.operations.settled(ids[1]);
    expect(problem.message).toContain('the credit file first');
    expect(await ada.client.balanceNano(BORROWER.publicKey)).toBe(mina(1_000) - FEE);
  });

  test('that a reorganisation drops is sent again, and is paid and filed once', async () => {
    const { control, offer, openTab, expectLoans } = await scene();
    const { client, borrowing, statement } = openTab();
    const { id } = await perform(client, borrowing(offer, LOAN));
    const { bank, subject } = statement;
    const file = () =>
      client.creditFile({ market: offer.market, bank, subject: subject.publicKey });
    await control.holdBlocks(true);
    await control.reorganise({ depth: 1, transactions: 'drop' });
    await reaches(client, id, { stage: 'waiting', depth: undefined });
    expect(await file()).toBeUndefined();

    await control.holdBlocks(false);
    await reaches(client, id, { stage: 'included' });
    await expectLoans(1);
    expect((await file()).filter(Boolean)).toMatchObject([{ principalNano: LOAN }]);
  });

  test('whose block is out of reach is known by its record', async () => {
    const { control, offer, openTab } = await scene();
    await control.holdBlocks(true);
    const { client, borrowing } = openTab();
    const id = await client.start(borrowing(offer, LOAN));
    await reaches(client, id, { stage: 'waiting' });
    client.close();
    await control.produceBlock();
    await control.skipBlocks({ count: 300 });
    const later = openTab({ network: { archives: [] } }).client;
    expect((await later.operations.settled(id)).stage).toBe('included');
  });

  test('is paid to twenty customers in one block', async () => {
    const { world, control, offer } = await scene();
    const wallets = Array.from({ length: 20 }, randomKeyPair);
    for (const { publicKey: address } of wallets) {
      await control.fund({ address, amountNano: String(mina(3)) });
    }
    await control.holdBlocks(true);
    const started = [];
    for (const keys of wallets) {
      const options = { timing: { pollMs: 5_000 } };
      const { client, borrowing } = borrowerIn(world, keys, keys.publicKey, options);
      const id = await client.start(borrowing(offer, LOAN));
      await reaches(client, id, { stage: 'waiting' });
      started.push({ client, id });
    }
    const blockHeight = await control.produceBlock();
    for (const { client, id } of started) {
      expect(await client.operations.settled(id)).toMatchObject({ stage: 'included', blockHeight });
    }
    expect((await world.open().getOffer(offer.address)).balanceNano).toBe(mina(8_000));
  });
});

describe('reading', () => {
  test('without the archive, offers are said to be missing, and loans are still found', async () => {
    const { world, control, offer, openTab } = await scene();
    const ada = openTab();
    await ada.client.listOffers();
    await control.setArchiveDown(true);
    const warning = expect.stringContaining('offers may be missing');
    expect(await world.open().listOffers()).toEqual({ items: [], warning });
    expect(await ada.client.listOffers()).toMatchObject({ items: [{}, {}], warning });

    await perform(ada.client, ada.borrowing(offer, LOAN));
    expect((await borrowerIn(world).dealingWith(offer)).doubt).toBeUndefined();
    expect((await world.open().listDealings(offer)).items).toHaveLength(1);
  });

  test("another Market's offer is not listed, its records are doubted, and it takes no money", async () => {
    const { world, openTab } = await scene();
    const lender = world.open(LENDER);
    const deployment = { kind: 'deploy-market', deployKey: randomKeyPair() };
    const market = await lender.marketCreatedBy(await perform(lender, deployment));
    const offer = await publish(world.open(LENDER, { network: { market } }), INSTANT);
    await world.control.putEvents([announcement(offer.address, LENDER.publicKey)]);
    expect((await world.open().listOffers()).items).not.toContainEqual(
      expect.objectContaining({ address: offer.address }),
    );

    const ada = openTab();
    await perform(ada.client, ada.borrowing(offer, LOAN));
    expect((await ada.dealingWith(offer)).doubt).toContain('another Market');
    const topUp = { kind: 'top-up', offer, amountNano: 1n };
    expect(await codeOf(lender.quote(topUp))).toBe('offer-not-genuine');
    await lender.quote({ ...topUp, kind: 'withdraw' });
  });

  test.each([
    ['badges', recordTokenId(SANDBOX_MARKET)],
    ['Vaults', recordTokenId(USD)],
  ])('a node that cannot give %s is an error, and not an empty list', async (_, tokenId) => {
    const { world } = await scene();
    const [offer] = await plantMarketOffers(world, { token: USD });
    const node = (request) =>
      request.query.includes(tokenId) && Object.values(request.variables).includes(offer.address)
        ? Promise.reject(new Error('down'))
        : world.node.graphql(request);
    const client = world.open(undefined, { network: { nodes: [node] } });
    const reads = [client.listOffers(), client.getOffer(offer.address)];
    expect(await Promise.all(reads.map(codeOf))).toEqual(Array(2).fill('node-unavailable'));
  });

  test('an offer that names a token which is no key spoils no request', async () => {
    const { world, control, offer } = await scene();
    // x = 2 is no point of the curve, and a daemon refuses a whole request that holds it.
    const token = encodeAddress({ x: 2n, isOdd: false });
    const forged = { ...offer, address: randomKeyPair().publicKey, token };
    await control.putAccounts(marketOfferAccounts(forged).slice(0, 2));
    await control.putEvents([announcement(forged.address, LENDER.publicKey)]);

    const client = world.open();
    expect(await codeOf(client.balanceNano(token))).toBe('refused');
    expect((await client.listOffers()).items).toHaveLength(2);
    await expect(client.getOffer(forged.address)).rejects.toThrow('its vault is not genuine');
  });

  test('an offer that names a wallet as its Market takes no request', async () => {
    const { world, openTab } = await scene();
    const [offer] = await plantMarketOffers(world, { market: OTHER_BORROWER.publicKey });
    const { client, borrowing } = openTab();
    const request = { ...borrowing(offer, LOAN), kind: 'request' };
    expect(await codeOf(client.quote(request))).toBe('market-not-genuine');
  });

  test('after a halt the Market is still believed, but is not one to choose', async () => {
    const { world, offer, openTab } = await scene();
    const ada = openTab();
    await perform(ada.client, ada.borrowing(offer, LOAN));
    // The same slots, 25 hours later.
    const later = (_, value) => (/^\d{13}$/.test(value) ? String(Number(value) + 9e7) : value);
    const node = async (request) =>
      JSON.parse(JSON.stringify(await world.node.graphql(request)), later);
    const network = { nodes: [node] };
    const lender = world.open(LENDER, { network });

    expect((await openTab({ network }).dealingWith(offer)).doubt).toBeUndefined();
    expect((await lender.listOffers()).items).toMatchObject(Array(2).fill({ isOutOfStep: true }));
    expect((await lender.quote(publishing())).warning).toContain('lags');
    await expect(lender.checkMarket(SANDBOX_PLACES.market)).rejects.toThrow('its calendar');
  });
});
