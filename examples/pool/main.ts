/** A wallet borrows from the pool, and no person approves. */
import { AccountUpdate, PublicKey, UInt32 } from 'o1js';
import { anchorOf, compileCached, newOfferOf, OfferRecord, perform, randomKeyPair } from 'octa';
import { borrower, keyOf, lender, mina, openSetting, statementFor, TERMS } from '../setting.ts';
import { Pool } from './pool.ts';

await compileCached('LoanOffer', 'testnet');
await compileCached('Market', 'testnet');
await Pool.compile();

const setting = await openSetting();
const { market } = setting;
const client = setting.clientOf(borrower);
const [poolKeys, offerKeys] = [randomKeyPair(), randomKeyPair()];
const [pool, address] = [new Pool(keyOf(poolKeys)), offerKeys.publicKey];

// Two new accounts: the pool and its mark.
await setting.send([lender, poolKeys], [], async () => {
  AccountUpdate.fundNewAccount(keyOf(lender), 2);
  await pool.deploy({ owner: keyOf(lender), offer: keyOf(offerKeys) });
});

// Two more: the offer, whose lender is the pool, and its badge.
const terms = { ...TERMS, lender: poolKeys.publicKey, anchorSlots: anchorOf(await client.clock()) };
const newOffer = newOfferOf({ address, market, terms, depositNano: mina(5_000), isListed: true });
await setting.send([lender, offerKeys], [poolKeys.publicKey, market], async () => {
  AccountUpdate.fundNewAccount(keyOf(lender), 2);
  await pool.publish(PublicKey.fromBase58(market), newOffer);
});

// To a borrower it is an offer like any other.
const offer = (await client.listOffers()).items[0]!;
const statement = statementFor(borrower.publicKey);
await perform(client, { kind: 'request', offer, statement, amountNano: mina(80) });

// The borrower runs the pool's rule. The owner signs nothing.
const [request] = (await client.listDealings(offer)).items;
const slot = UInt32.from((await client.clock()).slot);
await setting.send([borrower], [poolKeys.publicKey, address], () =>
  pool.approveSmall(keyOf(statement.subject), OfferRecord.from(request!.record), slot),
);

const [approved] = (await client.listDealings(offer)).items;
await perform(client, { kind: 'accept', dealing: approved! });

const { balanceNano } = await client.getOffer(address);
console.log(`The pool has lent ${offer.balanceNano - balanceNano} nanomina.`);
await setting.close();
