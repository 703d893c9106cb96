/** OCTA's own JSON. It is checked as strictly as ever; the options fill in what is missing. */
import { OctaError } from '../../../domain/errors.ts';
import { sum } from '../../../domain/integers.ts';
import { parseStatement, type Statement } from '../../../domain/statement.ts';
import { OpenQuestions, quote, type Inquiry } from '../inquiry.ts';
import { microsPerMinor, showAmount } from '../text/amounts.ts';

export function readOwnJson(value: unknown, inquiry: Inquiry): Statement {
  const input = value as Partial<Statement>;
  const { account, currency, openingBalance } = inquiry.options;
  if (!Array.isArray(input.transactions)) return parseStatement(input);
  if (inquiry.options.income === 'strict') {
    throw new OctaError(
      'import-option-malformed',
      "A JSON statement keeps the types that it has, so its income cannot be made strict. Import the bank's export.",
    );
  }
  if ('signature' in input) inquiry.note("The statement's signature was dropped.");

  for (const record of [input, ...input.transactions]) {
    if (typeof record?.timestamp === 'string')
      record.timestamp = record.timestamp.replace(' ', 'T');
  }

  if (!(input.id ??= account))
    inquiry.ask({ option: 'account', problem: 'The statement has no id.' });
  if (!(input.currency ??= currency)) {
    inquiry.ask({ option: 'currency', problem: 'The statement does not name its currency.' });
  }
  if ((input.openingBalance ?? openingBalance) === undefined) {
    inquiry.ask({ option: 'openingBalance', problem: 'The statement has no opening balance.' });
  }
  if (inquiry.questions.length > 0) throw new OpenQuestions(inquiry.questions, { rows: [] });

  const opening = openingBalance ?? input.openingBalance;
  const statement = checkedButForBalance({ ...input, openingBalance: opening });
  if (currency && currency !== statement.currency) {
    inquiry.note(`The file is in ${statement.currency}, which stands over the ${currency} given.`);
  }
  const { from = statement.from, to = statement.to } = inquiry.options;
  if (from !== statement.from || to !== statement.to) {
    inquiry.note('A JSON statement keeps its own period. Change it in the file.');
  }
  if (account && account !== statement.id) {
    inquiry.note(
      `The file names its account ${quote(statement.id)}, which stands over the one given.`,
    );
  }

  const balance =
    BigInt(statement.openingBalance) +
    sum(statement.transactions.map(({ amount }) => BigInt(amount)));
  const difference = BigInt(statement.balance) - balance;
  if (difference === 0n) return statement;
  const show = (minor: bigint | string): string =>
    showAmount(BigInt(minor) * microsPerMinor(statement.currency), statement.currency);
  if (openingBalance !== undefined) {
    inquiry.note(
      `The opening balance given stands over the file's balances: it moves the closing balance by ${show(-difference)}.`,
    );
    return parseStatement({ ...statement, balance: String(balance) });
  }
  const problem = `The balances do not add up: "balance" is ${show(statement.balance)}, and the opening balance and the transactions come to ${show(balance)}, a difference of ${show(difference)}.`;
  const rows = statement.transactions
    .slice(0, 5)
    .map(({ timestamp, description, amount }) => [timestamp, description, show(amount)]);
  throw new OpenQuestions([{ option: 'openingBalance', problem }], {
    currency: statement.currency,
    rows,
  });
}

/** The sums are checked last, so a statement that fails only there is otherwise well-formed. */
function checkedButForBalance(input: Partial<Statement>): Statement {
  try {
    return parseStatement(input);
  } catch (error) {
    if (error instanceof OctaError && error.code === 'statement-unbalanced')
      return input as Statement;
    throw error;
  }
}
