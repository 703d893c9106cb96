/** Each of the providers' and the banks' quirks gives the right statement, or no signature. */
import { describe, expect, it } from 'vitest';
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { failure } from '../../mock-bank/open-banking/enable-banking.ts';
import { deriveSubject } from '../../src/bank/sign.ts';
import { dateOf, dayOf } from '../../src/domain/calendar.ts';
import { measure } from '../../src/domain/measures.ts';
import { AMERICA, EUROPE, instead, onReply, Visitor } from '../support/attester.ts';
import { sumOf } from '../support/imports.ts';
import { plaidError } from '../support/plaid-stand-in.ts';
import { attesters, MARA, TODAY } from './setting.ts';

const start = attesters();
const YESTERDAY = dateOf(dayOf(TODAY) - 1);

async function attest(bank, switches, options) {
  const attester = await start({ switches: [switches].flat(), ...options });
  return { ...(await new Visitor(attester).attest(MARA.id, bank)), attester };
}

/** Mara's account, day for day, as far as the statement runs. */
function expectTrue(signed, { from = '2025-06-01', to = YESTERDAY, hasPay = true } = {}) {
  const within = MARA.entries.filter(({ date }) => date >= from && date <= to);
  const later = MARA.entries.filter(({ date }) => date > to);
  const balance = later.reduce((rest, { cents }) => rest - cents, MARA.balanceCents);
  expect(signed).toMatchObject({
    from,
    to,
    balance: String(balance),
    timestamp: `${TODAY}T00:00:00Z`,
  });
  expect(
    signed.transactions.map(({ timestamp, amount }) => `${timestamp} ${amount}`).sort(),
  ).toEqual(within.map(({ date, cents }) => `${date} ${cents}`).sort());
  const paydays = within.filter(({ cents }) => cents > 0).length;
  expect(sumOf(signed, 'income')).toBe(hasPay ? paydays * 241_007 : 0);
}

