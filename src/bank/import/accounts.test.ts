import { describe, expect, it } from 'vitest';
import { camt, camtEntry } from '../../../tests/support/export-files.ts';
import { read, sumOf } from '../../../tests/support/imports.ts';

const [CURRENT, SAVINGS] = ['DE02120300000000202051', 'DE02100500000054540402'];
const MARCH = { from: '2026-03-01', to: '2026-03-31' };

/** `rows` are a day, an amount, a text and the other side's account. */
function account(number, rows, period = MARCH) {
  const entries = rows.map(([day, amount, text, other]) => {
    const tag = amount > 0 ? 'DbtrAcct' : 'CdtrAcct';
    const party = other
      ? `<RltdPties><${tag}><Id><IBAN>${other}</IBAN></Id></${tag}></RltdPties>`
      : '';
    return camtEntry({ date: `2026-${day}`, amount: `${amount}`, text }).replace(
      '<RmtInf>',
      `${party}<RmtInf>`,
    );
  });
  const closing = `${rows.reduce((sum, [, amount]) => sum + amount, 100)}`;
  return camt({ ...period, account: number, opening: '100', closing }, entries);
}

describe("one customer's accounts", () => {
  const current = account(CURRENT, [
    ['03-02', 2000, 'Werft GmbH Gehalt'],
    ['03-06', -500, 'Sparen', SAVINGS],
    ['03-09', -30, 'Kiosk'],
  ]);
  const savings = account(SAVINGS, [['03-09', 500, 'Gehalt', CURRENT]]);

  it('make one statement, without the transfers between them', () => {
    expect(read([savings, current])).toMatchObject({
      id: CURRENT,
      openingBalance: '20000',
      balance: '217000',
      rows: ['2026-03-02 200000 salary', '2026-03-09 -3000 spending'],
      notes: expect.stringMatching(/2 accounts were joined.*2 entries paired/),
    });
  });

  it('are joined from one file only when that is asked for', () => {
    const both = current.replace('</Stmt>', `</Stmt>${savings.match(/<Stmt>.*<\/Stmt>/s)}`);
    expect(() => read(both)).toThrow(/2 accounts.*--account ID \(or all/);
    for (const account of ['all', `${SAVINGS},${CURRENT}`]) {
      expect(read(both, { account }).balance).toBe('217000');
    }
    expect(read(both, { account: SAVINGS }).rows).toEqual(['2026-03-09 50000 own-transfer']);
  });

  it('keep payments that are equal only by chance, and the paying off of a loan', () => {
    const rent = account(SAVINGS, [['03-02', -2000, 'Hausverwaltung Nord']]);
    expect(sumOf(read([current, rent]), 'income')).toBe(200_000);
    const paid = account(CURRENT, [['03-02', -400, 'Darlehen', SAVINGS]]);
    const loan = account(SAVINGS, [['03-02', 400, 'Darlehen', CURRENT]]);
    expect(read([paid, loan]).rows).toEqual([
      '2026-03-02 -40000 debt-payment',
      '2026-03-02 40000 own-transfer',
    ]);
  });

  it('cover only the days that all of them do', () => {
    const longer = account(
      SAVINGS,
      [
        ['02-10', 7, 'Zinsen'],
        ['04-02', 9, 'Zinsen'],
      ],
      { from: '2026-02-01', to: '2026-04-30' },
    );
    expect(read([current, longer])).toMatchObject({
      ...MARCH,
      openingBalance: '20700',
      balance: '167700',
    });
    const apart = account(SAVINGS, [], { from: '2026-05-01', to: '2026-05-31' });
    expect(() => read([current, apart])).toThrow(/no day in common/);
  });

  it('must be in one currency', () => {
    expect(() => read([current, savings.replaceAll('EUR', 'CHF')])).toThrow(/mixes currencies/);
  });

  it('are told apart without numbers, by entries that differ on the same days', () => {
    const table = (...rows) =>
      ['Date,Text,Amount,Balance', ...rows.map((row) => `2026-03-${row}`)].join('\n');
    const files = [
      table('02,Wages,900,1000', '10,To J Smith,-200,800', '20,Shop,-5,795'),
      table('10,J Smith salary,200,250'),
    ];
    expect(read(files, { currency: 'GBP' })).toMatchObject({
      from: '2026-03-02',
      to: '2026-03-20',
      openingBalance: '15000',
      rows: ['2026-03-02 90000 salary', '2026-03-20 -500 spending'],
    });
  });
});

it("knows the owner from a table's title, its columns or an option", () => {
  const rows = 'Date;Text;Amount\n2026-03-02;M Beispiel Gehalt;900';
  const incomeOf = (file, options) =>
    sumOf(read(file, { currency: 'EUR', openingBalance: '0', ...options }), 'income');
  expect(incomeOf(rows)).toBe(90_000);
  expect(incomeOf(rows, { owner: 'Mara Beispiel' })).toBe(0);
  expect(incomeOf(`Kontoinhaber:;Mara Beispiel\n${rows}`)).toBe(0);
  expect(
    incomeOf('Date;Payer;Recipient;Text;Amount\n2026-03-02;M Beispiel;Mara Beispiel;Gehalt;900'),
  ).toBe(0);
});

it('claims no day after the file was made, or after today', () => {
  const made = account(CURRENT, [['03-02', 5, 'x']]).replace(
    '<FrToDt>',
    '<CreDtTm>2026-03-20T09:00:00</CreDtTm><FrToDt>',
  );
  expect(read(made, { to: '2026-03-31' })).toMatchObject({
    to: '2026-03-20',
    timestamp: '2026-03-20T00:00:00Z',
  });
  const { to } = read(account(CURRENT, [['03-02', 5, 'x']], { ...MARCH, to: '2199-12-31' }));
  expect(Date.parse(to)).toBeLessThanOrEqual(Date.now());
});
