/** A stand-in for Enable Banking and a bank's login behind it, after the provider's specification. */
import { createHash, randomUUID, verify, type KeyObject } from 'node:crypto';
import { html, page } from '../../src/bank/attester/html.ts';
import type { Answer, Running } from '../../src/bank/server/http.ts';
import { dayAt, dayOf } from '../../src/domain/calendar.ts';
import { toDecimal } from '../../src/domain/money.ts';
import { serveStandIn, type Call, type Meddler, type StandInCustomer } from './stand-in.ts';

export interface EnableBankingStandIn {
  applicationId: string;
  publicKey: KeyObject;
  customers(): StandInCustomer[];
  meddler?: Meddler;
}

interface Authorisation {
  access: unknown;
  aspsp: { name: string; country: string };
  state: string;
  redirect_url: string;
}

export const STAND_IN_BANKS = [
  { name: 'Stand-in Bank', country: 'DE' },
  { name: 'Stand-in Three-Month Bank', country: 'FI', days: 90 },
];
const PAGE_SIZE = 100;

/** `openSessions` are the consents that nobody has ended. */
export async function serveEnableBanking(
  options: EnableBankingStandIn,
): Promise<Running & { openSessions(): number }> {
  const logins = new Map<string, Authorisation>();
  const codes = new Map<string, Authorisation & { customer: StandInCustomer }>();
  const sessions = new Map<string, { uid: string; customer: StandInCustomer; days?: number }>();

  /** The bank's own pages. */
  function logIn({ method, url, body }: Call): Answer {
    const login = logins.get(url.searchParams.get('id') ?? '');
    if (!login) return failure(404, 'SESSION_DOES_NOT_EXIST');
    if (method === 'GET') return loginPage(login.aspsp.name, options.customers());
    logins.delete(url.searchParams.get('id')!);
    const [code, customer] = [
      randomUUID(),
      options.customers().find(({ id }) => id === body.customer),
    ];
    if (customer) codes.set(code, { ...login, customer });
    const query = { state: login.state, ...(customer ? { code } : { error: 'access_denied' }) };
    return {
      status: 303,
      headers: { location: `${login.redirect_url}?${new URLSearchParams(query)}` },
    };
  }

  function api({ method, url, headers, body }: Call): Answer {
    if (!isAuthorised(headers.authorization, options)) return failure(401, 'UNAUTHORIZED_ACCESS');
    const [, kind, id = '', part = ''] = url.pathname.split('/');
    const route = `${method} ${kind} ${part}`.trim();
    if (route === 'GET application') return ok(application(options.applicationId));
    if (route === 'GET aspsps') return ok({ aspsps: STAND_IN_BANKS.map(aspsp) });
    if (route === 'POST auth') {
      const authorization_id = randomUUID();
      logins.set(authorization_id, body as unknown as Authorisation);
      const psu_id_hash = hash(authorization_id);
      return ok({
        url: `${url.origin}/login?id=${authorization_id}`,
        authorization_id,
        psu_id_hash,
      });
    }
    if (route === 'POST sessions') {
      const { customer, access, aspsp } = codes.get(String(body.code)) ?? {};
      if (!customer) return failure(422, 'WRONG_AUTHORIZATION_CODE');
      codes.delete(String(body.code));
      const [session_id, uid] = [randomUUID(), randomUUID()];
      const { days } = STAND_IN_BANKS.find(({ name }) => name === aspsp?.name) ?? {};
      sessions.set(session_id, { uid, customer, days });
      return ok({
        session_id,
        accounts: [account(customer, uid)],
        aspsp,
        psu_type: 'personal',
        access,
      });
    }
    if (route === 'DELETE sessions') {
      return sessions.delete(id) ? ok({ message: 'OK' }) : failure(404, 'SESSION_DOES_NOT_EXIST');
    }
    const { customer, days = Infinity } =
      [...sessions.values()].find(({ uid }) => uid === id) ?? {};
    if (!customer) return failure(404, 'ACCOUNT_DOES_NOT_EXIST');
    if (!headers['psu-ip-address']) return failure(422, 'PSU_HEADER_NOT_PROVIDED');
    if (part === 'balances') return ok(balances(customer));
    const daysAsked = dayAt(Date.now()) - dayOf(url.searchParams.get('date_from') ?? '') + 1;
    if (daysAsked > days) return failure(422, 'WRONG_TRANSACTIONS_PERIOD');
    return transactions(customer, url.searchParams);
  }

  const serve = (call: Call): Answer => (call.url.pathname === '/login' ? logIn(call) : api(call));
  return { ...(await serveStandIn(serve, options.meddler)), openSessions: () => sessions.size };
}

