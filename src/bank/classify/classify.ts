/** Gives each entry its type, and a reason, from the whole account. Where in doubt it is not income. */
import { dayOf } from '../../domain/calendar.ts';
import { sum } from '../../domain/integers.ts';
import type { Counterparty } from '../../domain/reasons.ts';
import type { TransactionType } from '../../domain/transaction.ts';
import { remembering, tidy } from '../words.ts';
import { clueReader, isIncome, operatorHints, type Hint } from './hints.ts';
import { judge, type Line } from './line.ts';
import { isNameOf, personalWords, type Name } from './names.ts';
import { accountKey, partiesOf, type Party } from './parties.ts';
import { markReversals, netIncome } from './returns.ts';
import type { Rule } from './rules.ts';
import { markDebt, markIncome } from './streams.ts';

/** What a bank says of one entry. */
export interface Evidence {
  /** The booking date. */
  date: string;
  amount: bigint;
  description: string;
  /** The bank's codes, such as `purpose:SALA` or `ofx:INT`. */
  codes: string[];
  isReversal?: boolean;
  /** The other party's name, where the bank gives it apart from the description. */
  party?: string;
  otherAccount?: string;
  /** It is known to be one leg of a transfer between the customer's accounts. */
  isOwnTransfer?: boolean;
}

export interface ClassifyOptions {
  /** With `strict`, nothing that a payer can write makes a credit income. */
  income?: 'words' | 'strict';
  /** A payer who is named only in the description is no payer. */
  needsStatedPayer?: boolean;
  /** Tried before the built-in rules. */
  rules?: Rule[];
  /** The customer's names, and the numbers of their accounts. */
  owners?: string[];
  ownAccounts?: string[];
}

export interface Verdict {
  type: TransactionType;
  counterparty: Counterparty;
}

/** An IBAN ends with the account's domestic number, which has at least this many characters. */
const MIN_SHARED_ENDING = 7;

/** `entries` are oldest first, and the verdicts are in their order. */
export function classify(entries: Evidence[], options: ClassifyOptions = {}): Verdict[] {
  const isStrict = options.income === 'strict';
  const lines = entries.map(lineReader(options));
  const parties = partiesOf(lines, ({ clues }) => clues);
  const isOwner = ownerTest(options);
  const allCredits = sum(lines.flatMap(({ amount }) => (amount > 0n ? amount : [])));

  for (const party of parties) {
    // A loan is often in its borrower's own name, and paying it off is still a debt payment.
    const isOwn = isOwner(party);
    const own = party.entries.filter(
      (line) =>
        (isOwn || line.isOwnTransfer) && line.type !== 'debt-payment' && line.reason !== 'rule',
    );
    judge(own, 'own-transfer', 'owner');
    markIncome(party, allCredits);
    markDebt(party);
  }
  markReversals(lines, parties, isStrict);
  netIncome(parties, isStrict);
  return verdictsOf(lines, parties);
}

/** Whether an entry's other side is the customer, by its account's number or its name. */
export function ownerTest({
  owners = [],
  ownAccounts = [],
}: ClassifyOptions): (other: { account?: string; name?: Name }) => boolean {
  const keys = [...new Set(ownAccounts.map(accountKey))];
  const names = [...new Set(owners)];
  return ({ account, name }) =>
    (account !== undefined && keys.some((own) => isSameAccount(own, account))) ||
    (name !== undefined && names.some((owner) => isNameOf(owner, name)));
}

/** Of two `accountKey`s. */
export function isSameAccount(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return a === b || (short.length >= MIN_SHARED_ENDING && long.endsWith(short));
}

/** Each entry by itself, with the verdict that stands unless the rest of the account changes it. */
export function lineReader(options: ClassifyOptions): (entry: Evidence) => Line {
  const cluesOf = clueReader();
  const byOperator = operatorHints(options.rules ?? []);
  const days = remembering(dayOf);
  const statedName = remembering((party) => {
    const { name } = cluesOf(party);
    return name && { ...name, words: personalWords(party) };
  });
  // Banks fill the field with zeros or a word where they have no number.
  const accountOf = remembering((text) => (/[1-9]/.test(text) ? accountKey(text) : undefined));
  const isBelieved = (hint: Hint): boolean =>
    options.income !== 'strict' || !hint.isPayerWritten || !isIncome(hint);

  return ({ date, amount, description, codes, party, otherAccount = '', ...marks }) => {
    const direction = amount > 0n ? 'in' : 'out';
    const clues = cluesOf(description, codes);
    const stated = party ? statedName(party) : undefined;
    const account = accountOf(otherAccount);
    const chosen = byOperator(direction, description, codes);
    const hint = chosen ?? clues[direction];
    // Beside the bank's code for income, a name in the text can only count against the customer.
    const isCoded = isIncome(hint) && !hint!.isPayerWritten;
    const isTextIgnored = party || (options.needsStatedPayer && direction === 'in' && !isCoded);
    const line: Line = {
      day: days(date),
      amount,
      account,
      writtenAccount: account && otherAccount,
      name: stated ?? (isTextIgnored ? undefined : clues.name),
      isNameStated: stated !== undefined,
      isPartyStated: stated !== undefined || account !== undefined,
      isReversal: marks.isReversal ?? false,
      isOwnTransfer: marks.isOwnTransfer ?? false,
      clues,
      hint,
      type: direction === 'in' ? 'other' : 'spending',
      reason: 'none',
    };
    if (direction === 'in') line.reason = (account ?? line.name) ? 'irregular' : 'no-payer';

    if (!chosen && (line.isReversal || clues.saysReversal)) {
      const undone = byOperator('in', description, codes) ?? clues.in;
      if (direction === 'in') judge([line], 'refund', 'reversal');
      else if (undone && isIncome(undone) && isBelieved(undone))
        judge([line], undone.type, 'reversal');
      if (line.reason === 'reversal') return line;
    }
    if (hint && !isBelieved(hint)) line.reason = 'payer-words';
    else if (hint?.type === 'transfer' && !chosen) line.type = 'transfer';
    else if (hint) judge([line], hint.type, hint.reason);
    return line;
  };
}

/** Like verdicts are one object, which spares a long statement much memory. */
function verdictsOf(lines: Line[], parties: Party<Line>[]): Verdict[] {
  const verdicts = new Map<Line, Verdict>();
  for (const { name, entries } of parties) {
    const account = entries.find((line) => line.writtenAccount)?.writtenAccount;
    const known = { ...(name && { name: name.label }), ...(account && { account: tidy(account) }) };
    const alike = new Map<string, Verdict>();
    for (const line of entries) {
      const { type, reason } = line;
      const key = `${type} ${reason}`;
      if (!alike.has(key)) alike.set(key, { type, counterparty: { ...known, reason } });
      verdicts.set(line, alike.get(key)!);
    }
  }
  return lines.map((line) => verdicts.get(line)!);
}
