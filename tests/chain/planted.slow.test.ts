/** Records written by an offer's deployer, in real transactions, and what readers make of them. */
import { describe, expect, test } from 'vitest';
import { RECORD_PERMISSIONS } from '../../src/contracts/layout/permissions.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { countHistory } from '../../src/lib/history/credit-history.ts';
import { deployInNameOf } from '../support/impostor.ts';
import { statementFor } from '../support/loans.ts';
import {
  BORROWER,
  codeOf,
  createWorld,
  LENDER,
  mina,
  newProfile,
  OTHER_BORROWER,
  perform,
  plantOffer,
  plantRecord,
  publishing,
  recordOf,
  requestsFor,
  SECOND_LENDER,
} from '../support/world.ts';

const APPROVAL = recordOf('offered', { deadlineSlot: 2 ** 32 - 1 });
const REPAID = recordOf('closed', {
  ending: 'repaid',
  revision: 100,
  loansRepaidOnTime: 25,
  totalBorrowedNano: mina(100_000),
});
const topUp = (offer) => ({ kind: 'top-up', offer, amountNano: mina(9_000) });
const historyOf = async (client, subject) => (await client.histories([subject])).get(subject);

describe("an offer that a stranger deployed in a lender's name", () => {
  test.each([
    ['an approval that cannot be decoded', { record: { ...APPROVAL, requestedNano: 0n } }],
    ['a well-formed approval', { record: APPROVAL }],
    ['an approval with a forged event', { record: APPROVAL, emitsEvent: true }],
    ['a request that proved nothing', { record: recordOf('requested') }],
  ])('with %s is not theirs, and takes no money and no listing', async (_, planting) => {
    const world = await createWorld();
    const { address } = await deployInNameOf(world, LENDER.publicKey, planting);
    const lender = world.open(LENDER);
    const offer = await lender.getOffer(address);

    expect(await codeOf(lender.quote(topUp(offer)))).toBe('offer-not-genuine');
    expect(await codeOf(lender.quote({ kind: 'register', offer }))).toBe('offer-not-genuine');
    expect(await lender.listOffers()).toEqual({ items: [], impostors: [offer] });
    const { items, warning } = await lender.listDealings(offer);
    expect(warning).toMatch(/Whoever deployed this offer wrote 1 of its records/);
    expect(items.filter(({ doubt }) => !doubt)).toEqual([]);
    expect(await codeOf(lender.quote({ kind: 'close', offer }))).toBe('no error');
    await world.control.setArchiveDown(true);
    expect(await lender.listOffers()).toMatchObject({ items: [], impostors: [offer] });
  });

  test('gets no approval, and no money while its records cannot be checked', async () => {
    const world = await createWorld();
    const asked = await deployInNameOf(world, LENDER.publicKey, { record: recordOf('requested') });
    const lender = world.open(LENDER);
    const [dealing] = await historyOf(lender, asked.subject);
    const approval = { kind: 'approve', dealing, amountNano: mina(1), acceptWithinDays: 1 };
    expect(await codeOf(lender.quote(approval))).toBe('offer-not-genuine');

    const { address } = await deployInNameOf(world, LENDER.publicKey, { record: APPROVAL });
    const offer = await lender.getOffer(address);
    await world.control.fail({ kind: 'http-503', on: 'tokenAccounts' });
    expect(await codeOf(lender.quote(topUp(offer)))).toBe('offer-unchecked');
    await world.control.setArchiveDown(true);
    expect(await codeOf(lender.quote(topUp(offer)))).toBe('offer-unchecked');
  });
});