export function failure(status: number, error: string): Answer {
  return {
    status,
    body: { message: error.toLowerCase().replaceAll('_', ' '), code: status, error },
  };
}

function ok(body: object): Answer {
  return { status: 200, body };
}

function isAuthorised(header = '', { applicationId, publicKey }: EnableBankingStandIn): boolean {
  const [, head = '', claims = '', signature = ''] = /^Bearer (.+)\.(.+)\.(.+)$/.exec(header) ?? [];
  if (
    !verify(
      'sha256',
      Buffer.from(`${head}.${claims}`),
      publicKey,
      Buffer.from(signature, 'base64url'),
    )
  )
    return false;
  const [{ alg, kid }, { iss, aud, iat, exp }] = [head, claims].map((part) =>
    JSON.parse(Buffer.from(part, 'base64url').toString()),
  );
  const isForUs = iss === 'enablebanking.com' && aud === 'api.enablebanking.com';
  return (
    alg === 'RS256' &&
    kid === applicationId &&
    isForUs &&
    exp - iat <= 86_400 &&
    exp * 1_000 > Date.now()
  );
}

function loginPage(bank: string, customers: StandInCustomer[]): Answer {
  return page(
    bank,
    html`<h1>${bank}</h1>
      <p class="notice">A real bank would ask for your login here. These customers are made up.</p>
      <form method="post">
        ${customers.map(({ id, name }) => html`<button name="customer" value="${id}">Log in as ${name}</button>`)}
        <button>Decline</button>
      </form>`,
  );
}

function application(kid: string): object {
  const countries = STAND_IN_BANKS.map(({ country }) => country);
  return {
    name: 'Stand-in',
    kid,
    environment: 'SANDBOX',
    redirect_urls: [],
    active: true,
    countries,
    services: ['AIS'],
  };
}

function aspsp({ name, country }: Authorisation['aspsp']): object {
  return {
    name,
    country,
    logo: 'https://bank.example/logo',
    psu_types: ['personal'],
    auth_methods: [],
    maximum_consent_validity: 15_552_000,
    beta: false,
    required_psu_headers: ['Psu-Ip-Address'],
  };
}

function account({ number, name, currency }: StandInCustomer, uid: string): object {
  return {
    uid,
    account_id: { iban: `DE00${number.padStart(18, '0')}` },
    name,
    usage: 'PRIV',
    cash_account_type: 'CACC',
    currency,
    psu_status: 'Account Holder',
    identification_hash: hash(number),
    identification_hashes: [hash(number)],
  };
}

function balances({ currency, balanceCents }: StandInCustomer): object {
  const overdraftCents = 50_000;
  return {
    balances: [
      {
        name: 'Available',
        balance_type: 'ITAV',
        balance_amount: money(balanceCents + overdraftCents, currency),
      },
      { name: 'Booked', balance_type: 'ITBD', balance_amount: money(balanceCents, currency) },
    ],
  };
}

/** Newest first. A page's key holds the rest of the query, which must not change. */
function transactions(
  { entries, currency, balanceCents }: StandInCustomer,
  query: URLSearchParams,
): Answer {
  const from = query.get('date_from') ?? '';
  const [keyFrom, offset] = (query.get('continuation_key') ?? `${from}/0`).split('/');
  if (keyFrom !== from) return failure(422, 'WRONG_CONTINUATION_KEY');
  const all = entries.filter(({ date }) => date >= from).reverse();
  const [start, end] = [Number(offset), Number(offset) + PAGE_SIZE];
  let after = all.slice(0, start).reduce((balance, { cents }) => balance - cents, balanceCents);

  const listed = all
    .slice(start, end)
    .map(({ date, cents, text, party, partyAccount, isCodedAsPay }, i) => {
      const side = cents > 0 ? 'debtor' : 'creditor';
      after -= cents;
      return {
        entry_reference: String(all.length - start - i),
        transaction_amount: money(Math.abs(cents), currency),
        credit_debit_indicator: cents > 0 ? 'CRDT' : 'DBIT',
        status: 'BOOK',
        booking_date: date,
        value_date: date,
        balance_after_transaction: money(after + cents, currency),
        remittance_information: [text],
        ...(party && { [side]: { name: party } }),
        ...(partyAccount && {
          [`${side}_account`]: { other: { identification: partyAccount, scheme_name: 'BBAN' } },
        }),
        ...(isCodedAsPay && { bank_transaction_code: { code: 'RCDT', sub_code: 'SALA' } }),
      };
    });
  return ok({
    transactions: listed,
    ...(end < all.length && { continuation_key: `${from}/${end}` }),
  });
}

function money(cents: number, currency: string): object {
  return { currency, amount: toDecimal(BigInt(cents), 2) };
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
