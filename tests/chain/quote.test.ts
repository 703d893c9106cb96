import { expect, test } from 'vitest';
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { DEMO_BANK } from '../../src/chain/network.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { dayOf } from '../../src/domain/calendar.ts';
import { dayOfSlot } from '../../src/domain/slots.ts';
import { policyOf, salariedStatement, signedFor } from '../support/statements.ts';
import {
  BORROWER,
  codeOf,
  createWorld,
  FEE,
  LENDER,
  mina,
  offerFor,
  OTHER_BORROWER,
  outcomeOf,
  plantOffer,
  plantRecord,
  publishing,
  recordOf,
  termsOf,
} from '../support/world.ts';

const statement = signedFor(BORROWER.publicKey, salariedStatement('2026-12-20'));
const subject = statement.subject.publicKey;
const requestOf = (offer, changes) => ({
  ...{ kind: 'request', offer, statement, amountNano: mina(500) },
  ...changes,
});

test('a request may land from now to the last slot on which its window is fresh', async () => {
  const world = await createWorld();
  await world.advanceDays(2);
  const offer = await plantOffer(world);
  const client = world.open(BORROWER);
  const { slots } = (await client.quote(requestOf(offer))).action;
  expect(slots.from).toBe((await client.clock()).slot);
  expect(dayOfSlot(slots.until, offer.anchorSlots)).toBe(dayOf('2026-11-30') + 45);
  expect(dayOfSlot(slots.until + 1, offer.anchorSlots)).toBe(dayOf('2026-11-30') + 46);
});

test('a returning customer pays no account fee', async () => {
  const world = await createWorld();
  const offer = await plantOffer(world);
  await plantRecord(world, offer, recordOf('closed'), subject);
  const quote = await world.open(BORROWER).quote(requestOf(offer));
  expect(quote).toMatchObject({ feeNano: FEE, accountFeeNano: 0n });
});

test('a request that the contract would refuse is refused first, by its cause', async () => {
  const world = await createWorld();
  const { anchorSlots } = await offerFor(world);
  const { signature, subject: keys, ...unsigned } = statement;
  const under = (changes) => ({ offer: { policy: policyOf(changes) } });
  const cases = {
    'statement-altered': { intent: { statement: { ...statement, id: 'another' } } },
    'statement-unsigned': { intent: { statement: unsigned } },
    'wrong-holder': { sender: OTHER_BORROWER },
    'bank-untrusted': under({ banks: [LENDER.publicKey] }),
    'wrong-currency': under({ currency: 'USD' }),
    'statement-stale': under({ maxAgeDays: 20 }),
    'requirement-missed': under({ averageIncome: { atLeast: '300001' } }),
    'amount-out-of-range': { intent: { amountNano: mina(5_001) } },
    'offer-paused': { offer: { status: 'paused' } },
    'offer-closed': { offer: { status: 'closed' } },
    'offer-out-of-step': { offer: { anchorSlots: anchorSlots - 2_000 } },
    'record-in-use': { record: recordOf('active') },
    'record-unreadable': { record: recordOf('requested', { revision: 0 }) },
  };
  for (const [code, { intent, sender = BORROWER, offer: changes, record }] of Object.entries(
    cases,
  )) {
    const offer = await plantOffer(world, changes);
    if (record) await plantRecord(world, offer, record, subject);
    // The page may hold an older copy of the offer: only its address is believed.
    const quoting = world.open(sender).quote(requestOf({ ...offer, status: 'open' }, intent));
    expect.soft(await codeOf(quoting)).toBe(code);
  }
});

test('each step of a record checks its stage, its party and its amounts', async () => {
  const world = await createWorld();
  await world.advanceDays(1);
  const approve = { kind: 'approve', amountNano: mina(500), acceptWithinDays: 7 };
  const asked = recordOf('more-asked');
  const [requested, offered, active] = ['requested', 'offered', 'active'].map((at) => recordOf(at));
  const stranger = signedFor(BORROWER.publicKey, salariedStatement('2026-12-20', 'other'));
  const cases = [
    ['not-lender', BORROWER, requested, approve],
    ['not-lender', BORROWER, requested, { kind: 'reject' }],
    ['not-lender', BORROWER, requested, { kind: 'ask-for-more', policy: policyOf() }],
    ['policy-malformed', LENDER, requested, { kind: 'ask-for-more', policy: {} }],
    ['more-than-asked', LENDER, requested, { ...approve, amountNano: mina(500) + 1n }],
    ['amount-zero', LENDER, requested, { ...approve, amountNano: 0n }],
    ['deadline-invalid', LENDER, requested, { ...approve, acceptWithinDays: 0.5 }],
    ['offer-closed', LENDER, requested, approve, { status: 'closed' }],
    ['wrong-stage', LENDER, offered, approve],
    ['wrong-stage', LENDER, active, { kind: 'reject' }],
    ['wrong-stage', BORROWER, active, { kind: 'cancel' }],
    ['wrong-stage', BORROWER, offered, { kind: 'repay', amountNano: 1n }],
    ['wrong-stage', BORROWER, requested, { kind: 'answer', statement }],
    ['wrong-stage', BORROWER, { ...offered, deadlineSlot: 5 }, { kind: 'accept' }],
    ['wrong-subject', BORROWER, asked, { kind: 'answer', statement: stranger }],
    ['no error', BORROWER, asked, { kind: 'answer', statement }, { status: 'paused' }],
    ['not-borrower', OTHER_BORROWER, offered, { kind: 'accept' }],
    ['not-borrower', OTHER_BORROWER, offered, { kind: 'cancel' }],
    ['offer-underfunded', BORROWER, offered, { kind: 'accept' }, { balanceNano: mina(500) - 1n }],
    ['offer-closed', BORROWER, offered, { kind: 'accept' }, { status: 'closed' }],
    ['overpaid', BORROWER, active, { kind: 'repay', amountNano: mina(501) }],
    ['not-borrower', OTHER_BORROWER, active, { kind: 'repay', amountNano: mina(1) }],
    [
      'no error',
      OTHER_BORROWER,
      active,
      { kind: 'repay', amountNano: 'all' },
      { status: 'closed' },
    ],
    ['balance-too-low', randomKeyPair(), active, { kind: 'repay', amountNano: 'all' }],
  ];
  for (const [code, sender, record, intent, changes] of cases) {
    const dealing = await plantRecord(world, await plantOffer(world, changes), record, subject);
    const quoting = world.open(sender).quote({ ...intent, dealing });
    expect.soft(await codeOf(quoting), `${intent.kind} at ${record.stage}`).toBe(code);
  }
});

