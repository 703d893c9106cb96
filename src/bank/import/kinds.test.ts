/** Each kind of fault in `faulty-exports.test.ts`, in other languages and layouts. */
import { describe, expect, it } from 'vitest';
import { ofx, ofxEntry } from '../../../tests/support/export-files.ts';
import { read, sumOf } from '../../../tests/support/imports.ts';

const FILLED = { currency: 'EUR', openingBalance: '0' };
const lines = (...rows) => rows.join('\n');
const amounts = (file, options) =>
  read(file, { ...FILLED, ...options }).transactions.map(({ amount }) => amount / 100);
const table = (...rows) => lines('Date;Text;Amount', ...rows.map((row) => `2026-03-${row}`));
const [PAY, SHOP, CAFE] = ['10;Northwind;1500.25', '16;Grocer;-20.10', '17;Kiosk;-3.40'];
const ENTRIES = [1500.25, -20.1, -3.4];

describe('balances and totals among the entries', () => {
  it.each([
    [
      'in Lithuanian',
      ['01;Pradinis likutis;200.00', PAY, SHOP, CAFE, '31;Galutinis likutis;1676.75'],
    ],
    [
      'in a language that is not known',
      ['01;Upphafsstaða;200.00', PAY, SHOP, CAFE, '31;Lokastaða;1676.75'],
    ],
    [
      'with turnovers in it',
      [
        '01;Upphafsstaða;200.00',
        PAY,
        SHOP,
        CAFE,
        '31;Velta;-23.50',
        '31;Velta;1500.25',
        '31;Lokastaða;1676.75',
      ],
    ],
    [
      'for each day',
      [PAY, '10;Staða dags;1700.25', SHOP, '16;Staða dags;1680.15', CAFE, '17;Staða dags;1676.75'],
    ],
    ['above their days', ['10;Solde du jour;1700.25', PAY, '16;Solde du jour;1680.15', SHOP, CAFE]],
    [
      'with other words',
      ['01;Previous balance;200.00', PAY, SHOP, CAFE, '17;Balance as per our books;1676.75'],
    ],
  ])('are taken out %s, in either order', (_, rows) => {
    for (const file of [table(...rows), table(...rows.toReversed())]) {
      expect(amounts(file)).toEqual(ENTRIES);
      expect(read(file, { currency: 'EUR' }).openingBalance).toBe('20000');
    }
  });

  it('are taken out of OFX', () => {
    const rows = ['01;Upphafsstaða;200.00', PAY, SHOP, CAFE, '31;Lokastaða;1676.75'].map((row) => {
      const [day, text, amount] = row.split(';');
      return ofxEntry({ date: `2026-03-${day}`, text, amount });
    });
    const file = ofx({ from: '2026-03-01', to: '2026-03-31', closing: '1676.75' }, rows);
    expect(read(file)).toMatchObject({ openingBalance: '20000', rows: { length: 3 } });
  });

  it.each([
    [['31;Total debits;23.50', '31;Total credits;1500.25']],
    [['31;Summe der Umsätze;1476.75']],
    [['31;Jumla;-23.50', '31;Jumla;1500.25']],
  ])('are totals in %j', (rows) =>
    expect(amounts(table(PAY, SHOP, CAFE, ...rows))).toEqual(ENTRIES),
  );

  it('are totals without a date, in any language, only where they add the entries up', () => {
    expect(amounts(`${table(PAY, SHOP, CAFE)}\nJumla;;1476.75`)).toEqual(ENTRIES);
    expect(() => amounts(`${table(PAY, SHOP, CAFE)}\n;Jumla;1476.70`)).toThrow(/Line 5.*no date/);
  });

  it('are not shops with such names, nor payments that happen to add up', () => {
    const shops = [
      '11;TOTAL;-55.00',
      '12;NEW BALANCE;-89.99',
      '13;Balance transfer;-10.00',
      '14;Saldo Bar;-4.00',
    ];
    expect(amounts(table(PAY, ...shops, SHOP))).toHaveLength(6);
    expect(amounts(table('01;Rent;-10', '02;Shop;-20', '03;Gym;-30'))).toHaveLength(3);
    expect(amounts(table(PAY, SHOP, CAFE, '18;To Kim;-1476.75'))).toHaveLength(4);
  });

  it('are asked about where the sums cannot tell', () => {
    const file = table(PAY, SHOP, CAFE, '31;Turnover;77.00');
    expect(() => amounts(file)).toThrow(/"Turnover" at line 5.*--totals/);
    expect(amounts(file, { totals: 'drop' })).toEqual(ENTRIES);
    expect(amounts(file, { totals: 'keep' })).toEqual([...ENTRIES, 77]);
    expect(() => amounts(table('01;Saldo upphaf;200.00', PAY, SHOP))).toThrow(/--totals/);
    const first = table(PAY, SHOP, CAFE, '31;Jumla;1476.75');
    expect(() => amounts(first)).toThrow(/"Northwind" at line 2.*--totals/);
    expect(amounts(first, { totals: 'keep' })).toEqual(ENTRIES);
  });
});