test("a lender's own unlisted offer works from elsewhere, with a warning", async () => {
  const world = await createWorld();
  const [home, away, borrower] = [LENDER, LENDER, BORROWER].map((keys) => world.open(keys));
  const publication = publishing({ register: false });
  await perform(home, publication);
  const offer = await home.getOffer(publication.deployKey.publicKey);
  const statement = statementFor(BORROWER.publicKey);
  await perform(borrower, { kind: 'request', offer, statement, amountNano: mina(500) });
  const [dealing] = (await home.listDealings(offer)).items;
  await perform(home, { kind: 'approve', dealing, amountNano: mina(500), acceptWithinDays: 1 });
  expect((await home.quote(topUp(offer))).warning).toBeUndefined();
  expect(await requestsFor(world, 'tokenAccounts')).toEqual([]);

  await away.getOffer(offer.address);
  expect((await away.listOffers()).items).toMatchObject([{ isVouched: false }]);
  expect(await away.listDealings(offer)).toEqual(await home.listDealings(offer));
  expect(await requestsFor(world, 'tokenAccounts')).toHaveLength(1);
  expect((await away.quote(topUp(offer))).warning).toMatch(/open approvals of 500 MINA/);
  await perform(away, topUp(offer));
  expect((await historyOf(borrower, dealing.subject))[0].doubt).toMatch(/has not listed/);
  await perform(away, { kind: 'register', offer });
  expect((await historyOf(borrower, dealing.subject))[0].doubt).toBeUndefined();
});

describe('a history', () => {
  test('doubts planted repayments, and counts none of them', async () => {
    const world = await createWorld();
    const { subject } = await deployInNameOf(world, LENDER.publicKey, { record: REPAID });
    const history = await historyOf(world.open(), subject);
    expect(history).toMatchObject([{ doubt: expect.stringMatching(/has not listed/) }]);
    expect(countHistory(history, 0).repaid).toBe(0);
  });

  test('doubts a default that cannot be repaid, even if listed, and no fee is spent on it', async () => {
    const world = await createWorld();
    const permissions = { ...RECORD_PERMISSIONS, editState: 'Impossible' };
    const planting = { record: recordOf('active'), permissions, isListed: true };
    const { subject } = await deployInNameOf(world, OTHER_BORROWER.publicKey, planting);
    const client = world.open(BORROWER);
    const [dealing] = await historyOf(client, subject);
    expect(dealing.doubt).toMatch(/permissions/);
    const repayment = { kind: 'repay', dealing, amountNano: 'all' };
    expect(await codeOf(client.quote(repayment))).toBe('record-unreadable');
  });

  test('shows a record that cannot be decoded as a blank in doubt, and a list warns of it', async () => {
    const world = await createWorld();
    const offer = await plantOffer(world);
    const boast = recordOf('requested', { loansRepaidOnTime: 50 });
    const { subject } = await plantRecord(world, offer, boast);
    expect(await historyOf(world.open(), subject)).toMatchObject([
      { isUnreadable: true, doubt: expect.any(String), record: { loansRepaidOnTime: 0 } },
    ]);
    expect(await world.open().listDealings(offer)).toEqual({
      items: [],
      warning: expect.stringMatching(/wrote 1 of its records/),
    });
  });

  test('doubts loans to oneself, also from an earlier wallet, but never sets a debt or an approval aside for that', async () => {
    const world = await createWorld();
    const subject = randomKeyPair().publicKey;
    const lender = SECOND_LENDER.publicKey;
    const open = [recordOf('active'), recordOf('offered')];
    for (const record of [{ ...REPAID, borrower: lender }, REPAID, ...open]) {
      const offer = await plantOffer(world, { lender }, { announcer: lender });
      await plantRecord(world, offer, record, subject);
    }
    expect((await historyOf(world.open(), subject)).map(({ doubt }) => doubt)).toEqual([
      expect.stringMatching(/lender’s own wallet/),
      expect.stringMatching(/loan to themselves/),
      undefined,
      undefined,
    ]);
  });

  test('with the archive down says that it could not check, unless it has seen the announcement', async () => {
    const world = await createWorld();
    const profile = newProfile();
    const dealing = await plantRecord(world, await plantOffer(world), recordOf('active'));
    await world.open(undefined, { profile }).listOffers();
    await world.control.setArchiveDown(true);
    expect(await historyOf(world.open(undefined, { profile }), dealing.subject)).toEqual([dealing]);
    expect((await historyOf(world.open(), dealing.subject))[0].doubt).toMatch(
      /could not be checked/,
    );
  });
});