test('a request swapped since the lender saw it is not approved, even at the same revision', async () => {
  const world = await createWorld();
  const offer = await plantOffer(world);
  const dealing = await plantRecord(world, offer, recordOf('requested'), subject);
  await plantRecord(world, offer, recordOf('requested', { requestedNano: mina(900) }), subject);
  const intent = { kind: 'approve', dealing, amountNano: mina(500), acceptWithinDays: 7 };
  expect(await codeOf(world.open(LENDER).quote(intent))).toBe('record-changed');
});

test("a lender's actions on an offer are checked", async () => {
  const world = await createWorld();
  const [offer, closed] = [await plantOffer(world), await plantOffer(world, { status: 'closed' })];
  const all = mina(99_999) - FEE;
  const cases = [
    ['no error', publishing({ depositNano: all })],
    ['balance-too-low', publishing({ depositNano: all + 1n })],
    ['amount-negative', publishing({ depositNano: -1n })],
    ['terms-invalid', publishing({ terms: termsOf({ termDays: 0 }) })],
    ['address-in-use', publishing({ deployKey: BORROWER })],
    ['bad-key', publishing({ deployKey: { ...randomKeyPair(), privateKey: LENDER.privateKey } })],
    ['index-missing', publishing(), { network: { index: undefined } }],
    ['index-not-genuine', publishing(), { network: { index: { address: offer.address } } }],
    ['offer-underfunded', { kind: 'withdraw', offer, amountNano: offer.balanceNano + 1n }],
    ['no error', { kind: 'withdraw', offer: closed, amountNano: 1n }],
    ['offer-closed', { kind: 'top-up', offer: closed, amountNano: 1n }],
    ['amount-zero', { kind: 'top-up', offer, amountNano: 0n }],
    ['no-change', { kind: 'resume', offer }],
    ['no-signer', { kind: 'pause', offer }, { signer: undefined }],
  ];
  for (const [code, intent, options] of cases) {
    expect.soft(await codeOf(world.open(LENDER, options).quote(intent))).toBe(code);
  }
  expect(await codeOf(world.open(BORROWER).quote({ kind: 'close', offer }))).toBe('not-lender');
});

test("the demo bank's key is refused on mainnet", async () => {
  expect(DEMO_BANK).toBe(DEMO_BANK_KEY.publicKey);
  const world = await createWorld();
  const forge = ({ zkapp }) => (zkapp.verificationKey = pinnedKey('Loan', 'mainnet'));
  const offer = await plantOffer(world, {}, { forge });
  const dealing = await plantRecord(world, offer, recordOf('requested'));
  const node = async (request) => {
    const { data } = await world.node.graphql(request);
    return { data: { ...data, networkID: 'mina:mainnet' } };
  };
  const codeFor = (keys, intent) =>
    codeOf(world.open(keys, { network: { domain: 'mainnet', nodes: [node] } }).quote(intent));

  const approval = { kind: 'approve', dealing, amountNano: 1n, acceptWithinDays: 1 };
  expect(await codeFor(LENDER, publishing())).toBe('demo-bank-on-mainnet');
  expect(await codeFor(LENDER, approval)).toBe('demo-bank-on-mainnet');
  expect(await codeFor(BORROWER, requestOf(offer))).toBe('demo-bank-on-mainnet');
  expect(await codeFor(LENDER, { kind: 'close', offer })).toBe('no error');
});

test('an operation that fails its checks never reaches the prover', async () => {
  const world = await createWorld();
  const offer = await plantOffer(world, { status: 'paused' });
  const prover = { prove: () => expect.unreachable() };
  expect(await outcomeOf(world.open(BORROWER, { prover }), requestOf(offer))).toMatchObject({
    stage: 'failed',
    problem: { code: 'offer-paused' },
    canRetry: false,
  });
});
