/** Loans in a token, through the client. */
import { expect, test } from 'vitest';
import { MINA_TOKEN_ID, recordTokenId } from '../../src/contracts/layout/record-token.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { scheduleOf } from '../../src/domain/schedule.ts';
import { SANDBOX_MARKET, SANDBOX_TOKEN } from '../../src/sandbox/accounts.ts';
import { BORROWER, borrowerIn, codeOf, createMarketWorld, FEE, LENDER } from '../support/world.ts';
import { mina, perform, publish, publishing, termsOf } from '../support/world.ts';

const USD = SANDBOX_TOKEN.address;
const dollars = (amount) => BigInt(amount) * 10n ** 6n;
const TERMS = {
  token: USD,
  termDays: 90,
  instalments: 3,
  minLoanNano: dollars(10),
  maxLoanNano: dollars(5_000),
  instant: { firstLoanNano: dollars(500), maxOpenLoans: 2 },
};

async function start() {
  const world = await createMarketWorld();
  const lender = world.open(LENDER);
  const offer = await publish(lender, TERMS, { depositNano: dollars(2_000) });
  return { world, lender, offer, alter: world.alter };
}

test('dollars go from the deposit to the withdrawal, and every unit is accounted for', async () => {
  const { world, lender, offer } = await start();
  const ada = borrowerIn(world);
  expect(offer).toMatchObject({
    balanceNano: dollars(2_000),
    asset: { symbol: 'USD', decimals: 6 },
  });
  await perform(lender, { kind: 'top-up', offer, amountNano: dollars(100) });
  await perform(ada.client, ada.borrowing(offer, dollars(500)));
  expect(await lender.balanceNano(BORROWER.publicKey, USD)).toBe(dollars(1_500));

  let interestNano = 0n;
  for (const instalment of scheduleOf(offer, dollars(500))) {
    await world.advanceDays(30);
    await ada.repay(offer, 'next');
    interestNano += instalment.interestNano;
  }
  await perform(lender, { kind: 'withdraw', offer, amountNano: dollars(7) });
  await perform(lender, { kind: 'close', offer });
  expect(await lender.balanceNano(BORROWER.publicKey, USD)).toBe(dollars(1_000) - interestNano);
  expect(await lender.balanceNano(LENDER.publicKey, USD)).toBe(dollars(100_000) + interestNano);
  expect(await lender.balanceNano(BORROWER.publicKey)).toBe(mina(998) - 4n * FEE);
  expect(await lender.balanceNano(LENDER.publicKey)).toBe(mina(99_997) - 4n * FEE);
});

test('a first token account is priced in MINA, and too little of either is named', async () => {
  const { world, offer } = await start();
  const keys = randomKeyPair();
  const newcomer = borrowerIn(world, keys);
  const intent = newcomer.borrowing(offer, dollars(100));
  await world.control.fund({ address: keys.publicKey, amountNano: String(mina(3)) });
  await expect(newcomer.client.quote(intent)).rejects.toThrow('This takes 3.1 MINA, fees included');

  await world.control.fund({ address: keys.publicKey, amountNano: String(mina(1)) });
  await perform(newcomer.client, intent);
  await world.advanceDays(10);
  const repay = { kind: 'repay', dealing: await newcomer.dealingWith(offer), amountNano: 'all' };
  await expect(newcomer.client.quote(repay)).rejects.toMatchObject({
    code: 'token-balance-too-low',
    message: expect.stringContaining('holds 100 USD'),
  });
});

test('a paused token shows on its offers, and stops whatever would move it, but not closing', async () => {
  const { world, lender, offer, alter } = await start();
  const ada = borrowerIn(world);
  await perform(ada.client, ada.borrowing(offer, dollars(100)));
  await alter(USD, MINA_TOKEN_ID, ({ zkapp }) => (zkapp.appState[3] = '1'));

  const dealing = await ada.dealingWith(offer);
  expect(dealing.offer.asset.halt).toBe('paused');
  const refused = [
    ada.client.quote({ kind: 'repay', dealing, amountNano: 'next' }),
    lender.quote({ kind: 'withdraw', offer, amountNano: 1n }),
    lender.quote(publishing({ terms: termsOf(TERMS), depositNano: 0n })),
  ];
  expect(await Promise.all(refused.map(codeOf))).toEqual(Array(3).fill('token-paused'));
  expect((await lender.quote({ kind: 'close', offer })).warning).toContain('1,900 USD stays');
  await perform(lender, { kind: 'close', offer });
  expect(await lender.getOffer(offer.address)).toMatchObject({
    status: 'closed',
    balanceNano: dollars(1_900),
  });
});

test.each([
  ['nothing', randomKeyPair().publicKey, 'not-a-token'],
  ['a wallet', BORROWER.publicKey, 'not-a-token'],
  ['another contract', SANDBOX_MARKET, 'token-unsupported'],
])('an address that holds %s is refused as a token', async (_, token, code) => {
  const lender = (await createMarketWorld()).open(LENDER);
  expect(await codeOf(lender.quote(publishing({ terms: termsOf({ ...TERMS, token }) })))).toBe(
    code,
  );
});

test('a token that the network does not list goes by its address, and its borrower is warned', async () => {
  const { world, offer } = await start();
  const { asset } = await world
    .open(undefined, { network: { tokens: [] } })
    .getOffer(offer.address);
  expect(asset).toMatchObject({ isKnown: false, decimals: 6 });
  expect(asset.symbol).toContain(USD.slice(0, 6));

  const warningWith = async (tokens) => {
    const ada = borrowerIn(world, BORROWER, 'ada', { network: { tokens } });
    return (await ada.client.quote(ada.borrowing(offer, dollars(100)))).warning;
  };
  expect(await warningWith([])).toContain('no instant offer will lend to you again');
  expect(await warningWith([SANDBOX_TOKEN])).toBeUndefined();
});

test.each([
  ['another key', ({ zkapp }) => (zkapp.verificationKey.hash = '1')],
  ['a key that can spend', ({ permissions }) => (permissions.send = 'Signature')],
  ['permissions that can change', ({ permissions }) => (permissions.setPermissions = 'Signature')],
  ['no contract', (vault) => (vault.zkapp = null)],
])('an offer whose vault has %s is not genuine', async (_, forge) => {
  const { world, offer, alter } = await start();
  await alter(offer.address, recordTokenId(USD), forge);
  const visitor = world.open();
  await expect(visitor.getOffer(offer.address)).rejects.toThrow('its vault is not genuine');
  expect((await visitor.listOffers()).items).toEqual([]);
});
