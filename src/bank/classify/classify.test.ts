import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dateOf, dayOf } from '../../domain/calendar.ts';
import { classOf } from '../../domain/transaction.ts';
import { classify } from './classify.ts';

const STRICT = { income: 'strict' };
const MONTHLY = ['2026-01-23', '2026-02-25', '2026-03-25'];
const entry = (date, amount, description, more = {}) => ({
  date,
  amount: BigInt(amount),
  description,
  codes: [],
  ...more,
});
const monthly = (amount, description, more) =>
  MONTHLY.map((date) => entry(date, amount, description, more));
const every = (days, count, start = '2026-01-02') =>
  Array.from({ length: count }, (_, i) => dateOf(dayOf(start) + days * i));

function judged(entries, options) {
  const sorted = entries.toSorted((a, b) => a.date.localeCompare(b.date));
  const verdicts = classify(sorted, options);
  const total = (wanted) =>
    sorted.reduce(
      (sum, { amount }, i) => sum + (classOf(verdicts[i].type) === wanted ? Number(amount) : 0),
      0,
    );
  return {
    income: total('income'),
    debt: 0 - total('debt'),
    types: verdicts.map(({ type }) => type),
    reasons: verdicts.map(({ counterparty }) => counterparty.reason),
  };
}

describe('a stream', () => {
  it.each([
    ['weekly', every(7, 3)],
    ['weekly', ['2026-03-27', '2026-04-02', '2026-04-10', '2026-04-17']],
    ['weekly', ['2026-03-30', '2026-04-02', '2026-04-13']],
    ['fortnightly', every(14, 6)],
    ['four-weekly', every(28, 13)],
    [
      'twice-monthly',
      ['2026-01-15', '2026-01-30', '2026-02-13', '2026-02-27', '2026-03-16', '2026-03-31'],
    ],
    [
      'twice-monthly',
      ['01', '02', '03'].flatMap((month) => [`2026-${month}-02`, `2026-${month}-10`]),
    ],
    ['monthly', ['2026-01-30', '2026-02-27', '2026-03-31']],
    ['monthly', ['2025-11-28', '2025-12-18', '2026-01-30']],
    ['monthly', [...MONTHLY, '2026-05-25', '2026-06-25']],
    ['monthly', [...MONTHLY, '2026-03-06']],
  ])('is %s on %j', (rhythm, dates) => {
    const entries = dates.map((date, i) => entry(date, 1000 + 40 * i, 'NORTHWIND'));
    expect(new Set(judged(entries, STRICT).reasons)).toEqual(new Set([rhythm]));
  });

  it.each([
    [MONTHLY.slice(0, 2)],
    [['2026-01-05', '2026-01-08', '2026-03-20']],
    [['2026-01-02', '2026-01-03', '2026-01-04']],
    [every(1, 90)],
    [every(91, 4)],
  ])('is not %j', (dates) => {
    expect(judged(dates.map((date) => entry(date, 500, 'T OKAFOR'))).income).toBe(0);
  });

  it('is seldom seen in payments on random days', () => {
    const years = fc.sample(
      fc.noBias(fc.uniqueArray(fc.nat(364), { minLength: 6, maxLength: 40, size: 'max' })),
      {
        seed: 1,
        numRuns: 500,
      },
    );
    const steady = years.filter(
      (days) => judged(days.map((day) => entry(dateOf(20_000 + day), 5, 'T OKAFOR'))).income > 0,
    );
    expect(steady.length).toBeLessThan(15);
  });

  it('takes in a bonus, but not a fortune behind three small payments', () => {
    expect(
      judged([...monthly(2000, 'NORTHWIND'), entry('2026-03-10', 6000, 'NORTHWIND')]).income,
    ).toBe(12_000);
    const { income, reasons } = judged([
      ...monthly(10, 'KIM FRIEND'),
      entry('2026-04-24', 9000, 'KIM FRIEND'),
    ]);
    expect([income, reasons.at(-1)]).toEqual([30, 'outsized']);
  });

  it('shows among small payments from the same payer', () => {
    const small = ['01-04', '01-09', '02-02', '02-03', '03-17'].map((day) =>
      entry(`2026-${day}`, 30, 'NORTHWIND'),
    );
    expect(judged([...monthly(2000, 'NORTHWIND'), ...small]).income).toBe(6000);
  });

  it.each([
    'MY SAVER ACCOUNT',
    'Tagesgeld 123',
    'CASH DEPOSIT HIGH STREET',
    'Bareinzahlung Filiale Nord',
    'INTRST PYMNT',
    'SUNSHINE LOANS',
    'Earnin',
    'LINEN OUTLET REFUND',
    'Transfer 123456',
  ])('of "%s" is no income', (text) => {
    expect(judged(monthly(500, text)).income).toBe(0);
  });

  it('is interest where it trickles in at the end of each month, in any language', () => {
    const trickle = ['01-31', '02-28', '03-31'].map((day, i) =>
      entry(`2026-${day}`, 11 + i, 'Vextir'),
    );
    const { income, types } = judged([...monthly(2000, 'NORTHWIND'), ...trickle]);
    expect([income, types.at(-1)]).toEqual([6000, 'interest']);
  });
});