describe('Enable Banking', () => {
  const onEntries = (change) =>
    onReply('/transactions', ({ transactions }) => void transactions.forEach(change));
  const onPage = (number, change) =>
    onReply('/transactions', (body, { url }) => {
      const offset = url.searchParams.get('continuation_key')?.split('/')[1] ?? 0;
      if (offset / 100 === number - 1) change(body.transactions, body);
    });
  const onAccount = (changes) =>
    onReply('/sessions', ({ accounts }) => void Object.assign(accounts[0], changes));
  const withoutRunningBalances = onEntries((one) => delete one.balance_after_transaction);
  const balance = (balance_type, cents, more) => ({
    name: '',
    balance_type,
    balance_amount: { currency: 'EUR', amount: (cents / 100).toFixed(2) },
    ...more,
  });
  const withBalances = (...balances) => onReply('/balances', () => ({ balances }));
  const withQuery = (change) =>
    instead('/transactions', (call, serve) => change(call.url.searchParams) || serve(call));

  it.each([
    ['nothing amiss', []],
    ['ids that repeat', onEntries((one) => (one.entry_reference = 'NOTPROVIDED'))],
    ['no running balances', withoutRunningBalances],
    [
      'a minus on its debits',
      onEntries((one) => {
        if (one.credit_debit_indicator === 'DBIT')
          one.transaction_amount.amount = `-${one.transaction_amount.amount}`;
      }),
    ],
    ['value dates that are months off', onEntries((one) => (one.value_date = '2020-01-01'))],
    [
      'nulls',
      [
        onEntries((one) =>
          Object.assign(one, { creditor_account: null, bank_transaction_code: null }),
        ),
        onReply('/transactions', (body) => ({ continuation_key: null, ...body })),
      ],
    ],
    [
      'the status filter ignored, and pending entries without a date or a sign',
      onPage(1, (list) => {
        for (const status of ['PDNG', 'HOLD', 'SCHD', 'CNCL', 'RJCT'])
          list.unshift({ status, transaction_amount: { amount: '5' } });
      }),
    ],
    ['date_from ignored', withQuery((query) => void query.set('date_from', '2000-01-01'))],
    [
      'an empty page that has a successor',
      instead('/transactions', (call, serve) => {
        const query = call.url.searchParams;
        const first = { transactions: [], continuation_key: `${query.get('date_from')}/0` };
        return query.has('continuation_key') ? serve(call) : { status: 200, body: first };
      }),
    ],
    [
      'eight kinds of balance',
      withBalances(
        ...['CLAV', 'FWAV', 'ITAV', 'OPBD', 'PRCD', 'XPCD'].map((type) => balance(type, 9)),
        balance('CLBD', 7, { reference_date: '2026-05-29' }),
        balance('ITBD', MARA.balanceCents),
      ),
    ],
    [
      "yesterday's closing balance",
      withBalances(balance('CLBD', MARA.balanceCents + 3_998, { reference_date: YESTERDAY })),
    ],
    ['an unknown currency of the account', onAccount({ currency: 'XXX' })],
    [
      'a card beside the account',
      onReply(
        '/sessions',
        ({ accounts }) =>
          void accounts.unshift({ ...accounts[0], uid: 'x', cash_account_type: 'CARD' }),
      ),
    ],
  ])('gives the right statement with %s', async (_, switches) => {
    const signed = await attest(EUROPE, switches);
    expectTrue(signed);
    expect(signed.subject).toEqual(
      deriveSubject(signed.attester.key, 'iban:DE00000000000055512345'),
    );
    expect(measure(signed, 12).debtPayments).toBe(840_000n);
  });

  it('ends no later than its balance', async () => {
    const stale = balance('CLBD', MARA.balanceCents + 2 * 3_998, { reference_date: '2026-06-10' });
    expectTrue(await attest(EUROPE, withBalances(stale)), { to: '2026-06-10' });
  });

  it('starts with what came, where a bank allows 90 days and not 91', async () => {
    const signed = await attest({ country: 'FI', bank: 'Stand-in Three-Month Bank' }, []);
    expectTrue(signed, { from: '2026-03-20' });
  });

  it('counts no income where the payer is named only in the text, unless the bank codes it', async () => {
    const unnamed = onEntries(
      (one) =>
        one.debtor &&
        Object.assign(one, { debtor: null, remittance_information: ['Werft GmbH Gehalt'] }),
    );
    expectTrue(await attest(EUROPE, unnamed), { hasPay: false });
    const coded = onEntries(
      (one) => (one.bank_transaction_code = one.debtor && { code: 'RCDT', sub_code: 'SALA' }),
    );
    expectTrue(await attest(EUROPE, [unnamed, coded]));
    const fromHerself = onEntries((one) => one.debtor && (one.debtor.name = 'BEISPIEL, M.'));
    expectTrue(await attest(EUROPE, fromHerself), { hasPay: false });
  });

  let looks = 0;
  it.each([
    [
      'one entry twice',
      /did not add up/,
      onPage(2, (list) => list.splice(5, 0, { ...list[5], entry_reference: 'b' })),
    ],
    ['ten entries lost', /did not add up/, onPage(2, (list) => list.splice(40, 10))],
    ['the newest entries lost', /did not add up/, onPage(1, (list) => list.splice(0, 2))],
    [
      'a foreign amount',
      /did not add up/,
      [withoutRunningBalances, onPage(2, ([one]) => (one.transaction_amount.currency = 'SEK'))],
    ],
    [
      'an amount with a comma',
      /did not add up/,
      onPage(2, ([one]) => (one.transaction_amount.amount = '1,50')),
    ],
    [
      'more decimals than the currency has',
      /did not add up/,
      [withoutRunningBalances, onPage(1, (list) => (list[9].transaction_amount.amount = '1.505'))],
    ],
    [
      'a credit with a minus',
      /did not add up/,
      [withoutRunningBalances, onEntries((one) => (one.transaction_amount.amount = '-1'))],
    ],
    ['no direction', /did not add up/, onPage(2, ([one]) => delete one.credit_debit_indicator)],
    [
      'a booked entry without its date',
      /did not add up/,
      onPage(2, ([one]) => delete one.booking_date),
    ],
    ['an unknown status', /did not add up/, onPage(2, ([one]) => (one.status = 'OTHR'))],
    [
      'a key that is refused',
      /did not add up/,
      withQuery((query) => query.has('continuation_key') && failure(422, 'WRONG_CONTINUATION_KEY')),
    ],
    [
      'a key that repeats',
      /did not add up/,
      [
        withoutRunningBalances,
        onPage(2, (_, body) => (body.continuation_key = body.continuation_key.replace('/2', '/1'))),
      ],
    ],
    [
      'a page that is no JSON',
      /did not add up/,
      instead('/transactions', () => ({ status: 200, body: '<html>' })),
    ],
    ['only an available balance', /no booked balance/, withBalances(balance('ITAV', 5))],
    [
      'a payment during the reading',
      /booked while/,
      onReply('/balances', () => ({ balances: [balance('ITBD', looks++)] })),
    ],
    ['no entries', /no entries/, onReply('/transactions', () => ({ transactions: [] }))],
    [
      'a card, whose signs may be reversed',
      /Only a current account/,
      onAccount({ cash_account_type: 'CARD' }),
    ],
    [
      'no account',
      /Only a current account/,
      onReply('/sessions', (body) => ({ ...body, accounts: [] })),
    ],
    ['a joint account', /yours alone/, onAccount({ psu_status: 'Co-account Holder' })],
    ['two names', /yours alone/, onAccount({ name: 'Mara und Jo Beispiel' })],
    ['an attorney', /yours alone/, onAccount({ psu_status: 'Attorney' })],
    ['a minor', /yours alone/, onAccount({ legal_age: false })],
    ['no IBAN', /no lasting number/, onAccount({ account_id: null })],
    [
      "the bank's error",
      /reported an error/,
      instead('/transactions', () => failure(400, 'ASPSP_ERROR')),
    ],
    ["the bank's time-out", /in time/, instead('/balances', () => failure(408, 'ASPSP_TIMEOUT'))],
    [
      'a rate limit',
      /no more readings/,
      instead('/transactions', () => failure(429, 'ASPSP_RATE_LIMIT_EXCEEDED')),
    ],
    [
      'an expired session',
      /log in once more/,
      instead('/transactions', () => failure(401, 'EXPIRED_SESSION')),
    ],
    [
      'a header that it misses',
      /reported an error/,
      onReply(
        '/aspsps',
        ({ aspsps }) => void aspsps[0].required_psu_headers.push('Psu-Geo-Location'),
      ),
    ],
    [
      'no account linked',
      /reported an error/,
      instead('/auth', () => failure(403, 'NO_ACCOUNTS_ADDED')),
    ],
    [
      'a sandbox',
      /test data/,
      onReply('/application', (body) => ({ ...body, environment: 'SANDBOX' })),
    ],
    [
      "a sandbox's bank",
      /test data/,
      onReply('/aspsps', ({ aspsps }) => void (aspsps[0].sandbox = { users: [] })),
    ],
    [
      'a login at a script',
      /reported an error/,
      onReply('/auth', () => ({ url: 'javascript:alert(1)' })),
    ],
  ])('signs nothing with %s', async (_, message, switches) => {
    const { error, attester } = await attest(EUROPE, switches);
    expect(error).toMatch(message);
    expect(attester.log).toEqual([expect.stringMatching(/^[a-z-]+(: [a-zA-Z_. -]+)?$/)]);
  });

  it.each([
    [/more entries/, { pages: 2 }],
    [/more entries/, { entries: 250 }],
    [/more entries/, { replyBytes: 20_000 }],
    [/more entries/, { consentBytes: 50_000 }],
  ])('says %s past %j', async (message, limits) => {
    expect((await attest(EUROPE, [], { limits })).error).toMatch(message);
  });

  it('gives up on a bank that never answers', async () => {
    const silent = instead('/transactions', () => new Promise(() => {}));
    expect((await attest(EUROPE, silent, { limits: { readingMs: 200 } })).error).toMatch(/in time/);
  });

  it('signs a sandbox with the published key alone', async () => {
    const sandbox = onReply('/application', (body) => ({ ...body, environment: 'SANDBOX' }));
    expectTrue(await attest(EUROPE, sandbox, { key: DEMO_BANK_KEY, isKeyPublished: true }));
  });

  it('tells the operator of a consent that it could not end', async () => {
    const signed = await attest(EUROPE, (call, serve) =>
      call.method === 'DELETE' ? failure(500, 'ASPSP_ERROR') : serve(call),
    );
    expect(signed.attester.log).toEqual(['provider-failed: consent not ended: ASPSP_ERROR']);
    signed.attester.mayStayOpen = true;
  });
});

