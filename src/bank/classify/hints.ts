/** What one entry says of itself, by its codes and its words. The first rule that applies wins. */
import type { Reason } from '../../domain/reasons.ts';
import { classOf, type TransactionType } from '../../domain/transaction.ts';
import { anyOf, fold, remembering, withoutNumbers, words } from '../words.ts';
import { readDescription, withoutPhrases, type Meaning, type Name } from './names.ts';
import builtIn from './rules.json' with { type: 'json' };
import { parseRules, type Rule } from './rules.ts';
import * as vocabulary from './vocabulary.ts';

export type Direction = 'in' | 'out';

export interface Hint {
  type: TransactionType;
  reason: Extract<Reason, 'rule' | 'code' | 'words'>;
  /** A payer can choose the description and the purpose code, but not the bank's own codes. */
  isPayerWritten: boolean;
}

/** A description and its codes, read once. */
export interface Clues {
  name?: Name;
  /** Where a lender's name would stand, as `withoutPhrases` gives it. */
  plain: string;
  in?: Hint;
  out?: Hint;
  saysReversal: boolean;
  purchase?: 'by-code' | 'by-words';
}

type Matcher = (direction: Direction, text: string, codes: string[]) => Hint | undefined;

/** German banks give code 153 to whatever has a salary's purpose code. */
const PAYER_CODES = /^(purpose:|gvc:[01]53$)/;
/** A savings bank is no savings account. */
const SAVINGS_BANK = /\bsavings (?=bank|bk|and loan|loan)/g;

const RULES = parseRules(builtIn);
const TRANSFERS = RULES.findLastIndex(({ type }) => type === 'transfer');
const byDefault = matcher(RULES.slice(0, TRANSFERS));
const byTransfer = matcher(RULES.slice(TRANSFERS));
/** Most of what people write holds no word that means anything here, which this shows at once. */
const ANY_WORD = new RegExp(
  [
    anyOf([builtIn.reversalWords, ...RULES.flatMap((rule) => rule.words ?? [])].join(), words),
    vocabulary.LOAN_FIRMS,
    vocabulary.PENSION_PAYERS,
  ]
    .map(({ source }) => source)
    .join('|'),
);
const REVERSAL = anyOf(builtIn.reversalWords, words);

export function operatorHints(rules: Rule[]): Matcher {
  const match = matcher(rules);
  return (direction, description, codes) => {
    const hint = rules.length > 0 && match(direction, searchable(words(description)), codes);
    return hint ? { ...hint, reason: 'rule' } : undefined;
  };
}

export function clueReader(): (description: string, codes?: string[]) => Clues {
  const meaningOf: Meaning = remembering((word) => {
    const text = searchable(word);
    if (!ANY_WORD.test(text)) return undefined;
    const { type } = hintOf('in', text, []) ?? hintOf('out', text, []) ?? {};
    if (vocabulary.PENSION_PAYERS.test(text) || vocabulary.LOAN_FIRMS.test(text)) return undefined;
    return type === 'salary' ? 'pay' : type || REVERSAL.test(text) ? 'other' : undefined;
  });
  const readerFor = remembering((joinedCodes) => {
    const codes = joinedCodes.split('\n');
    const byCodes = { in: hintOf('in', '', codes), out: hintOf('out', '', codes) };
    const isPurchase = vocabulary.CARD_PURCHASE_CODES.some((code) => codes.includes(code));
    return remembering((description): Clues => {
      const { name, message } = readDescription(description, meaningOf);
      const text = searchable(message.replace(SAVINGS_BANK, ''));
      const isWorded = ANY_WORD.test(text);
      return {
        name,
        plain: name?.context ?? withoutPhrases(description),
        in: isWorded ? hintOf('in', text, codes) : byCodes.in,
        out: isWorded ? hintOf('out', text, codes) : byCodes.out,
        saysReversal: isWorded && REVERSAL.test(text),
        purchase: isPurchase
          ? 'by-code'
          : vocabulary.CARD_PURCHASE.test(text)
            ? 'by-words'
            : undefined,
      };
    });
  });
  return (description, codes = []) => readerFor(codes.join('\n'))(withoutNumbers(description));
}

export function isIncome(hint: { type: TransactionType } | undefined): boolean {
  return hint !== undefined && classOf(hint.type) === 'income';
}

/** Who the other party is says less than what the payment is for, and more than how it was sent. */
function hintOf(direction: Direction, text: string, codes: string[]): Hint | undefined {
  const hint = byDefault(direction, text, codes);
  if (hint) return hint;
  const byName = (type: TransactionType): Hint => ({ type, reason: 'words', isPayerWritten: true });
  if (vocabulary.LOAN_FIRMS.test(text)) {
    return byName(direction === 'in' ? 'loan-proceeds' : 'debt-payment');
  }
  if (direction === 'in' && vocabulary.PENSION_PAYERS.test(text)) return byName('pension');
  return byTransfer(direction, text, codes);
}

function matcher(rules: Rule[]): Matcher {
  const compiled = rules.map((rule) => ({
    ...rule,
    codes: new Set(rule.codes?.split(',').map((code) => code.trim().toLowerCase())),
    words: rule.words === undefined ? undefined : anyOf(rule.words, words),
  }));
  return (direction, text, codes) => {
    const lower = codes.map((code) => code.toLowerCase());
    for (const { type, ...rule } of compiled) {
      if (rule.direction !== 'both' && rule.direction !== direction) continue;
      const matched = lower.filter((code) => rule.codes.has(code));
      if (matched.some((code) => !PAYER_CODES.test(code))) {
        return { type, reason: 'code', isPayerWritten: false };
      }
      if (matched.length > 0 || rule.words?.test(text)) {
        return { type, reason: 'words', isPayerWritten: true };
      }
    }
    return undefined;
  };
}

/** With and without accents: the rule `nomina` finds "Nómina", and the rule `lön` not "LON". */
function searchable(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return `${text.split(' | ').map(fold).join(' | ')} | ${text}`;
}
