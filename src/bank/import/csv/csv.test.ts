import { describe, expect, it } from 'vitest';
import { inCodePage, read } from '../../../../tests/support/imports.ts';

const FILLED = { currency: 'EUR', openingBalance: '0' };
const table = (...rows) => ['Date;Text;Amount', ...rows].join('\n');
const amounts = (file, options = {}) =>
  read(file, { ...FILLED, ...options }).transactions.map(({ amount }) => Number(amount));
const dates = (file, options = {}) =>
  read(file, { ...FILLED, ...options }).transactions.map(({ timestamp }) => timestamp);

describe('one table, saved in different ways', () => {
  const plain =
    'Date,Text,Amount,Balance\n2026-01-05,Salary,2500.00,3500.00\n2026-01-19,"Café, Müller",-12.50,3487.50\n';
  const utf16 = Buffer.from(plain, 'utf16le');
  const [header, first, second] = plain.split('\n');

  it.each([
    ['a byte-order mark', `\ufeff${plain}`],
    ['UTF-16', Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
    ['big-endian UTF-16 without a mark', Buffer.from(utf16).swap16()],
    ['a Windows code page', inCodePage(plain, 'windows-1252')],
    [
      'a stray byte in UTF-8',
      Buffer.concat([
        Buffer.from(plain.split('ü')[0]),
        Buffer.from([0xfc]),
        Buffer.from(plain.split('ü')[1]),
      ]),
    ],
    ['separate accents', plain.normalize('NFD')],
    ['old Mac line ends', plain.replaceAll('\n', '\r')],
    [
      'title rows and a total',
      `sep=,\nMy bank\nExported,2026-02-01\n\n${plain},,,\nTotal,,2487.50,\n`,
    ],
    ['the newest first', [header, second, first].join('\n')],
    ['a repeated header', [header, first, header, second].join('\n')],
    ['spaces after separators', plain.replace(/,(?! )/g, ', ')],
    ['no header', [first, second].join('\n')],
  ])('gives the same statement with %s', (_, variant) => {
    const { notes, ...expected } = read(plain, { currency: 'EUR' });
    expect(read(variant, { currency: 'EUR' })).toMatchObject(expected);
  });
});

describe('encodings', () => {
  const textOf = (bytes, options) =>
    read(bytes, { ...FILLED, ...options }).transactions[0].description;

  it.each([
    ['windows-1252', 'Œuvre à 5 €'],
    ['windows-1250', 'Spółdzielnia Żółć'],
    ['windows-1250', 'Příchozí úhrada, část'],
    ['windows-1251', 'Оплата товаров'],
    ['windows-1254', 'Maaş ödemesi, yazı'],
  ])('tells %s by "%s"', (encoding, text) => {
    expect(textOf(inCodePage(table(`2026-01-05;${text};-1`), encoding))).toBe(text);
  });

  it('asks about another script, and takes the answer', () => {
    const bytes = Buffer.concat([
      Buffer.from(table('2026-01-05;')),
      Buffer.from('b9a4d7cacad5c8eb', 'hex'),
      Buffer.from(';1'),
    ]);
    expect(() => textOf(bytes)).toThrow(/gbk.*--encoding/);
    expect(textOf(bytes, { encoding: 'gbk' })).toBe('工资收入');
  });
});

describe('dates', () => {
  it.each([
    '2026-03-04T23:30:00-08:00',
    '20260304',
    '2026/3/4',
    '4 March 2026',
    '04-MAR-26',
    'Wed, Mar 4th, 2026',
    '4. März 2026',
    '4 de marzo de 2026',
    '4 marca 2026',
    '04.03.2026 10:15',
    '2026. 03. 04.',
    '2026年3月4日',
  ])('reads %s', (date) => {
    expect(dates(table(`${date};x;-1`))).toEqual(['2026-03-04']);
  });

  it('asks about an order that is open, naming the line and both readings', () => {
    const file = table('01/01/2026;x;-1', '03/04/2026;x;-1');
    expect(() => dates(file)).toThrow(
      /"03\/04\/2026" at line 3 may be 2026-04-03 or 2026-03-04.*--date-order/,
    );
    expect(dates(file, { dateOrder: 'mdy' })).toEqual(['2026-01-01', '2026-03-04']);
  });

  it('reads eight digits that end in the year', () => {
    expect(dates(table('19012026;x;-1', '20012026;x;-1'))).toEqual(['2026-01-19', '2026-01-20']);
  });

  it('does not let the option override what one date makes clear', () => {
    expect(dates(table('03/04/2026;x;-1', '13/04/2026;x;-1'), { dateOrder: 'mdy' })).toEqual([
      '2026-04-03',
      '2026-04-13',
    ]);
  });
});

describe('amounts', () => {
  it.each([
    '-1234.5',
    '-1.234,50',
    '(1,234.50)',
    '1 234,50-',
    "−1'234.50",
    '-€1,234.50',
    '€ -1.234,50',
    '1,234.50 DR',
    '-1.2345E+03',
    '-１２３４.５',
  ])('reads %s', (amount) => {
    expect(amounts(table(`2026-01-05;x;${amount}`))).toEqual([-123450]);
  });

  it("respects the currency's decimals", () => {
    expect(amounts(table('2026-01-05;x;-1,500'), { currency: 'JPY' })).toEqual([-1500]);
    expect(amounts(table('2026-01-05;x;-1.5'), { currency: 'KWD' })).toEqual([-1500]);
    expect(() => amounts(table('2026-01-05;x;-1.5'), { currency: 'JPY' })).toThrow(
      /Line 2.*0 decimals/,
    );
  });

  it('asks whether 1.500 has thousands, unless another amount shows it', () => {
    expect(() => amounts(table('2026-01-05;x;-1.500'))).toThrow(/--decimal-mark/);
    expect(amounts(table('2026-01-05;x;-1.500'), { decimalMark: 'point' })).toEqual([-150]);
    expect(amounts(table('2026-01-05;x;-1.500', '2026-01-06;x;-2,5'))).toEqual([-150000, -250]);
  });

  it('asks about a card export that shows spending as positive', () => {
    const file = table(
      '2026-01-05;Shoes;80',
      '2026-01-06;Taxi;20',
      '2026-01-20;PAYMENT RECEIVED;-100',
    );
    expect(() => amounts(file)).toThrow(/--signs/);
    expect(amounts(file, { signs: 'flip' })).toEqual([-8000, -2000, 10000]);
  });

  it('takes missing signs from the running balance, and asks about the first', () => {
    const file = 'Date;Amount;Balance\n2026-01-05;10;90\n2026-01-06;30;120\n2026-01-07;5;115';
    expect(() => amounts(file)).toThrow(/line 2.*--signs/);
    expect(amounts(file, { signs: 'flip' })).toEqual([-1000, 3000, -500]);
  });

  it('follows a direction column past a negative amount, unless the amounts are signed', () => {
    const marked = (...rows) =>
      ['Date;Amount;Type', ...rows.map((row) => `2026-01-05;${row}`)].join('\n');
    expect(amounts(marked('10;Debit', '20;Debit', '-5;Debit', '7;Credit'))).toEqual([
      -1000, -2000, 500, 700,
    ]);
    expect(amounts(marked('10;Debit', '-7;Credit'))).toEqual([-1000, 700]);
    expect(amounts(marked('-10;C', '-7;C'))).toEqual([-1000, -700]);
  });

  it('reads a negative debit among positive ones as a reversal', () => {
    expect(amounts('Date;Debit;Credit\n2026-01-05;10;\n2026-01-06;20;\n2026-01-07;-10;')).toEqual([
      -1000, -2000, 1000,
    ]);
  });

  it('reads a balance that rises with spending as a debt', () => {
    const file =
      'Date;Debit;Credit;Balance\n2026-01-05;10;;10\n2026-01-06;20;;30\n2026-01-07;;5;25';
    expect(read(file, { currency: 'EUR' })).toMatchObject({
      openingBalance: '0',
      balance: '-2500',
    });
  });

  it('follows balances whose days run backwards and whose rows run forwards', () => {
    const file =
      'Date;Amount;Balance\n2026-01-06;-3;94\n2026-01-06;-4;90\n2026-01-05;-1;99\n2026-01-05;-2;97';
    expect(read(file, { currency: 'EUR' }).openingBalance).toBe('10000');
  });
});

describe('rows that cannot be read', () => {
  it.each([
    [table('2026-01-05;x;-1', '2026-02-30;x;-1'), /Line 3: "2026-02-30" is not a date/],
    [table('2026-01-05;x;-1', ';x;-1'), /Line 3: this row has an amount and no date/],
    [table('2026-01-05;x;-1', '2026-01-06;x;n/a'), /Line 3: "n\/a" is not an amount/],
    [table('2026-01-05;x;-1', '2026-01-06;x;1.23.4'), /Line 3: "1.23.4" is not an amount/],
    [table('13/01/2026;x;-1', '01/13/2026;x;-1'), /Line 3: .* another order/],
    [table('2026-01-05;"x;-1', '2026-01-06;"y";-1'), /Line 2: a quotation mark/],
    [table('2026-01-05;x;-1', '2026-01-06;x;-1', '2026-01-07,x,-1'), /Line 4: .*separator/],
    ['Date,Text,Amount\n2026-01-05,x,-12,50', /Line 2: this row has 4 cells/],
    ['Date,Amount,Text\n2026-01-05,-12,50,x', /Line 2: this row has 4 cells/],
    [
      '2026-13-05;x;-1.5\n2026-01-06;x;-1.5\n2026-01-07;x;-1.5',
      /Line 1: "2026-13-05" is not a date/,
    ],
    ['Date;Text;Amount\n', /no entries/],
  ])('stop the import: %j', (file, message) => {
    expect(() => amounts(file)).toThrow(message);
  });

  it('says what it leaves out', () => {
    const { notes, rows } = read(
      table('Pending;x;-1', '2026-01-05;Notice;', '2026-01-06;x;-1'),
      FILLED,
    );
    expect(rows).toHaveLength(1);
    expect(notes).toMatch(/1 entry as pending.*line 2/);
    expect(notes).toMatch(/1 entry without an amount.*line 3/);
  });

  it('asks for the columns where they fit several readings', () => {
    const file = '2026-01-05;x;-1.00;-1.10;0.91;5.00';
    expect(() => amounts(file)).toThrow(/--columns/);
    expect(amounts(file, { columns: 'date,text,-,amount' })).toEqual([-110]);
  });
});
