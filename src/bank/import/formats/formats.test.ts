import { describe, expect, it } from 'vitest';
import { camt, camtEntry, mt940, ofx, ofxEntry } from '../../../../tests/support/export-files.ts';
import { inCodePage, read } from '../../../../tests/support/imports.ts';
import { statementOf } from '../../../../tests/support/statements.ts';

const SALARY = { date: '2026-03-25', amount: '2400.00', text: 'March' };
const RENT = { date: '2026-03-27', amount: '-1050.75', text: 'Flat' };
const MARCH = { from: '2026-03-01', to: '2026-03-31', opening: '1000.00', closing: '2349.25' };

describe('camt.053', () => {
  const withPurpose = (entry) => entry.replace('<RmtInf>', '<Purp><Cd>SALA</Cd></Purp><RmtInf>');
  const file = camt(MARCH, [withPurpose(camtEntry(SALARY)), camtEntry(RENT)]);
  const expected = {
    id: 'DE02120300000000202051',
    currency: 'EUR',
    from: '2026-03-01',
    to: '2026-03-31',
    openingBalance: '100000',
    rows: ['2026-03-25 240000 salary', '2026-03-27 -105075 spending'],
  };

  it.each([
    ['version 02', file],
    ['version 08 and later', file.replaceAll('<Sts>BOOK</Sts>', '<Sts><Cd>BOOK</Cd></Sts>')],
    ['namespace prefixes', file.replace(/<(\/?)(?=[A-Z])/g, '<$1ns2:')],
    ['a period that ends at midnight', file.replace('2026-03-31T23:59:59', '2026-04-01T00:00:00')],
    ['only a closing balance', file.replace('OPBD', 'OPAV')],
  ])('reads %s', (_, text) => expect(read(text)).toMatchObject(expected));

  it('leaves out a pending entry, and says so', () => {
    const pending = camtEntry(RENT).replace('BOOK', 'PDNG');
    const { rows, notes } = read(camt(MARCH, [camtEntry(SALARY), camtEntry(RENT), pending]));
    expect([rows.length, notes]).toEqual([2, expect.stringMatching(/1 entry as pending/)]);
  });

  it('takes a reversed salary off the income, and a salary paid out for spending', () => {
    const paid = withPurpose(camtEntry(RENT));
    const reversed = paid.replace('<Sts>', '<RvslInd>true</RvslInd><Sts>');
    const { transactions } = read(camt(MARCH, [paid, reversed]), { openingBalance: '0' });
    expect(transactions.map(({ type }) => type)).toEqual(['spending', 'salary']);
  });

  it('does not take money from the owner for income, whatever its text says', () => {
    const own = camtEntry({ ...SALARY, text: 'Salary' }).replace(
      '<RmtInf>',
      '<RltdPties><Dbtr><Nm>ACCOUNT OWNER</Nm></Dbtr></RltdPties><RmtInf>',
    );
    expect(read(camt(MARCH, [own, camtEntry(RENT)])).transactions[0].type).toBe('own-transfer');
  });

  it('follows a declared encoding', () => {
    const text = file.replace('UTF-8', 'ISO-8859-2').replace('Flat', 'Łódź');
    expect(read(inCodePage(text, 'iso-8859-2')).transactions[1].description).toBe('Łódź');
  });

  it('refuses a file that is cut short or ill-formed', () => {
    expect(() => read(file.slice(0, file.lastIndexOf('<Ntry>')))).toThrow(/cut short/);
    expect(() => read(file.replace('</Sts>', ''))).toThrow(/not well-formed/);
  });
});

describe('OFX', () => {
  const file = ofx(MARCH, [ofxEntry(RENT), ofxEntry(SALARY)]);
  const expected = {
    id: '12345678',
    openingBalance: '100000',
    to: '2026-03-31',
    rows: ['2026-03-25 240000 other', '2026-03-27 -105075 spending'],
  };

  it.each([
    ['1.x', file],
    [
      '2.x',
      `<?xml version="1.0"?><?OFX OFXHEADER="200"?>${file.slice(file.indexOf('<OFX>')).replace(/<(\w+)>([^<\n]+)/g, '<$1>$2</$1>')}`,
    ],
    ['empty fields without end tags', file.replaceAll('<DTPOSTED>', '<CHECKNUM><DTPOSTED>')],
    ['entries without end tags', file.replaceAll('</STMTTRN>', '')],
    ['tags in lower case', file.replace(/<\/?\w+>/g, (tag) => tag.toLowerCase())],
    ['debits without signs', file.replace('-1050.75', '1050,75')],
  ])('reads %s', (_, text) => expect(read(text)).toMatchObject(expected));

  it('takes a balance from before the last entry for what it is', () => {
    const early = file
      .replace('2349.25', '3400.00')
      .replace('<DTASOF>20260331', '<DTASOF>20260326');
    expect(read(early)).toMatchObject(expected);
  });

  it('does not take a balance from months after the period', () => {
    expect(() => read(file.replace('<DTASOF>20260331', '<DTASOF>20260901'))).toThrow(
      /that of 2026-09-01.*--opening-balance/,
    );
  });

  it('does not claim days after the file was made', () => {
    expect(
      read(file.replace('<BANKMSGSRSV1>', '<SONRS><DTSERVER>20260328</SONRS><BANKMSGSRSV1>')).to,
    ).toBe('2026-03-28');
  });
});

