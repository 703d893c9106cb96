/** The offers that the page's sandbox starts with. Each demo customer meets some and misses others. */
import { DEMO_BANK } from '../chain/network.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../contracts/layout/record-token.ts';
import { NANO_PER_MINA } from '../domain/money.ts';
import type { MarketOffer } from '../domain/offer.ts';
import type { Policy, Requirement } from '../domain/policy.ts';
import { SANDBOX_ACCOUNTS, SANDBOX_MARKET, SANDBOX_TOKEN } from './accounts.ts';
import { UNITS_PER_DOLLAR } from './furnish.ts';
import { eventOf, marketOfferAccounts, putAccounts, putEvents } from './planted.ts';
import { accountId, anchorSlotsOf, type ChainState } from './state.ts';

/** Loans are in whole coins, and are repaid every 30 days. */
interface DemoOffer {
  address: string;
  /** The id of one of the sandbox's accounts. */
  lender: string;
  currency: 'USD' | 'MINA';
  rateBps: number;
  instalments: number;
  loans: [least: bigint, most: bigint];
  instant?: { firstLoan: bigint; maxOpenLoans: number };
  asks: Pick<Policy, 'months' | Requirement>;
}

const DEPOSIT_COINS = 25_000n;
const euros = (whole: number): { atLeast: string } => ({ atLeast: String(whole * 100) });

const OFFERS: DemoOffer[] = [
  {
    address: 'B62qondMTg3BN1y24YdkR82zqjPpQ1HnDDtRpw9cQiDgp6Mqiqgm6hx',
    lender: 'mina-fund',
    currency: 'MINA',
    rateBps: 1_200,
    instalments: 3,
    loans: [100n, 5_000n],
    instant: { firstLoan: 1_000n, maxOpenLoans: 2 },
    asks: { months: 6, averageIncome: euros(1_500), averageBalance: euros(1_000) },
  },
  {
    address: 'B62qjQ8WNz1URha7Cx4gpsdMLQvgmDKuUiBgFJ9AZFoCUW9WSrj94MD',
    lender: 'mina-fund',
    currency: 'MINA',
    rateBps: 600,
    instalments: 6,
    loans: [500n, 10_000n],
    asks: { months: 12, averageBalance: euros(4_000), debtRatio: { atMostBps: 200 } },
  },
  {
    address: 'B62qnP7bRv5fBR2A2g7uaWetoagR6CpqofHSFEpQtuemjiUwbNpouAV',
    lender: 'online-lender',
    currency: 'USD',
    rateBps: 1_800,
    instalments: 3,
    loans: [50n, 2_000n],
    instant: { firstLoan: 500n, maxOpenLoans: 2 },
    asks: { months: 3, averageIncome: euros(1_200), overdraftDays: { atMost: 3 } },
  },
  {
    address: 'B62qnzbupb366m7cZVR7nGh66cmuqJesgk3J41NwBK1B5mcDKRovdSD',
    lender: 'online-lender',
    currency: 'USD',
    rateBps: 3_400,
    instalments: 2,
    loans: [20n, 600n],
    instant: { firstLoan: 150n, maxOpenLoans: 1 },
    asks: { months: 3, averageIncome: euros(1_000) },
  },
  {
    address: 'B62qnerYWYD6krCvw8aDspcDH47s2kLjknX338vcB9DZxodtcJtJg74',
    lender: 'credit-union',
    currency: 'USD',
    rateBps: 1_100,
    instalments: 6,
    loans: [200n, 5_000n],
    instant: { firstLoan: 1_000n, maxOpenLoans: 2 },
    asks: {
      months: 6,
      regularIncome: { ...euros(2_000), inMonths: 5 },
      averageBalance: euros(1_000),
    },
  },
  {
    address: 'B62qkXD4UbEUzUqmp57YoJueqqhaUJ2dPvYttfM1yvCSzrtXCncGPfv',
    lender: 'credit-union',
    currency: 'USD',
    rateBps: 750,
    instalments: 12,
    loans: [500n, 10_000n],
    asks: { months: 12, regularIncome: euros(2_500), debtRatio: { atMostBps: 3_000 } },
  },
];

/** Each deposit comes out of its lender's wallet, so there is as much of each currency as before. */
export function withDemoMarket(state: ChainState): ChainState {
  const offers = OFFERS.map((offer) => offerOf(offer, anchorSlotsOf(state)));
  for (const offer of offers) {
    const tokenId = offer.token ? recordTokenId(offer.token) : MINA_TOKEN_ID;
    const wallet = state.accounts.get(accountId({ publicKey: offer.lender, tokenId }))!;
    const balance = String(BigInt(wallet.balance) - offer.balanceNano);
    putAccounts(state, [{ ...wallet, balance }, ...marketOfferAccounts(offer)]);
  }
  putEvents(
    state,
    offers.map(({ address }) => eventOf(SANDBOX_MARKET, [address])),
  );
  return state;
}

function offerOf(demo: DemoOffer, anchorSlots: number): MarketOffer {
  const { address, currency, rateBps, instalments, loans, instant, asks } = demo;
  const unit = currency === 'USD' ? UNITS_PER_DOLLAR : NANO_PER_MINA;
  return {
    address,
    market: SANDBOX_MARKET,
    isListed: true,
    status: 'open',
    lender: SANDBOX_ACCOUNTS.find(({ id }) => id === demo.lender)!.keys.publicKey,
    token: currency === 'USD' ? SANDBOX_TOKEN.address : undefined,
    balanceNano: DEPOSIT_COINS * unit,
    rateBps,
    instalments,
    termDays: 30 * instalments,
    minLoanNano: loans[0] * unit,
    maxLoanNano: loans[1] * unit,
    instant: instant && {
      firstLoanNano: instant.firstLoan * unit,
      maxOpenLoans: instant.maxOpenLoans,
    },
    policy: { version: 1, currency: 'EUR', banks: [DEMO_BANK], maxAgeDays: 45, ...asks },
    anchorSlots,
  };
}
