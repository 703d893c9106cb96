/** Enable Banking, for Europe: its list of banks, the consent, and the choice of accounts. */
import { sign } from 'node:crypto';
import * as z from 'zod/mini';
import { isSafeForSecrets } from '../../api-client.ts';
import { check, type ProblemCode } from '../problems.ts';
import type { EnableBankingSettings } from '../settings.ts';
import { Calls, ending, parsed, type Dialect } from './calls.ts';
import { readAccount } from './enable-banking-account.ts';
import {
  usable,
  type Bank,
  type History,
  type Provider,
  type ProviderOptions,
  type Visit,
} from './provider.ts';

const text = z.nullish(z.string());

const aspspSchema = z.object({
  name: z.string(),
  country: z.string().check(z.regex(/^[A-Z]{2}$/)),
  psu_types: z.array(z.string()),
  maximum_consent_validity: z.number(),
  required_psu_headers: z.nullish(z.array(z.string())),
  sandbox: z.optional(z.unknown()),
});
type Aspsp = z.infer<typeof aspspSchema>;

const accountSchema = z.object({
  uid: text,
  account_id: z.nullish(z.object({ iban: text })),
  all_account_ids: z.nullish(z.array(z.object({ identification: z.string(), scheme_name: text }))),
  name: text,
  usage: text,
  cash_account_type: text,
  currency: text,
  psu_status: text,
  legal_age: z.nullish(z.boolean()),
});
type Account = z.infer<typeof accountSchema>;

const PROBLEMS: Record<string, ProblemCode> = {
  ASPSP_TIMEOUT: 'timeout',
  ASPSP_RATE_LIMIT_EXCEEDED: 'rate-limited',
  EXPIRED_SESSION: 'login-needed',
  CLOSED_SESSION: 'login-needed',
  REVOKED_SESSION: 'login-needed',
  EXPIRED_AUTHORIZATION_CODE: 'expired',
  WRONG_AUTHORIZATION_CODE: 'expired',
  WRONG_CONTINUATION_KEY: 'incomplete',
  WRONG_ASPSP_PROVIDED: 'unknown-bank',
};
const PSU_HEADERS = [
  'user-agent',
  'referer',
  'accept',
  'accept-charset',
  'accept-encoding',
  'accept-language',
];
const CONSENT_SECONDS = 3_600;
const LIST_MS = 3_600_000;

export function enableBanking(settings: EnableBankingSettings, options: ProviderOptions): Provider {
  const { limits } = options;
  const dialect = (more = {}): Dialect => ({
    url: settings.url,
    headers: { authorization: `Bearer ${jwt(settings)}`, ...more },
    errorMember: 'error',
    problems: PROBLEMS,
  });

  let list: { until: number; aspsps: Promise<Aspsp[]> } | undefined;
  function banks(): Promise<Aspsp[]> {
    if (list && Date.now() < list.until) return list.aspsps;
    const aspsps = new Calls(dialect(), limits)
      .call('GET /aspsps?psu_type=personal&service=AIS', z.object({ aspsps: z.array(aspspSchema) }))
      .then((reply) => reply.aspsps.filter(({ psu_types }) => psu_types.includes('personal')));
    aspsps.catch(() => (list = undefined));
    list = { until: Date.now() + LIST_MS, aspsps };
    return aspsps;
  }

  return {
    name: 'Enable Banking',
    banks,

    async begin(bank, callbackUrl, state) {
      const { name, country, sandbox, maximum_consent_validity } = bank as Aspsp;
      const calls = new Calls(dialect(), limits);
      const { environment } = await calls.call(
        'GET /application',
        z.object({ environment: z.string() }),
      );
      check(options.acceptsSandbox || (environment === 'PRODUCTION' && !sandbox), 'sandbox');

      const seconds = Math.min(CONSENT_SECONDS, maximum_consent_validity);
      const validUntil = new Date(Date.now() + seconds * 1_000).toISOString();
      const { url } = await calls.call('POST /auth', z.object({ url: z.string() }), {
        access: { balances: true, transactions: true, valid_until: validUntil },
        aspsp: { name, country },
        psu_type: 'personal',
        redirect_url: callbackUrl,
        state,
      });
      const login = URL.parse(url);
      check(login && isSafeForSecrets(login), 'provider-failed', 'login address');
      return { url: login.href };
    },

    async read(code, bank, visit) {
      const asCustomer = dialect(psuHeaders(bank as Aspsp, visit));
      // Neither the start nor the end of a session is cut off, or it would stay open.
      const steady = new Calls(asCustomer, limits);
      const session = await steady.call(
        'POST /sessions',
        z.looseObject({ session_id: z.string() }),
        { code },
      );
      try {
        const accounts = parsed(z.array(accountSchema), session.accounts);
        return await readAll(
          accounts,
          bank,
          new Calls(asCustomer, limits, visit.signal),
          visit,
          options,
        );
      } finally {
        const route = `DELETE /sessions/${encodeURIComponent(session.session_id)}`;
        await ending(() => steady.call(route, z.unknown()), options.onFault);
      }
    },
  };
}

