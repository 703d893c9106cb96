/** A contract publishes and lends, another borrows, and nobody else can act for either. */
import { AccountUpdate, Bool, Int64, PublicKey, UInt64 } from 'o1js';
import { beforeAll, expect, test } from 'vitest';
import { applicationOf } from '../../../src/chain/v2/arguments.ts';
import { Slots, Terms } from '../../../src/contracts/v1/state.ts';
import { declareContract } from '../../../src/contracts/locked-contract.ts';
import { ContractParty, Party } from '../../../src/contracts/party.ts';
import { FileState } from '../../../src/contracts/v2/credit-file.ts';
import { Market, NewOffer, OfferCall } from '../../../src/contracts/v2/market.ts';
import { LoanOffer } from '../../../src/contracts/v2/offer.ts';
import { OfferRecord, Plan } from '../../../src/contracts/v2/state.ts';
import { emptyFile } from '../../../src/domain/credit-file.ts';
import { MINA, statementFor, termsOf } from '../../support/loans.ts';
import { keyOf } from '../../support/test-ledger.ts';
import { createMarket, fund, instant, standInKey } from './market-ledger.ts';
import { outcomeIn } from './on-variables.ts';

/** It moves its own money for anyone who asks, which no real party should. */
class Agent extends ContractParty {
  async publish(market, offer) {
    this.balance.subInPlace(offer.depositNano);
    await new Market(market).create(this.party, offer);
  }
  async withdraw(offer, amountNano) {
    this.balance.addInPlace(amountNano);
    await new LoanOffer(offer).withdraw(this.party, amountNano);
  }
  async borrow(market, call, file) {
    this.balance.addInPlace(call.notice.paidOutNano);
    await new Market(market).payOut(this.party, call, file);
  }
  async repay(offer, subject, record, amountNano, slots) {
    this.self.balanceChange = Int64.fromUnsigned(amountNano).neg();
    await new LoanOffer(offer).repay(this.party, subject, record, amountNano, slots);
  }
}
declareContract(Agent, {
  name: 'Agent',
  methods: {
    publish: [PublicKey, NewOffer],
    withdraw: [PublicKey, UInt64],
    borrow: [PublicKey, OfferCall, FileState],
    repay: [PublicKey, PublicKey, OfferRecord, UInt64, Slots],
  },
});

const [pool, treasury, offer] = [keyOf(), keyOf(), keyOf()];
const customer = { statement: statementFor(treasury.address) };
const [AMOUNT, SLOTS] = [UInt64.from(500n * MINA), Slots.of({ from: 0, until: 40 })];
let market, ledger, payer;

beforeAll(async () => {
  market = await createMarket();
  ({ ledger } = market);
  payer = ledger.wallet();
  await ledger.send([payer, pool, treasury], async () => {
    fund(payer, 1_004);
    const lender = new Agent(pool);
    await lender.deploy({ verificationKey: standInKey('5') });
    lender.balance.addInPlace(1_000n * MINA);
    await new Agent(treasury).deploy({ verificationKey: standInKey('5') });
  });
  const terms = termsOf(pool.address, instant());
  await ledger.send([payer, offer], async () => {
    fund(payer, 2);
    await new Agent(pool).publish(market.key, {
      address: offer,
      terms: Terms.from(terms),
      plan: Plan.from({ ...terms, market: market.key.address, isListed: true }),
      isListed: Bool(true),
      depositNano: UInt64.from(1_000n * MINA),
    });
  });
});

/** Sends the treasury's instant loan, inside whatever `wrap` makes of the offer's call. */
function borrow(wrap) {
  const action = market.action('borrow', offer, customer);
  return ledger.send(market.signersOf(payer, action), async () => {
    fund(payer, 2);
    const contract = new LoanOffer(offer);
    await contract.borrow(treasury, AMOUNT, SLOTS, applicationOf(action));
    await wrap(OfferCall.take(contract.self), FileState.from(emptyFile()));
  });
}

test.each([
  ['a wallet', () => payer, 'Token_owner_not_caller'],
  ['an empty update of the contract', () => treasury, 'Update_not_permitted_access'],
])("%s cannot borrow in a contract's name", async (_, parentKey, reason) => {
  const sent = borrow(async (call, file) => {
    const contract = new Market(market.key);
    await contract.payOut(new Party({ address: treasury, isContract: Bool(true) }), call, file);
    AccountUpdate.create(parentKey()).approve(contract.self);
    AccountUpdate.create(payer).balance.addInPlace(AMOUNT);
  });
  await expect(sent).rejects.toThrow(reason);
});

test('a contract borrows from a contract and repays it', async () => {
  const borrowing = () =>
    borrow((call, file) => new Agent(treasury).borrow(market.key, call, file));
  expect(await outcomeIn(Agent, 'borrow', borrowing)).toBe('holds');
  await borrowing();
  expect([ledger.balance(treasury), ledger.balance(offer)]).toEqual([500n * MINA, 500n * MINA]);
  expect(market.file(customer)[0].offer).toBe(offer.address);

  const subject = PublicKey.fromBase58(customer.statement.subject.publicKey);
  const record = OfferRecord.from(market.record(offer, customer));
  await ledger.send([payer], async () => {
    await new Agent(treasury).repay(offer, subject, record, AMOUNT, SLOTS);
    await new Agent(pool).withdraw(offer, AMOUNT.mul(2));
  });
  expect(market.record(offer, customer).ending).toBe('repaid');
  expect([pool, treasury, offer].map((key) => ledger.balance(key))).toEqual([
    1_000n * MINA,
    0n,
    0n,
  ]);
});

test("a contract's deploy key cannot lend or borrow a token in its name", async () => {
  const token = await market.createToken(payer);
  const terms = { ...instant(), token: token.address };
  const [dollars, another] = [await market.publish(payer, terms), keyOf()];
  // The builder has the contract pay for fees and new accounts, which a thief would pay instead.
  const sendAs = async (contract, action, ...cosigners) => {
    const built = await market.build(contract, action);
    const { feePayer, accountUpdates } = built.transaction;
    feePayer.body.publicKey = PublicKey.fromBase58(payer.address);
    accountUpdates[0].body.publicKey = feePayer.body.publicKey;
    ledger.submit(built, [payer, ...market.signersOf(contract, action), ...cosigners]);
  };
  const refusals = [
    await sendAs(treasury, market.action('borrow', dollars, customer)).catch(String),
    await sendAs(pool, market.publishing(pool, another, terms, 0n), another).catch(String),
  ];
  expect(refusals).toEqual(Array(2).fill(expect.stringContaining('Update_not_permitted_access')));
});