describe('signs', () => {
  it.each([
    [
      'no known word',
      ['02;KONZUM 12;14.20', '03;INA ZAGREB;51.07', '05;DM 77;8.99', '09;UPLATA;-60.00'],
    ],
    ['two purchases', ['02;KONZUM 12;14.20', '03;INA ZAGREB;51.07', '09;UPLATA;-600.00']],
    ['no repayment', ['02;KONZUM 12;14.20', '03;INA ZAGREB;51.07', '05;DM 77;8.99']],
    ['one purchase', ['02;REWE;14.20', '20;Ausgleich Kreditkarte;-300.00']],
    ['a refund', ['02;SHOES;80.00', '19;HATS;20.00', '29;SHOES REFUND;-80.00']],
  ])('are asked about for a card with %s', (_, rows) => {
    expect(() => amounts(table(...rows))).toThrow(/--signs/);
  });

  it.each([
    ['pay alone', ['02;NORTHWIND;900.10', '09;NORTHWIND;901.20', '16;NORTHWIND;899.00']],
    ['a salary', ['02;Kim;14.20', '03;Jo;51.07', '05;Al;8.99', '06;Salary;900.00']],
    [
      'rent going out',
      ['02;Studio A;400.50', '03;Studio B;510.00', '05;Studio C;80.00', '06;Rent;-600.00'],
    ],
    [
      'purchases going out',
      ['02;SHOES;-80.00', '20;PAYMENT THANK YOU;40.00', '28;PAYMENT THANK YOU;40.00'],
    ],
  ])('are not asked about with %s', (_, rows) =>
    expect(amounts(table(...rows))).toHaveLength(rows.length),
  );

  it('are reversed in OFX whose debits are positive', () => {
    const entries = [
      ofxEntry({ date: '2026-03-02', amount: '-5.00', text: 'Shop' }).replace('>-5', '>5'),
      ofxEntry({ date: '2026-03-03', amount: '9.00', text: 'Thanks' }).replace('>9', '>-9'),
    ];
    expect(amounts(ofx({ from: '2026-03-01', to: '2026-03-31', closing: '0' }, entries))).toEqual([
      -5, 9,
    ]);
  });

  it('are those of the columns, however each is written', () => {
    for (const [out, into] of [
      ['8', '-3'],
      ['-8', '-3'],
      ['-8', '3'],
      ['8', '(3.00)'],
    ]) {
      expect(amounts(`Datum;Soll;Haben\n2026-03-02;${out};\n2026-03-03;;${into}`)).toEqual([-8, 3]);
    }
  });

  it('are asked about where nothing says which of two columns is money out', () => {
    const file = lines(
      'Dagur;Skýring;Innborgun;Útborgun',
      '2026-03-02;Bónus;;4,80',
      '2026-03-25;Eimskip;900,00;',
    );
    expect(() => amounts(file)).toThrow(
      /date,text,debit,credit or date,text,credit,debit.*--columns/,
    );
    expect(amounts(file, { columns: 'date,text,credit,debit' })).toEqual([-4.8, 900]);
  });

  it.each([
    ['Japanese', '取引日,摘要,入金額,出金額'],
    ['Korean', '거래일자,적요,입금액,출금액'],
    ['Hungarian', 'Dátum,Közlemény,Jóváírás,Terhelés'],
  ])('follow a header in %s', (_, header) => {
    expect(amounts(lines(header, '2026-03-02,a,,480', '2026-03-25,b,900,'))).toEqual([-480, 900]);
  });
});

describe('the amount', () => {
  const rows = [
    '2026-03-06;Hotel;-100,00;USD;-92,00;EUR',
    '2026-03-09;Grocer;-20,00;EUR;-20,00;EUR',
  ];

  it.each([
    'Datum;Text;Betrag;Währung;Betrag in Kontowährung;Kontowährung',
    'Date;Text;Amount;Currency;Amount;Currency',
    'Date;Text;Amount;Currency;Local amount;Local currency',
    'Dagur;Skýring;Upphæð;Mynt;Bókað;Mynt',
  ])('is the booked one under %s', (header) => {
    expect(amounts(lines(header, ...rows), { currency: undefined })).toEqual([-92, -20]);
  });

  it('is the booked one where only its name or a balance says so', () => {
    expect(
      amounts(
        lines(
          'Date;Amount;Currency;Amount (EUR)',
          '2026-03-06;-100;USD;-92',
          '2026-03-07;-10;USD;-9',
        ),
      ),
    ).toEqual([-92, -9]);
    expect(amounts(lines('2026-03-06;-100.0;-92.0;8.0', '2026-03-07;-10.0;-9.0;-1.0'))).toEqual([
      -92, -9,
    ]);
    expect(
      amounts(
        lines(
          'Date;Amount;Currency;Debit;Credit',
          '2026-03-06;-100;USD;92;',
          '2026-03-07;5;EUR;;5',
        ),
      ),
    ).toEqual([-92, 5]);
  });

  it('is asked about where nothing does', () => {
    expect(() => amounts(lines('2026-03-06;-100.0;-92.0', '2026-03-07;-10.0;-9.0'))).toThrow(
      /booked.*--columns/,
    );
  });

  it.each(['Datum;Saldo vor Buchung;Betrag', 'Date;Balance;Amount', ''])(
    'is not the balance before it, under "%s"',
    (header) => {
      const rows = [
        '2026-03-16;100.00;-9.15',
        '2026-03-25;90.85;2100.00',
        '2026-03-27;2190.85;-700.00',
      ];
      for (const ordered of [rows, rows.toReversed()]) {
        expect(read(lines(header, ...ordered), { currency: 'EUR' })).toMatchObject({
          openingBalance: '10000',
          balance: '149085',
        });
      }
    },
  );
});