describe('Plaid', () => {
  const onAccount = (change) =>
    onReply('/asset_report/get', ({ report }) => void change(report.items[0].accounts[0]));
  const warning = (warning_code) =>
    onReply('/asset_report/get', ({ warnings }) => void warnings.push({ warning_code }));
  const tokenised = (persistent_account_id) =>
    onReply('/auth/get', ({ accounts, numbers }) => {
      Object.assign(numbers.ach[0], {
        account: String(Math.random()),
        is_tokenized_account_number: true,
      });
      Object.assign(accounts[0], { persistent_account_id });
    });
  const canadian = onReply('/auth/get', ({ numbers }) => {
    numbers.eft = numbers.ach
      .splice(0)
      .map((one) => ({ ...one, institution: '021', branch: '01140' }));
  });
  const failing = (path, ...error) => instead(path, () => plaidError(...error));

  it.each([
    ['nothing amiss', 'ach:011401533:55512345', []],
    [
      'a pending entry',
      'ach:011401533:55512345',
      onAccount(({ transactions }) => transactions.push({ ...transactions[9], pending: true })),
    ],
    ['a new account number with each consent', 'plaid:lasting', tokenised('lasting')],
    ['a Canadian account', 'eft:021:01140:55512345', canadian],
  ])('gives the right statement with %s', async (_, customerId, switches) => {
    const signed = await attest(AMERICA, switches);
    expectTrue(signed);
    expect(signed.subject).toEqual(deriveSubject(signed.attester.key, customerId));
  });

  it('starts with what came, and ends with the last day that was over at the bank', async () => {
    const short = onAccount(
      (account) =>
        (account.transactions = account.transactions.filter(({ date }) => date > '2026-03-16')),
    );
    const early = onReply(
      '/asset_report/get',
      ({ report }) => void (report.items[0].date_last_updated = `${TODAY}T03:00:00Z`),
    );
    expectTrue(await attest(AMERICA, [short, early]), { from: '2026-03-17', to: '2026-06-13' });
  });

  it("takes income from Plaid's category, and not from the text", async () => {
    const categorised = (detailed) =>
      onAccount(({ transactions }) => {
        for (const one of transactions.filter(({ amount }) => amount < 0)) {
          const credit_category = detailed && { primary: 'INCOME', detailed };
          Object.assign(one, {
            merchant_name: null,
            original_description: 'WERFT PAYROLL',
            credit_category,
          });
        }
      });
    expectTrue(await attest(AMERICA, categorised('INCOME_SALARY')));
    expectTrue(await attest(AMERICA, categorised('INCOME_OTHER')), { hasPay: false });
    expectTrue(await attest(AMERICA, categorised(null)), { hasPay: false });
  });

  it.each([
    ['no transactions, and HTTP 200', /incomplete/, warning('TRANSACTIONS_UNAVAILABLE')],
    ['no owners, and HTTP 200', /incomplete/, warning('OWNERS_UNAVAILABLE')],
    [
      'a foreign amount',
      /incomplete/,
      onAccount(({ transactions }) => (transactions[3].iso_currency_code = null)),
    ],
    ['no balance', /no booked balance/, onAccount(({ balances }) => (balances.current = null))],
    ['no lasting number', /no lasting number/, tokenised(undefined)],
    ['a card', /Only a current account/, onAccount((account) => (account.subtype = 'credit card'))],
    ['a joint account', /yours alone/, onAccount((account) => (account.ownership_type = 'joint'))],
    ['two owners', /yours alone/, onAccount(({ owners }) => owners.push(owners[0]))],
    [
      'a login that is needed again',
      /log in once more/,
      failing('/auth/get', 400, 'ITEM_ERROR', 'ITEM_LOGIN_REQUIRED'),
    ],
    [
      'a rate limit',
      /no more readings/,
      failing('/asset_report/get', 429, 'RATE_LIMIT_EXCEEDED', 'ASSET_REPORT_GET_LIMIT'),
    ],
    [
      'a report that is never ready',
      /in time/,
      failing('/asset_report/get', 400, 'ASSET_REPORT_ERROR', 'PRODUCT_NOT_READY'),
    ],
    [
      'a sandbox',
      /test data/,
      onReply('/link/token/create', (body) => ({ ...body, link_token: 'link-sandbox-1' })),
    ],
  ])('signs nothing with %s', async (name, message, switches) => {
    const limits = name.includes('never') ? { readingMs: 200 } : {};
    expect((await attest(AMERICA, switches, { limits })).error).toMatch(message);
  });
});
