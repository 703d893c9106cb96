/** Plaid, for the United States and Canada: Auth for an account's identity, Assets for its history. */
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod/mini';
import { dateOf, dayAt } from '../../../domain/calendar.ts';
import { plaidEntry, plaidTransaction } from '../../import/formats/plaid.ts';
import { readAmount } from '../../import/text/amounts.ts';
import { DAYS_ASKED, type Limits } from '../limits.ts';
import { check, Problem, type ProblemCode } from '../problems.ts';
import type { PlaidSettings } from '../settings.ts';
import { Calls, ending, type Dialect } from './calls.ts';
import {
  usable,
  type History,
  type Provider,
  type ProviderOptions,
  type Visit,
} from './provider.ts';

const text = z.nullish(z.string());

const authSchema = z.object({
  accounts: z.array(
    z.object({ account_id: z.string(), persistent_account_id: text, holder_category: text }),
  ),
  numbers: z.object({
    ach: z.array(
      z.object({
        account_id: z.string(),
        account: z.string(),
        routing: z.string(),
        is_tokenized_account_number: z.nullish(z.boolean()),
      }),
    ),
    eft: z.array(
      z.object({
        account_id: z.string(),
        account: z.string(),
        institution: z.string(),
        branch: z.string(),
      }),
    ),
  }),
});
type Auth = z.infer<typeof authSchema>;

const accountSchema = z.object({
  account_id: z.string(),
  mask: text,
  subtype: text,
  ownership_type: text,
  owners: z.array(z.object({ names: z.array(z.string()) })),
  balances: z.object({ current: z.nullish(z.number()), iso_currency_code: text }),
  transactions: z.array(z.extend(plaidTransaction, { pending: z.boolean() })),
});
type Account = z.infer<typeof accountSchema>;

const reportSchema = z.object({
  report: z.object({
    items: z.tuple([
      z.object({
        institution_name: z.string(),
        date_last_updated: z.iso.datetime({ offset: true }),
        accounts: z.array(accountSchema),
      }),
    ]),
  }),
  warnings: z.array(z.object({ warning_code: z.string() })),
});
type Report = z.infer<typeof reportSchema>;

const PROBLEMS: Record<string, ProblemCode> = {
  ITEM_LOGIN_REQUIRED: 'login-needed',
  INVALID_PUBLIC_TOKEN: 'expired',
  NO_AUTH_ACCOUNTS: 'not-current',
  NO_ACCOUNTS: 'not-current',
  INSTITUTION_NOT_RESPONDING: 'timeout',
  INSTITUTION_RATE_LIMIT: 'rate-limited',
};
/** Plaid allows 15 looks a minute at one report. */
const MAX_POLL_MS = 6_000;
/** Dates are the bank's own, and a day ends this much later in Hawaii than in UTC. */
const WESTMOST_MS = 10 * 3_600_000;

export function plaid(
  { url, clientId, secret }: PlaidSettings,
  options: ProviderOptions,
): Provider {
  const { limits, onFault } = options;
  const dialect: Dialect = {
    url,
    headers: { 'plaid-client-id': clientId, 'plaid-secret': secret, 'plaid-version': '2020-09-14' },
    errorMember: 'error_code',
    problems: PROBLEMS,
  };
  // Each of Plaid's tokens names the environment that it is from.
  const assertReal = (token: string): void =>
    check(options.acceptsSandbox || !/sandbox/i.test(`${new URL(url).host} ${token}`), 'sandbox');

  return {
    name: 'Plaid',
    banks: async () => [
      { country: 'US', name: 'Any bank in the United States', isAny: true },
      { country: 'CA', name: 'Any bank in Canada', isAny: true },
    ],

    async begin({ country }, _, state) {
      const { link_token } = await new Calls(dialect, limits).call(
        'POST /link/token/create',
        z.object({ link_token: z.string() }),
        {
          client_name: 'OCTA attester',
          language: 'en',
          country_codes: [country],
          user: { client_user_id: state },
          products: ['assets', 'auth'],
          account_filters: { depository: { account_subtypes: ['checking'] } },
        },
      );
      assertReal(link_token);
      return { linkToken: link_token };
    },

    async read(code, _, visit) {
      // Neither the start nor the end of a consent is cut off, or it would stay open.
      const [steady, calls] = [
        new Calls(dialect, limits),
        new Calls(dialect, limits, visit.signal),
      ];
      const { access_token } = await steady.call(
        'POST /item/public_token/exchange',
        z.object({ access_token: z.string() }),
        { public_token: code },
      );
      const remove = (what: string, body: object): Promise<void> =>
        ending(() => steady.call(`POST /${what}/remove`, z.unknown(), body), onFault);
      let reportToken: { asset_report_token: string } | undefined;
      try {
        assertReal(access_token);
        const auth = await calls.call('POST /auth/get', authSchema, { access_token });
        reportToken = await steady.call(
          'POST /asset_report/create',
          z.object({ asset_report_token: z.string() }),
          {
            access_tokens: [access_token],
            days_requested: DAYS_ASKED,
          },
        );
        return historiesIn(await whenReady(reportToken, calls, visit, limits), auth, limits);
      } finally {
        if (reportToken) await remove('asset_report', reportToken);
        await remove('item', { access_token });
      }
    },
  };
}

