import { expect, it } from 'vitest';
import { classify } from './classify.ts';
import { parseRules } from './rules.ts';

const typeOf = (amount, description, codes = [], rules = []) =>
  classify([{ date: '2026-03-02', amount, description, codes }], { rules })[0].type;

it.each([
  [1n, 'ACME LTD SALARY MAR', 'salary'],
  [1n, 'Abono de NÓMINA', 'salary'],
  [1n, 'Lön', 'salary'],
  [1n, 'Deutsche Rentenversicherung', 'pension'],
  [1n, 'Something unheard of', 'other'],
  [1n, 'TESCO LON', 'other'],
  [1n, 'Invoice 12', 'other'],
  [1n, 'Salary advance', 'loan-proceeds'],
  [1n, 'Salary, from savings', 'own-transfer'],
  [1n, 'Traspaso recibido Cuenta Nómina', 'own-transfer'],
  [1n, 'Lohnsteuererstattung', 'refund'],
  [1n, 'Payroll expenses', 'refund'],
  [1n, 'Rente', 'other'],
  [1n, 'Cash deposit', 'cash-deposit'],
  [1n, 'Returned loan payment', 'refund'],
  [1n, 'ADVANCE AUTO PARTS PAYROLL', 'salary'],
  [1n, 'CASH CONVERTERS WAGES', 'salary'],
  [1n, 'ENTERPRISE RENT A CAR PAYROLL', 'salary'],
  [1n, 'QUICKEN LOANS · Payroll', 'salary'],
  [1n, 'FIRST SAVINGS BANK PAYROLL', 'salary'],
  [1n, 'ACME advance on salary', 'loan-proceeds'],
  [1n, 'Sunshine Loans Ltd', 'loan-proceeds'],
  [1n, 'J. van Loon · pizza', 'other'],
  [1n, 'Peter Lohn · Kino', 'other'],
  [1n, 'Fietsfabriek BV · Loon', 'salary'],
  [1n, 'Werft Lohn März', 'salary'],
  [1n, 'ΜΙΣΘΟΔΟΣΙΑ', 'salary'],
  [1n, '代发工资', 'salary'],
  [1n, 'Storno Kartenzahlung', 'refund'],
  [-1n, 'Salary for the gardener', 'spending'],
  [-1n, 'Salary reversal', 'salary'],
  [-1n, 'Mortgage', 'debt-payment'],
  [-1n, 'Darlehensrate', 'debt-payment'],
  [-1n, 'PRET A MANGER', 'spending'],
  [-1n, 'Échéance prêt 12', 'debt-payment'],
  [-1n, 'Coffee', 'spending'],
  [-1n, 'Monthly fee', 'fee'],
])('takes %i with "%s" for %s', (amount, description, type) => {
  expect(typeOf(amount, description)).toBe(type);
});

it("puts the bank's codes before the payer's words", () => {
  expect(typeOf(1n, 'Salary', ['purpose:LOAN'])).toBe('loan-proceeds');
  expect(typeOf(1n, 'Gift', ['subfamily:SALA'])).toBe('salary');
  expect(typeOf(1n, 'Deposit', ['ofx:DIRECTDEP'])).toBe('transfer');
  expect(typeOf(-1n, 'Loan Street Café', ['subfamily:POSD'])).toBe('spending');
});

it("puts the operator's rules first, and reads them as words and not as patterns", () => {
  const rules = parseRules({
    version: 1,
    rules: [{ type: 'business', direction: 'in', words: 'invoice*, a.+(b', codes: 'bank:Z04' }],
  });
  expect(typeOf(1n, 'Invoices, refund', [], rules)).toBe('business');
  expect(typeOf(1n, '', ['bank:Z04'], rules)).toBe('business');
  expect(typeOf(1n, 'axxb', [], rules)).toBe('other');
  expect(typeOf(-1n, 'Invoice', [], rules)).toBe('spending');
});

it('names the fault in a rules file', () => {
  expect(() => parseRules({ version: 1, rules: [{ type: 'wages', direction: 'in' }] })).toThrow(
    /rules\[0\].type must be one of/,
  );
});