describe('rows', () => {
  it.each([
    'Date;Type;Skýring;Amount',
    'Date;Partner name;Info;Amount',
    'Date;Type;Bank text;Amount',
  ])('keep every description under %s', (header) => {
    const file = lines(header, '2026-03-16;Card;Shop;-30', '2026-03-25;Works;Salary;2000');
    expect(sumOf(read(file, FILLED), 'income')).toBe(200_000);
  });

  it.each([
    'PENDING - FUEL',
    'PENDING FUEL',
    'Pending: FUEL',
    'FUEL [vorgemerkt]',
    '*Pending* FUEL',
    'FUEL - en attente',
  ])('are pending with "%s"', (text) =>
    expect(amounts(table(SHOP, `20;${text};-30`))).toEqual([-20.1]),
  );

  it('are pending with a mark in any language, where they alone have no balance', () => {
    const file =
      'Date;Text;Amount;Balance\n2026-03-27;(Függőben) MOL;-3;\n2026-03-25;b;-2;7\n2026-03-16;a;-1;9';
    expect(amounts(file)).toEqual([-1, -2]);
  });

  it('are pending under a heading, or by a column of their own', () => {
    const header = 'Date;Text;Amount';
    const file = lines(
      'Pending Transactions',
      header,
      '2026-03-20;x;-30',
      'Posted Transactions',
      header,
      `2026-03-${SHOP}`,
    );
    expect(amounts(file)).toEqual([-20.1]);
    expect(amounts('Date;Amount;Pending\n2026-03-16;-1;false\n2026-03-20;-30;true')).toEqual([-1]);
  });

  it('are booked where the word is only a name, or where later balances build on them', () => {
    expect(
      amounts(table('02;PATENT PENDING LTD;-5', '03;Memo;-6', '04;Reservering hotel;-7')),
    ).toHaveLength(3);
    const file =
      'Date;Amount;Status;Balance\n2026-03-02;-1;Posted;9\n2026-03-03;-2;Authorised;7\n2026-03-04;-3;Posted;4';
    expect(amounts(file)).toEqual([-1, -2, -3]);
  });

  it.each([
    ['"2026-03-02","Pipe 5"","-1.00"', 'Pipe 5"'],
    ['"2026-03-02",""THE PIE" shop","-1.00"', '"THE PIE" shop'],
    ['"2026-03-02","Say "hi", Bo","-1.00"', 'Say "hi", Bo'],
    ['2026-03-02,"THE PIE" shop,"-1.00"', '"THE PIE" shop'],
    ['2026-03-02,"To "Kim"",-1.00', 'To "Kim"'],
    ['2026-03-02,Shop, Inc,-1.00', 'Shop · Inc'],
  ])('survive %s', (row, description) => {
    const { transactions } = read(
      lines('Date,Text,Amount', row, '"2026-03-03","a ""b""\nc","-2.00"'),
      FILLED,
    );
    expect(transactions).toMatchObject([
      { description, amount: '-100' },
      { description: 'a "b" c', amount: '-200' },
    ]);
  });

  it('take no remark that all of them have for a payer', () => {
    const file =
      'Date;Text;Amount;Remarks\n2026-03-16;Rent;-30;checked\n2026-03-25;Salary;2000;checked';
    expect(sumOf(read(file, FILLED), 'income')).toBe(200_000);
  });

  it("keep the customer's own side of a list with two, under a title", () => {
    const file = lines(
      'My transfers',
      'Direction;Date;Source amount;Source fee;Source currency;Target amount;Target currency',
      'IN;2026-03-02;100;1;USD;90;EUR',
      'NEUTRAL;2026-03-03;50;0.5;EUR;43;GBP',
    );
    expect(amounts(file)).toEqual([90, -50.5]);
    expect(amounts(file, { currency: 'GBP' })).toEqual([43]);
  });

  it('keep the text of extra cells', () => {
    const file = 'Datum;Betrag;Text\n2026-03-27;2410;Werft;Gehalt;4711';
    expect(read(file, FILLED).rows).toEqual(['2026-03-27 241000 salary']);
  });
});
