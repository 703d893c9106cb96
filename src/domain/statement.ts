/** The statement format, unsigned and signed, and what makes one well-formed. */
import * as z from 'zod/mini';
import { dateOf, dayOf, isDate, monthOf, type Month } from './calendar.ts';
import { OctaError } from './errors.ts';
import { abs, sum } from './integers.ts';
import { certificateSchema, type KeyCertificate } from './key-certificate.ts';
import type { KeyPair } from './keys.ts';
import {
  MAX_ACCOUNT_DEPTH,
  MAX_AMOUNT_MINOR,
  MAX_TEXT_LENGTH,
  MAX_TRANSACTIONS,
} from './limits.ts';
import * as schema from './schema.ts';
import { dailyTotals, TRANSACTION_TYPES, type Transaction } from './transaction.ts';

export interface Statement {
  version: 1;
  id: string;
  currency: string;
  from: string;
  to: string;
  /** When the bank issued it. */
  timestamp: string;
  /** Before the first entry of `from`. */
  openingBalance: string;
  balance: string;
  transactions: Transaction[];
}

export interface SignedStatement extends Statement {
  /** The public key that signed. See `bankOf`. */
  bank: string;
  /** Present if that key is not the bank's lasting one. */
  certificate?: KeyCertificate;
  /** The Mina address of the one party who may use the statement. */
  holder: string;
  /** The customer's pseudonym towards all lenders. The bank signs its public half. */
  subject: KeyPair;
  signature: string;
}

const text = schema.textWhere(
  (value) => value.length <= MAX_TEXT_LENGTH,
  `must be text of at most ${MAX_TEXT_LENGTH} characters`,
);
const dateWithOptionalTime = schema.textWhere(
  (value) => isDate(value.slice(0, 10)) && /^.{10}(T\d\d:\d\d[\d:.Z+-]{0,20})?$/.test(value),
  'must be a date that exists, written as 2026-12-31 or 2026-12-31T08:00:00Z',
);
const account = z.optional(
  z.custom<Record<string, unknown>>(
    (value) => isObject(value) && !Array.isArray(value) && isShallow(value, MAX_ACCOUNT_DEPTH),
    `must be an object nested at most ${MAX_ACCOUNT_DEPTH} deep`,
  ),
);
const base58 = schema.textWhere((value) => /^[1-9A-Za-z]{50,100}$/.test(value), 'must be base58');

const statementFields = {
  version: schema.versionOne,
  id: text.check(z.minLength(1, 'must not be empty')),
  currency: schema.currency,
  from: schema.date,
  to: schema.date,
  timestamp: dateWithOptionalTime,
  openingBalance: schema.minorUnits,
  balance: schema.minorUnits,
  transactions: z.array(
    z.strictObject({
      id: text,
      timestamp: dateWithOptionalTime,
      amount: schema.minorUnits,
      type: z.enum(TRANSACTION_TYPES, `must be one of ${TRANSACTION_TYPES.join(', ')}`),
      description: text,
      sendingAccount: account,
      receivingAccount: account,
    }),
  ),
};

const statementSchema = z.strictObject(statementFields);
const signedStatementSchema = z.strictObject({
  ...statementFields,
  bank: schema.address,
  certificate: z.optional(certificateSchema),
  holder: schema.address,
  subject: z.strictObject({ publicKey: schema.address, privateKey: base58 }),
  signature: base58,
});

/** Reads a statement from parsed JSON. Of a signed one, it returns the statement alone. */
export function parseStatement(input: unknown): Statement {
  return isSigned(input) ? unsigned(parseSignedStatement(input)) : parse(statementSchema, input);
}

/** Checks the form and the sums. `verifyStatement` checks the signature as well. */
export function parseSignedStatement(input: unknown): SignedStatement {
  if (isObject(input) && 'transactions' in input && !isSigned(input)) {
    throw new OctaError('statement-unsigned', 'This statement has not been signed by a bank.');
  }
  return parse(signedStatementSchema, input);
}

/** The bank's lasting key: the one that policies name, and under which histories are kept. */
export function bankOf({
  bank,
  certificate,
}: Pick<SignedStatement, 'bank' | 'certificate'>): string {
  return certificate?.bank ?? bank;
}

export function unsigned(signed: SignedStatement): Statement {
  const { bank, certificate, holder, subject, signature, ...statement } = signed;
  return statement;
}

function parse<T extends Statement>(form: z.ZodMiniType<T>, input: unknown): T {
  const rows = isObject(input) && Array.isArray(input.transactions) ? input.transactions.length : 0;
  if (rows > MAX_TRANSACTIONS) {
    throw new OctaError(
      'statement-too-large',
      `This statement has ${rows} transactions; the limit is ${MAX_TRANSACTIONS}.`,
    );
  }
  const statement = schema.parseWith(form, input, 'statement');
  checkDates(statement);
  checkSums(statement);
  return statement;
}

function checkDates({ from, to, transactions }: Statement): void {
  if (to < from) {
    throw new OctaError(
      'statement-dates',
      `The statement ends (${to}) before it starts (${from}).`,
    );
  }
  const [first, last] = [dayOf(from), dayOf(to)];
  const stray = transactions.findIndex(({ timestamp }) => {
    const day = dayOf(timestamp);
    return day < first || day > last;
  });
  if (stray >= 0) {
    throw new OctaError(
      'statement-dates',
      `transactions[${stray}] is dated outside the statement, which runs from ${from} to ${to}.`,
    );
  }
}

function checkSums(statement: Statement): void {
  let balance = BigInt(statement.openingBalance);
  const monthsSoFar = new Map<Month, bigint[]>();
  for (const [day, totals] of [...dailyTotals(statement.transactions)].sort(([a], [b]) => a - b)) {
    const ofDay = Object.values(totals);
    const ofMonth = ofDay.map((total, i) => total + (monthsSoFar.get(monthOf(day))?.[i] ?? 0n));
    monthsSoFar.set(monthOf(day), ofMonth);
    balance += sum(ofDay);
    if ([balance, ...ofDay, ...ofMonth].some((value) => abs(value) > MAX_AMOUNT_MINOR)) {
      throw new OctaError(
        'statement-too-large',
        `On ${dateOf(day)} a total or the balance is past the limit of ${MAX_AMOUNT_MINOR} minor units.`,
      );
    }
  }
  const difference = BigInt(statement.balance) - balance;
  if (difference !== 0n) {
    throw new OctaError(
      'statement-unbalanced',
      `The statement does not add up: its balance differs by ${difference} minor units from the opening balance plus all transactions.`,
    );
  }
}

function isSigned(input: unknown): boolean {
  return isObject(input) && 'signature' in input;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function isShallow(value: unknown, depth: number): boolean {
  if (!isObject(value)) return true;
  return depth > 0 && Object.values(value).every((inner) => isShallow(inner, depth - 1));
}
