/** A sandbox over HTTP with proofs off, filled through the client with loans at every stage. */
import { signDemoStatement } from '../../../mock-bank/index.ts';
import { createClient } from '../../../src/chain/client.ts';
import { DEMO_BANK } from '../../../src/chain/network.ts';
import { memoryLocks, memoryStore } from '../../../src/chain/storage.ts';
import { randomKeyPair } from '../../../src/contracts/layout/statement-signature.ts';
import { dayAt } from '../../../src/domain/calendar.ts';
import { NANO_PER_MINA } from '../../../src/domain/money.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_TOKEN } from '../../../src/sandbox/accounts.ts';
import { serveSandbox } from '../../../src/sandbox/http.ts';
import { SANDBOX_PLACES } from '../../../src/sandbox/location.ts';
import { memoryStore as sandboxStore } from '../../../src/sandbox/store.ts';
import { keySigner } from '../../../src/wallet/key-signer.ts';
import { prooflessProver } from '../../support/proofless-prover.ts';

export const mina = (amount) => BigInt(amount) * NANO_PER_MINA;
export const dollars = (amount) => BigInt(amount) * 10n ** BigInt(SANDBOX_TOKEN.decimals);
const coinsOf = ({ token }) => (token ? dollars : mina);
export const accountOf = (id) => SANDBOX_ACCOUNTS.find((account) => account.id === id);

export function demoPolicy(requirements) {
  return {
    version: 1,
    currency: 'EUR',
    banks: [DEMO_BANK],
    months: 6,
    maxAgeDays: 45,
    ...requirements,
  };
}

/** With `places: { index }`, its offers are of version 1. */
export async function openMarket({ places = SANDBOX_PLACES, ...options } = {}) {
  const ledger = sandboxStore();
  const server = await serveSandbox({
    checkProofs: false,
    faults: true,
    store: ledger,
    ...options,
  });
  let acting = 'lender';
  const store = memoryStore();
  const client = createClient({
    network: {
      domain: 'testnet',
      nodes: [server.url],
      archives: [server.url],
      ...places,
    },
    signer: () => keySigner(accountOf(acting).keys),
    prover: prooflessProver,
    store,
    locks: memoryLocks(),
    timing: { pollMs: 20, finalDepth: 0 },
  });

  async function act(account, intent) {
    acting = account;
    const { stage, problem } = await client.operations.settled(await client.start(intent));
    if (stage !== 'included') throw new Error(`${intent.kind}: ${problem?.message}`);
  }

  async function publish(lender, deposit, terms, register = true) {
    const deployKey = randomKeyPair();
    const coins = coinsOf(terms);
    const amounts = { minLoanNano: coins(100), maxLoanNano: coins(deposit / 2), ...terms };
    await act(lender, {
      kind: 'publish',
      deployKey,
      terms: amounts,
      depositNano: coins(deposit),
      register,
    });
    return deployKey.publicKey;
  }

  async function statementOf(borrower) {
    const { customer, keys } = accountOf(borrower);
    return signDemoStatement(customer, keys.publicKey, dayAt((await client.clock()).timeMs));
  }

  /** Makes a request, or borrows from an instant offer, and returns a function that takes it a step further. */
  async function request(borrower, address, amount) {
    const statement = await statementOf(borrower);
    const subject = statement.subject.publicKey;
    const offer = await client.getOffer(address);
    const amountNano = coinsOf(offer)(amount);
    await act(borrower, {
      kind: offer.instant ? 'borrow' : 'request',
      offer,
      statement,
      amountNano,
    });
    return async (kind, more = {}) => {
      const history = (await client.histories([subject])).get(subject);
      const dealing = history.find((one) => one.offer.address === address);
      const lender = SANDBOX_ACCOUNTS.find((one) => one.keys.publicKey === offer.lender).id;
      const isLenders = ['approve', 'ask-for-more', 'reject'].includes(kind);
      const usual = { amountNano, acceptWithinDays: 7 };
      await act(isLenders ? lender : borrower, { kind, dealing, ...usual, ...more });
    };
  }

  async function lend(borrower, address, amount) {
    const step = await request(borrower, address, amount);
    await step('approve');
    await step('accept');
    return step;
  }

  /** Leaves the dollar as an issuer's pause would. */
  async function setTokenPaused(isPaused) {
    const accounts = [...(await ledger.load()).accounts.values()];
    const owner = structuredClone(accounts.find(({ tokenSymbol }) => tokenSymbol === 'USD'));
    owner.zkapp.appState[3] = String(Number(isPaused));
    await server.node.control.putAccounts([owner]);
    await server.node.control.produceBlock();
  }

  return {
    setTokenPaused,
    url: server.url,
    node: server.node,
    client,
    store,
    control: server.node.control,
    act,
    statementOf,
    publish,
    request,
    lend,
    advanceDays: (days) =>
      server.node.graphql({ query: `mutation { sandboxAdvanceDays(days: ${days}) }` }),
    async close() {
      client.close();
      await server.close();
    },
  };
}

/**
 * Returns the addresses of the offers. Salaried has a loan, an offer and a question waiting, and
 * Freelancer is two instalments behind on a loan of dollars.
 */
export async function fillMarket({ publish, request, lend, advanceDays }) {
  const steady = await publish('lender', 10_000, {
    rateBps: 800,
    termDays: 90,
    policy: demoPolicy({
      regularIncome: { atLeast: '200000', inMonths: 5 },
      averageBalance: { atLeast: '100000' },
    }),
  });
  const modest = await publish('lender', 4_000, {
    rateBps: 1250,
    termDays: 30,
    policy: demoPolicy({ averageIncome: { atLeast: '120000' }, overdraftDays: { atMost: 3 } }),
  });
  const cautious = await publish('second-lender', 40_000, {
    rateBps: 575,
    termDays: 365,
    policy: demoPolicy({
      months: 12,
      regularIncome: { atLeast: '250000' },
      debtRatio: { atMostBps: 3000 },
    }),
  });

  const instant = await publish('lender', 6_000, {
    token: SANDBOX_TOKEN.address,
    rateBps: 1_400,
    termDays: 180,
    instalments: 6,
    instant: { firstLoanNano: dollars(800), maxOpenLoans: 3 },
    policy: demoPolicy({ averageIncome: { atLeast: '150000' } }),
  });

  await request('freelancer', instant, 600);
  await lend('driver', modest, 600);
  await (
    await lend('weekly', modest, 300)
  )('repay', { amountNano: 'all' });
  await advanceDays(25);
  await lend('pensioner', modest, 400);
  const loan = await lend('salaried', steady, 2_500);
  await advanceDays(40);
  await loan('repay', { amountNano: mina(500) });

  await request('weekly', steady, 5_000);
  await (
    await request('salaried', cautious, 8_000)
  )('approve', { amountNano: mina(6_000) });
  const question = demoPolicy({ months: 12, averageBalance: { atLeast: '300000' } });
  await (
    await request('salaried', modest, 1_000)
  )('ask-for-more', { policy: question });
  await request(
    'pensioner',
    await publish('lender', 1_000, {
      rateBps: 1500,
      termDays: 14,
      maxLoanNano: mina(2_000),
      policy: demoPolicy({}),
    }),
    1_500,
  );
  return { steady, modest, cautious, instant };
}