describe('MT940', () => {
  const rowsOf = (...lines) =>
    read([':20:1', ':25:1/2', ':60F:C251230EUR0,', ...lines].join('\r\n'), { openingBalance: '0' })
      .rows;

  it('reads a message in its envelope', () => {
    const file = `{1:F01BANKDEFFXXXX}{2:O940BANKDEFFXXXXN}{4:\n${mt940(MARCH, [SALARY, RENT])}}`;
    expect(read(file)).toMatchObject({ from: '2026-03-01', to: '2026-03-31', balance: '234925' });
  });

  it('finds the year of an entry date across New Year, and survives 30 February', () => {
    expect(rowsOf(':61:2512310102D1,NMSCNONREF', ':61:260230D2,NMSCNONREF')).toEqual([
      '2026-01-02 -100 spending',
      '2026-02-28 -200 spending',
    ]);
  });

  it('tells a reversal from a funds code', () => {
    const salary = ':86:153?00GUTSCHRIFT?20SVWZ+Maerz';
    expect(rowsOf(':61:260102CR5,NTRFNONREF', salary, ':61:260103RCR5,NTRFNONREF', salary)).toEqual(
      ['2026-01-02 500 salary', '2026-01-03 -500 salary'],
    );
  });

  it('joins a word that a line break splits, and reads a purpose code', () => {
    expect(
      rowsOf(
        ':61:260102C5,NTRFNONREF',
        ':86:051?00GUTSCHRIFT?20Geh',
        'alt',
        ':61:260103C6,NTRFNONREF',
        ':86:/NAME/Fonds/PURP//CD/PENS',
      ),
    ).toEqual(['2026-01-02 500 salary', '2026-01-03 600 pension']);
  });

  it('notices a file that is cut short', () => {
    expect(() => read(mt940(MARCH, [SALARY, RENT]).split(':62F:')[0])).toThrow(
      /no closing balance/,
    );
  });
});

describe('JSON', () => {
  const statement = statementOf({ ...MARCH, opening: 500, rows: [['2026-03-02', -200, 'fee']] });

  it('comes out as it went in', () => {
    expect(read(Buffer.from(`\ufeff${JSON.stringify(statement)}`, 'utf16le'))).toMatchObject(
      statement,
    );
  });

  it('reports a difference, until an opening balance settles it', () => {
    const file = JSON.stringify({ ...statement, balance: '350' });
    expect(() => read(file)).toThrow(/difference of 0.50 EUR.*--opening-balance/);
    expect(read(file, { openingBalance: '1000' }).balance).toBe('800');
  });

  it('asks for what is missing, and names what is wrong', () => {
    const file = JSON.stringify({ ...statement, currency: undefined });
    expect(() => read(file)).toThrow(/--currency/);
    expect(read(file, { currency: 'GBP' }).currency).toBe('GBP');
    expect(() => read(JSON.stringify(statement).replace('"-200"', '-2'))).toThrow(
      /transactions\[0\].amount/,
    );
  });
});

describe("providers' JSON", () => {
  const OPENS = { openingBalance: '0' };
  const json = (value) => JSON.stringify(value, null, 1);
  const plaid = (amount, more) => ({
    account_id: 'a',
    amount,
    iso_currency_code: 'USD',
    date: '2026-03-16',
    name: 'NORTHWIND',
    ...more,
  });

  it("has Plaid's signs, categories and pending entries", () => {
    const category = { personal_finance_category: { primary: 'INCOME', detailed: 'INCOME_WAGES' } };
    const added = [
      plaid(0.1 + 0.2, { name: 'SHOP' }),
      plaid(-1900.07, category),
      plaid(5, { pending: true }),
    ];
    expect(read(json({ added }), { ...OPENS, income: 'strict' }).rows).toEqual([
      '2026-03-16 -30 spending',
      '2026-03-16 190007 salary',
    ]);
  });

  it('is refused while a page is missing', () => {
    const page = (amount) => json({ transactions: [plaid(amount)], total_transactions: 2 });
    expect(() => read(page(1), OPENS)).toThrow(/only a part/);
    expect(read([page(1), page(2)], OPENS).balance).toBe('-300');
  });

  it('gives the opening balance where it has booked balances', () => {
    const money = (amount) => ({ amount, currency: 'EUR' });
    const booked = [{ bookingDate: '2026-03-16', transactionAmount: money('-71') }];
    const balances = [
      { balanceType: 'closingBooked', balanceAmount: money('29'), referenceDate: '2026-03-17' },
    ];
    for (const bare of [{ booked }, booked]) expect(read(json(bare), OPENS).balance).toBe('-7100');
    expect(read(json({ transactions: { booked }, balances })).openingBalance).toBe('10000');

    const signed = (Amount, CreditDebitIndicator) => ({
      Amount: { Amount, Currency: 'GBP' },
      CreditDebitIndicator,
    });
    const entry = {
      ...signed('8', 'Debit'),
      Status: 'BOOK',
      BookingDateTime: '2026-03-26T23:30:00-01:00',
      Balance: { ...signed('3', 'Debit'), Type: 'InterimBooked' },
    };
    expect(
      read(json({ Data: { Transaction: [entry, { ...entry, Status: 'Pending' }] } })),
    ).toMatchObject({
      openingBalance: '500',
      rows: ['2026-03-26 -800 spending'],
    });
  });

  it('names the line of a fault', () => {
    expect(() => read(json({ transactions: [plaid(1), plaid(null)] }))).toThrow(
      /^Line 10: "amount"/,
    );
  });
});

it('reads QIF with several accounts, splits and the years of Quicken', () => {
  const file = `!Account\nNChecking\n^\n!Type:Bank\nD3/ 1'26\nT100.00\nPOpening Balance\nL[Checking]\n^
D3/16'26\nU-30.00\nT-30.00\nPShop\nSFood\n$-10.00\nSHome\n$-20.00\n^\n!Type:Cat\nNFood\nDGroceries\n^`;
  expect(read(file, { currency: 'USD' })).toMatchObject({
    id: 'unnamed account: Checking',
    openingBalance: '10000',
    rows: ['2026-03-16 -3000 spending'],
  });
});