describe('a party', () => {
  const incomeFrom = (...texts) =>
    judged(
      texts.map((text, i) => entry(MONTHLY[i], 1, text)),
      STRICT,
    ).income;

  it.each([
    ['ACME LTD JAN', 'ACME LTD FEB', 'ACME LIMITED MAR'],
    ['HARBOURSIDE TRUST', 'HARBOURSIDE TR - P', 'HARBOURSIDE TRU'],
    ['BGC KELLOW & DANE 0123', 'KELLOW AND DANE REF AB1', 'Kellow + Dane 25/03/26'],
    [
      'ACME DES:DIR DEP ID:1A INDN:JO',
      'ACME DES:DIR DEP ID:2B INDN:JO',
      'ACME DES:DIR DEP ID:C INDN:JO',
    ],
    ['SEPA Gutschrift Werft GmbH 01/26', 'Werft GmbH · 02/26', 'Gutschrift · WERFT GMBH'],
    ['BLUE RIVER qxw', 'BLUE RIVER hjk', 'BLUE RIVER zzt'],
    ['3M COMPANY', '3M COMPANY', '3M COMPANY'],
    ['ADVANCE AUTO PARTS', 'ADVANCE AUTO PARTS', 'ADVANCE AUTO PARTS'],
  ])('is one in "%s", "%s" and "%s"', (...texts) => expect(incomeFrom(...texts)).toBe(3));

  it.each([
    ['ZELLE FROM ANNA LEE', 'ZELLE FROM BO CHAN', 'ZELLE FROM CY DIAZ'],
    ['NORTHERN RAIL', 'NORTHERN GAS', 'NORTHERN SOUL'],
    ['Anna Lee · salary', 'Bo Chan · salary', 'Cy Diaz · salary'],
    ['Salary', 'Salary', 'Salary'],
  ])('is not one in "%s", "%s" and "%s"', (...texts) => expect(incomeFrom(...texts)).toBe(0));

  it('is its account, where there is one', () => {
    const by = (accountOf, textOf) =>
      judged(MONTHLY.map((date, i) => entry(date, 1, textOf(i), { otherAccount: accountOf(i) })))
        .income;
    expect(
      by(
        () => 'DE11 22',
        (i) => ['Nord', 'Süd', 'West'][i],
      ),
    ).toBe(3);
    expect(
      by(
        (i) => `DE1${i}`,
        () => 'J SMITH',
      ),
    ).toBe(0);
    expect(
      by(
        () => '0000',
        (i) => ['Nord', 'Süd', 'West'][i],
      ),
    ).toBe(0);
  });

  it('must be stated by the bank, where that is asked for', () => {
    const options = { ...STRICT, needsStatedPayer: true };
    expect(judged(monthly(1, 'NORTHWIND'), options).reasons[0]).toBe('no-payer');
    expect(judged(monthly(1, 'x', { party: 'NORTHWIND' }), options).income).toBe(3);
  });
});

describe('the owner', () => {
  const isIncomeFrom = (party, owner = 'Jürgen Paul Müller') =>
    judged(monthly(1, `${party} · Gehalt`, { party }), { owners: [owner] }).income > 0;

  it.each([
    'MUELLER, JUERGEN',
    'J. Muller',
    'Herr Dr. Jürgen Müller',
    'MULLER J P',
    'JURGEN MULL',
    'Eva und Jürgen Müller',
    'Jürgen Müller-Schmidt',
    'JMUELLER',
  ])('is also "%s"', (party) => expect(isIncomeFrom(party)).toBe(false));

  it('is either holder of a joint account', () => {
    expect(isIncomeFrom('Eva Müller', 'Eva und Jürgen Müller')).toBe(false);
    expect(isIncomeFrom('Jan Mai', 'MAI, JAN')).toBe(false);
  });

  it.each(['Müller GmbH', 'J Müller AG', 'Eva Müller', 'Jürgen Paul Weber', 'Müller Werke'])(
    'is not "%s"',
    (party) => expect(isIncomeFrom(party)).toBe(true),
  );

  it('is any of their accounts, by its IBAN or its own number', () => {
    const entries = monthly(1, 'Gehalt', { otherAccount: '0000202051' });
    expect(judged(entries, { ownAccounts: ['DE02 1203 0000 0000 2020 51'] }).income).toBe(0);
  });
});

