/** The treasury takes an instant loan from a wallet's offer, and pays its first instalment. */
import { AccountUpdate, PublicKey, UInt64 } from 'o1js';
import {
  applicationOf,
  bankOf,
  compileCached,
  dueAt,
  emptyFile,
  fileKeyOf,
  FileState,
  LoanOffer,
  OfferCall,
  OfferRecord,
  perform,
  randomKeyPair,
  Slots,
  type LoanRecord,
} from 'octa';
import { borrower, keyOf, lender, mina, openSetting, statementFor, TERMS } from '../setting.ts';
import { Treasury } from './treasury.ts';

await compileCached('LoanOffer', 'testnet');
await compileCached('Market', 'testnet');
await Treasury.compile();

const setting = await openSetting();
const { market } = setting;
const client = setting.clientOf(lender);
const [owner, treasuryKeys, deployKey] = [borrower, randomKeyPair(), randomKeyPair()];
const treasury = new Treasury(keyOf(treasuryKeys));
const contracts = [treasuryKeys.publicKey, deployKey.publicKey, market];

const terms = { ...TERMS, instant: { firstLoanNano: mina(500), maxOpenLoans: 2 } };
await perform(client, {
  kind: 'publish',
  deployKey,
  terms,
  depositNano: mina(5_000),
  register: true,
});
const offer = await client.getOffer(deployKey.publicKey);
const record = async (): Promise<LoanRecord> => (await client.listDealings(offer)).items[0]!.record;

// Two new accounts: the treasury and its mark. The deposit will pay the interest.
const depositNano = UInt64.from(mina(10));
await setting.send([owner, treasuryKeys], [], async () => {
  AccountUpdate.fundNewAccount(keyOf(owner), 2).balance.subInPlace(depositNano);
  await treasury.deploy({ owner: keyOf(owner), depositNano });
});

// The owner asks the bank to name the treasury as the holder. The credit file is still the owner's.
const statement = statementFor(treasuryKeys.publicKey);
const [bank, subject] = [bankOf(statement), statement.subject.publicKey];
const file = await client.creditFile({ market, bank, subject });
const { slot } = await client.clock();
await setting.send([owner, statement.subject, fileKeyOf(bank, subject)], contracts, async () => {
  // The record is a new account, and so is the file before a customer's first loan.
  AccountUpdate.fundNewAccount(keyOf(owner), file ? 1 : 2);
  const lending = new LoanOffer(keyOf(deployKey));
  const [amountNano, slots] = [UInt64.from(mina(500)), Slots.of({ from: slot, until: slot + 40 })];
  await lending.borrow(treasury.address, amountNano, slots, applicationOf({ offer, statement }));
  const [call, before] = [OfferCall.take(lending.self), FileState.from(file ?? emptyFile())];
  await treasury.takeLoan(PublicKey.fromBase58(market), call, before);
});
console.log(`The treasury holds ${await client.balanceNano(treasuryKeys.publicKey)} nanomina.`);

await setting.advanceDays(29);
const loan = await record();
const due = dueAt(offer, loan, (await client.clock()).slot);
const payment = [OfferRecord.from(loan), UInt64.from(due.amountNano), Slots.of(due.slots)] as const;
await setting.send([owner], contracts, () =>
  treasury.repay(keyOf(deployKey), keyOf(statement.subject), ...payment),
);
console.log(`It has paid ${(await record()).paidNano} nanomina, the first of three instalments.`);
await setting.close();
