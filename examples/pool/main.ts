/** A wallet borrows from the pool, and no person approves. */
import { AccountUpdate, UInt32, UInt64 } from 'o1js';
import { anchorOf, compileCached, Loan, perform, randomKeyPair, RecordState, Terms } from 'octa';
import { borrower, keyOf, lender, mina, openSetting, statementFor, TERMS } from '../setting.ts';
import { Pool } from './pool.ts';

await compileCached('Loan', 'testnet');
await Pool.compile();

const setting = await openSetting();
const client = setting.clientOf(borrower);
const [poolKeys, offerKeys] = [randomKeyPair(), randomKeyPair()];
const pool = new Pool(keyOf(poolKeys));

// Three new accounts: the pool, its mark, and the offer that names the pool as its lender.
// Deploy the offer yourself, as here: whoever deploys one can leave approvals in it.
const anchorSlots = anchorOf(await client.clock());
const depositNano = UInt64.from(mina(5_000));
await setting.send([lender, poolKeys, offerKeys], [], async () => {
  AccountUpdate.fundNewAccount(keyOf(lender), 3).balance.subInPlace(depositNano);
  await pool.deploy({ owner: keyOf(lender), offer: keyOf(offerKeys) });
  const terms = Terms.from({ ...TERMS, lender: poolKeys.publicKey, anchorSlots });
  await new Loan(keyOf(offerKeys)).deploy({ terms, depositNano });
});

// To a borrower it is an offer like any other.
const offer = await client.getOffer(offerKeys.publicKey);
const statement = statementFor(borrower.publicKey);
await perform(client, { kind: 'request', offer, statement, amountNano: mina(80) });

// The borrower runs the pool's rule. The owner signs nothing.
const [request] = (await client.listDealings(offer)).items;
const slot = UInt32.from((await client.clock()).slot);
await setting.send([borrower], [poolKeys, offerKeys], () =>
  pool.approveSmall(keyOf(statement.subject), RecordState.from(request!.record), slot),
);

const [approved] = (await client.listDealings(offer)).items;
await perform(client, { kind: 'accept', dealing: approved! });

const { balanceNano } = await client.getOffer(offer.address);
console.log(`The pool has lent ${offer.balanceNano - balanceNano} nanomina.`);
await setting.close();