describe('strict', () => {
  it("counts the bank's codes, and nothing that a payer can write", () => {
    const once = (description, codes) =>
      judged([entry(MONTHLY[0], 1, description, { codes })], STRICT);
    expect(once('Kim · salary', [])).toMatchObject({ income: 0, reasons: ['payer-words'] });
    for (const code of ['purpose:SALA', 'purpose:GDDS', 'gvc:153'])
      expect(once('Kim', [code]).income).toBe(0);
    for (const code of ['subfamily:SALA', 'plaid:INCOME_SALARY'])
      expect(once('Kim', [code]).income).toBe(1);
    const rules = [{ type: 'business', direction: 'in', words: 'invoice' }];
    expect(judged([entry(MONTHLY[0], 1, 'invoice')], { ...STRICT, rules }).income).toBe(0);
  });
});

describe('what goes back to a payer', () => {
  const pay = monthly(2000, 'Kim Friend · salary', { party: 'Kim Friend', otherAccount: 'NL11' });
  const after = (...debit) => judged([...pay, entry('2026-03-27', ...debit)]);

  it.each([
    ['Kim Friend · thanks', {}],
    ['Transfer to KIM FRIEND thanks', {}],
    ['FRIEND, KIM', {}],
    ['K. Friend · loan repayment', {}],
    ['Someone', { otherAccount: 'nl11' }],
    ['Kim Friend', { party: 'Kim Friend', otherAccount: 'NL22' }],
  ])('comes off their income, as "%s"', (text, more) => {
    expect(after(-1500, text, more)).toMatchObject({ income: 4500, debt: 0 });
  });

  it("is not every transfer that has the bank's own wording", () => {
    const transfers = (amount, otherAccount) =>
      monthly(amount, 'Mokėjimo pavedimas', { otherAccount });
    expect(
      judged([...transfers(900, 'LT1'), ...transfers(-400, 'LT2'), ...transfers(-9, 'LT3')]).income,
    ).toBe(2700);
  });

  it('leaves no income, and never less, where it is all of it', () => {
    expect(after(-9000, 'Kim Friend')).toMatchObject({
      income: 0,
      reasons: expect.arrayContaining(['all-sent-back']),
    });
  });

  it("is not a purchase at the employer's shop, or a mortgage at the employer's bank", () => {
    const shop = [
      ...monthly(2000, 'PENNY MART LTD'),
      entry('2026-03-02', -30, 'PENNY MART 12 · DEB'),
    ];
    expect(judged(shop).income).toBe(6000);
    const bank = [...monthly(2000, 'CALDER BANK PLC'), ...monthly(-700, 'CALDER BANK PLC')];
    expect(judged(bank)).toMatchObject({ income: 6000, debt: 2100 });
  });
});

describe('debt', () => {
  it.each([
    'CALDER BANK PLC',
    'WESTMERE BS',
    'LEEDS BLDG SOC',
    'WESTMERE B/S 00123',
    'ORBIT MOTOR FIN',
    'BARCLAYCARD',
    'CHASE CREDIT CRD AUTOPAY',
    'CREDIT CARD 3333',
    'FORD MOTOR CREDIT',
    'NAVY FCU',
    'Targobank AG · Lastschrift',
    'Kreissparkasse Köln',
    'BANCO SABADELL',
  ])('is a steady debit to "%s"', (text) => expect(judged(monthly(-100, text)).debt).toBe(300));

  it.each([
    'RIVERBANK CAFE',
    'LEEDS FOOD BANK',
    'BANK TRANSFER TO J SMITH',
    'J SMITH · Bank transfer',
    'SEPA CREDIT TRANSFER GYM',
    'CALDER BANK monthly fee',
    'CALDER BANK to savings',
    'HALIFAX HOME INSURANCE',
    'DEBIT CARD NETFLIX',
    'NETFLIX · Credit card',
    'FINE FOODS',
    'BRIGHTWELL ENERGY',
  ])('is not one to "%s"', (text) => expect(judged(monthly(-100, text)).debt).toBe(0));

  it('is not a single debit to a bank', () => {
    expect(judged([entry(MONTHLY[0], -100, 'CALDER BANK PLC')]).debt).toBe(0);
  });

  it('is reversed only by the party that was paid, once, and by no more than it was paid', () => {
    const paid = monthly(-100, 'CALDER BANK PLC');
    const debtAfter = (...credits) =>
      judged([...paid, ...credits.map((one) => entry('2026-03-27', ...one))]).debt;
    expect(debtAfter([100, 'UNPAID DD CALDER BANK PLC'])).toBe(200);
    expect(debtAfter([100, 'Returned direct debit'])).toBe(200);
    expect(debtAfter([100, '', { isReversal: true }])).toBe(200);
    expect(debtAfter([100, 'Kim Friend · returned loan CALDER BANK PLC'])).toBe(300);
    expect(debtAfter([100, 'Kim Friend', { isReversal: true }])).toBe(300);
    expect(debtAfter([100, 'CALDER BANK PLC returned', { otherAccount: 'NL11' }])).toBe(300);
    expect(debtAfter([5000, 'CALDER BANK PLC returned'])).toBe(300);
    expect(debtAfter([100, 'CALDER BANK PLC'])).toBe(300);
    expect(judged([...paid, entry('2026-03-27', 100, 'Returned loan')], STRICT).debt).toBe(300);
  });
});