async function whenReady(
  token: object,
  calls: Calls,
  { signal }: Visit,
  limits: Limits,
): Promise<Report> {
  for (let ms = limits.firstPollMs; ; ms = Math.min(2 * ms, MAX_POLL_MS)) {
    try {
      return await calls.call('POST /asset_report/get', reportSchema, {
        ...token,
        include_insights: true,
      });
    } catch (error) {
      if (!(error instanceof Problem) || error.detail !== 'PRODUCT_NOT_READY') throw error;
      // Once the time is up, the next call says so.
      await sleep(ms, undefined, { signal }).catch(() => {});
    }
  }
}

function historiesIn({ report, warnings }: Report, auth: Auth, limits: Limits): History[] {
  // Plaid answers 200 for a report that lacks its transactions or its owners.
  check(
    warnings.every(({ warning_code }) => warning_code === 'INVESTMENTS_UNAVAILABLE'),
    'incomplete',
    'warning',
  );
  const [{ institution_name, date_last_updated, accounts }] = report.items;
  const struckMs = Math.min(Date.parse(date_last_updated), Date.now());

  return usable(accounts, (account) => objectionTo(account, auth), limits).map((account) => {
    const { current, iso_currency_code: currency } = account.balances;
    check(typeof current === 'number' && currency, 'no-balance');
    const booked = account.transactions.filter(({ pending }) => !pending);
    check(booked.length <= limits.entries, 'too-large');
    check(
      booked.every((one) => one.iso_currency_code === currency),
      'incomplete',
      'another currency',
    );
    return {
      customerId: identityOf(account, auth)!,
      label: `${institution_name} …${account.mask ?? ''}`,
      currency,
      owners: account.owners.flatMap(({ names }) => names),
      ownAccounts: [],
      entries: booked.map((one, i) => plaidEntry({ ...one, line: i + 1 })),
      balance: readAmount(current, 0),
      lastDay: dateOf(dayAt(struckMs - WESTMOST_MS) - 1),
    };
  });
}

/** Two owners would share one subject's private key. */
function objectionTo(account: Account, auth: Auth): ProblemCode | undefined {
  const { account_id, subtype, ownership_type, owners } = account;
  if (subtype !== 'checking') return 'not-current';
  const category = auth.accounts.find((one) => one.account_id === account_id)?.holder_category;
  const isShared = (ownership_type ?? 'individual') !== 'individual' || owners.length > 1;
  if (isShared || category === 'business') return 'not-own';
  return identityOf(account, auth) ? undefined : 'no-identity';
}

/** Some banks give a new stand-in for the account's number with each consent. */
function identityOf({ account_id }: Account, { accounts, numbers }: Auth): string | undefined {
  const isIts = (one: { account_id: string }): boolean => one.account_id === account_id;
  const [ach, eft] = [numbers.ach.find(isIts), numbers.eft.find(isIts)];
  if (ach && !ach.is_tokenized_account_number) return `ach:${ach.routing}:${ach.account}`;
  if (eft) return `eft:${eft.institution}:${eft.branch}:${eft.account}`;
  const lasting = accounts.find(isIts)?.persistent_account_id;
  return lasting ? `plaid:${lasting}` : undefined;
}
