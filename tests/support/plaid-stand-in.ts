/** A stand-in for Plaid's Auth and Assets, after its specification. `logIn` plays Link's dialog. */
import { randomUUID } from 'node:crypto';
import { serveStandIn } from '../../mock-bank/open-banking/stand-in.ts';
import { dayAt, dayOf } from '../../src/domain/calendar.ts';

export const PLAID_CLIENT = { clientId: 'client-1', secret: 'plaid-secret-1' };

export function plaidError(status, error_type, error_code) {
  const body = { error_type, error_code, error_message: 'It failed.', display_message: null };
  return { status, body: { ...body, request_id: 'r' } };
}

export async function servePlaid({ customers, meddler }) {
  const [links, publicTokens, items, reports] = [new Set(), new Map(), new Map(), new Map()];
  const tokenIn = (map, kind, value) => {
    const token = `${kind}-production-${randomUUID()}`;
    map.set(token, value);
    return token;
  };

  const routes = {
    '/link/token/create'() {
      const link_token = `link-production-${randomUUID()}`;
      links.add(link_token);
      return { link_token, expiration: new Date(Date.now() + 1_800_000).toISOString() };
    },
    '/item/public_token/exchange'({ public_token }) {
      const customer = publicTokens.get(public_token);
      if (!publicTokens.delete(public_token)) return undefined;
      // Both ids are new with each consent.
      const item = { customer, item_id: randomUUID(), account_id: randomUUID() };
      return { access_token: tokenIn(items, 'access', item), item_id: item.item_id };
    },
    '/auth/get': ({ access_token }) => items.has(access_token) && auth(items.get(access_token)),
    '/asset_report/create'({ access_tokens: [token], days_requested }) {
      const report = { ...items.get(token), days_requested, looks: 0 };
      return { asset_report_token: tokenIn(reports, 'assets', report), asset_report_id: 'a' };
    },
    '/asset_report/get'({ asset_report_token, include_insights }) {
      const report = reports.get(asset_report_token);
      if (report && report.looks++ === 0)
        return plaidError(400, 'ASSET_REPORT_ERROR', 'PRODUCT_NOT_READY');
      return report && { report: assetReport(report, include_insights), warnings: [] };
    },
    '/asset_report/remove': ({ asset_report_token }) =>
      reports.delete(asset_report_token) && { removed: true },
    '/item/remove': ({ access_token }) => items.delete(access_token) && {},
  };

  const server = await serveStandIn(({ url, headers, body }) => {
    const isClient =
      headers['plaid-client-id'] === PLAID_CLIENT.clientId &&
      headers['plaid-secret'] === PLAID_CLIENT.secret;
    if (!isClient) return plaidError(400, 'INVALID_INPUT', 'INVALID_API_KEYS');
    const reply = routes[url.pathname](body);
    if (!reply) return plaidError(400, 'INVALID_INPUT', 'INVALID_PUBLIC_TOKEN');
    return reply.status ? reply : { status: 200, body: { ...reply, request_id: 'r' } };
  }, meddler);

  return {
    ...server,
    openSessions: () => items.size + reports.size,
    logIn: (linkToken, id) =>
      links.delete(linkToken) &&
      tokenIn(
        publicTokens,
        'public',
        customers().find((one) => one.id === id),
      ),
  };
}

function account({ customer, account_id }) {
  const { balanceCents, currency, number } = customer;
  return {
    account_id,
    balances: {
      available: (balanceCents + 50_000) / 100,
      current: balanceCents / 100,
      limit: null,
      iso_currency_code: currency,
      unofficial_currency_code: null,
    },
    mask: number.slice(-4),
    name: 'Checking',
    official_name: null,
    type: 'depository',
    subtype: 'checking',
  };
}

function auth(item) {
  const { account_id, item_id, customer } = item;
  const ach = { account_id, account: customer.number, routing: '011401533', wire_routing: null };
  return {
    accounts: [account(item)],
    numbers: { ach: [ach], eft: [], international: [], bacs: [] },
    item: {
      item_id,
      webhook: null,
      error: null,
      available_products: [],
      billed_products: ['assets', 'auth'],
      consent_expiration_time: null,
      update_type: 'background',
    },
  };
}

function assetReport(report, hasInsights) {
  const { customer, account_id, item_id, days_requested } = report;
  const ageOf = ({ date }) => dayAt(Date.now()) - dayOf(date);
  const entries = customer.entries.filter((entry) => ageOf(entry) <= days_requested);
  const transactions = entries.toReversed().map(({ date, cents, text, party, isCodedAsPay }) => ({
    account_id,
    transaction_id: randomUUID(),
    date,
    amount: -cents / 100,
    pending: false,
    iso_currency_code: customer.currency,
    unofficial_currency_code: null,
    original_description: text,
    ...(hasInsights && {
      merchant_name: party ?? null,
      credit_category: isCodedAsPay ? { primary: 'INCOME', detailed: 'INCOME_SALARY' } : null,
    }),
  }));
  const { balances, ...rest } = account(report);
  const whole = {
    ...rest,
    balances: { ...balances, margin_loan_amount: null },
    days_available: entries[0] ? ageOf(entries[0]) : 0,
    transactions,
    owners: [{ names: [customer.name], phone_numbers: [], emails: [], addresses: [] }],
    ownership_type: null,
    historical_balances: [],
  };
  const now = new Date().toISOString();
  const institution = { institution_name: 'Stand-in Bank', institution_id: 'ins_1' };
  return {
    asset_report_id: 'a',
    client_report_id: null,
    date_generated: now,
    days_requested,
    user: {},
    items: [{ item_id, ...institution, date_last_updated: now, accounts: [whole] }],
  };
}