async function readAll(
  accounts: Account[],
  bank: Bank,
  calls: Calls,
  visit: Visit,
  { limits }: ProviderOptions,
): Promise<History[]> {
  const histories: History[] = [];
  for (const account of usable(accounts, objectionTo, limits)) {
    const iban = ibanOf(account)!;
    // Enable Banking says XXX where the bank does not tell.
    const currency = account.currency === 'XXX' ? undefined : (account.currency ?? undefined);
    histories.push({
      customerId: `iban:${iban}`,
      label: `${bank.name} …${iban.slice(-4)}`,
      owners: account.name ? [account.name] : [],
      ownAccounts: accounts.flatMap((one) => ibanOf(one) ?? []),
      ...(await readAccount({ uid: account.uid!, currency }, calls, visit, limits)),
    });
  }
  return histories;
}

/** Two owners would share one subject's private key. */
function objectionTo(account: Account): ProblemCode | undefined {
  const { uid, cash_account_type, usage, psu_status, legal_age, name } = account;
  if (cash_account_type !== 'CACC' || !uid) return 'not-current';
  const isShared =
    /^co|joint|attorney|power|authori|proxy/i.test(psu_status ?? '') ||
    / (&|and|or|und|oder|et|ou) /i.test(name ?? '');
  if (isShared || usage === 'ORGA' || legal_age === false) return 'not-own';
  return ibanOf(account) ? undefined : 'no-identity';
}

function ibanOf({ account_id, all_account_ids }: Account): string | undefined {
  const listed = all_account_ids?.find(({ scheme_name }) => scheme_name === 'IBAN');
  const iban = (account_id?.iban ?? listed?.identification)?.replace(/\s/g, '').toUpperCase();
  // A masked number is shared by many.
  return iban && /^[A-Z]{2}\d\d[A-Z\d]{8,30}$/.test(iban) && !iban.includes('XXXX')
    ? iban
    : undefined;
}

/** They tell the bank that the customer is present. A bank takes all that it requires, or none. */
function psuHeaders(
  { required_psu_headers }: Aspsp,
  { address, headers }: Visit,
): Record<string, string> {
  const required = (required_psu_headers ?? []).map((name) => name.toLowerCase());
  const known: Record<string, string> = { 'psu-ip-address': address };
  for (const name of PSU_HEADERS) {
    const isWanted = name === 'user-agent' || required.includes(`psu-${name}`);
    if (isWanted && headers[name]) known[`psu-${name}`] = String(headers[name]);
  }
  return required.every((name) => name in known) ? known : {};
}

function jwt({ applicationId, privateKey }: EnableBankingSettings): string {
  const iat = Math.floor(Date.now() / 1_000);
  const signed = [
    { typ: 'JWT', alg: 'RS256', kid: applicationId },
    { iss: 'enablebanking.com', aud: 'api.enablebanking.com', iat, exp: iat + CONSENT_SECONDS },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
}
