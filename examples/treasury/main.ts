/** The treasury borrows from a wallet, and repays. */
import { AccountUpdate, UInt32, UInt64, Unconstrained } from 'o1js';
import {
  compileCached,
  creditWitness,
  payoffAt,
  perform,
  randomKeyPair,
  RecordState,
  repaymentSlots,
  Slots,
  SLOTS_PER_DAY,
  type Dealing,
} from 'octa';
import { borrower, keyOf, lender, mina, openSetting, statementFor, TERMS } from '../setting.ts';
import { Treasury } from './treasury.ts';

await compileCached('Loan', 'testnet');
await Treasury.compile();

const setting = await openSetting();
const client = setting.clientOf(lender);
const [owner, treasuryKeys, offerKeys] = [borrower, randomKeyPair(), randomKeyPair()];
const treasury = new Treasury(keyOf(treasuryKeys));
const contracts = [treasuryKeys, offerKeys];

const publication = { deployKey: offerKeys, terms: TERMS, depositNano: mina(5_000) };
await perform(client, { kind: 'publish', ...publication, register: false });
const offer = await client.getOffer(offerKeys.publicKey);
const dealing = async (): Promise<Dealing> => (await client.listDealings(offer)).items[0]!;

// Two new accounts: the treasury and its mark. The deposit will pay the interest.
const depositNano = UInt64.from(mina(10));
await setting.send([owner, treasuryKeys], [], async () => {
  AccountUpdate.fundNewAccount(keyOf(owner), 2).balance.subInPlace(depositNano);
  await treasury.deploy({ owner: keyOf(owner), depositNano });
});

// The owner asks the bank to name the treasury as the holder. The history is still the owner's.
const statement = statementFor(treasuryKeys.publicKey);
const [address, subject] = [keyOf(offerKeys), keyOf(statement.subject)];
const witness = Unconstrained.from(creditWitness(statement, offer.policy));
const { slot } = await client.clock();
await setting.send([owner, statement.subject], contracts, async () => {
  AccountUpdate.fundNewAccount(keyOf(owner));
  const slots = Slots.of({ from: slot, until: slot + SLOTS_PER_DAY });
  const noRecord = RecordState.from(undefined);
  await treasury.request(address, noRecord, UInt64.from(mina(500)), slots, witness);
});

// To a lender it is a request like any other.
const approval = { dealing: await dealing(), amountNano: mina(500), acceptWithinDays: 1 };
await perform(client, { kind: 'approve', ...approval });

const offered = RecordState.from((await dealing()).record);
await setting.send([owner], contracts, () =>
  treasury.accept(address, subject, offered, UInt32.from(slot)),
);
console.log(`The treasury holds ${await client.balanceNano(treasuryKeys.publicKey)} nanomina.`);

await setting.advanceDays(10);
const [{ record }, later] = [await dealing(), (await client.clock()).slot];
const owedNano = UInt64.from(payoffAt(record, offer.rateBps, later).totalNano);
const slots = Slots.of(repaymentSlots(record, later));
await setting.send([owner], contracts, () =>
  treasury.repay(address, subject, RecordState.from(record), owedNano, slots),
);
console.log(
  `It has paid ${owedNano} nanomina, and the loan is ${(await dealing()).record.ending}.`,
);
await setting.close();
