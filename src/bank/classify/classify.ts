/** Gives each entry its type: the first rule that applies wins, and without one it is not income. */
import { classOf, type TransactionType } from '../../domain/transaction.ts';
import { anyOf, fold, words } from '../import/text/words.ts';
import builtIn from './rules.json' with { type: 'json' };
import { parseRules, type Rule } from './rules.ts';

export interface Evidence {
  amount: bigint;
  description: string;
  codes: string[];
  isReversal?: boolean;
  /** The other side is an account of the same owner. */
  isOwnAccount?: boolean;
}

type Matcher = (
  direction: 'in' | 'out',
  text: string,
  codes: string[],
) => TransactionType | undefined;

export function classifier(operatorRules: Rule[] = []): (entry: Evidence) => TransactionType {
  const byOperator = matcher(operatorRules);
  const byDefault = matcher(parseRules(builtIn));
  const reversalWords = wordPattern(builtIn.reversalWords);

  return ({ amount, description, codes, isReversal, isOwnAccount }) => {
    const text = searchable(description);
    const [direction, opposite] = amount > 0n ? (['in', 'out'] as const) : (['out', 'in'] as const);
    const chosen = byOperator(direction, text, codes);
    if (chosen) return chosen;
    if (isReversal || reversalWords.test(text)) {
      // A reversal has the type of what it undoes, where that changes a measure.
      const undone =
        byOperator(opposite, text, codes) ??
        byDefault(opposite, text.replace(new RegExp(reversalWords, 'gu'), ''), codes);
      if (undone && classOf(undone) === (direction === 'in' ? 'debt' : 'income')) return undone;
      if (direction === 'in') return 'refund';
    }
    const type = byDefault(direction, text, codes);
    // A loan is often in its borrower's own name, and paying it off is still a debt payment.
    if (isOwnAccount && type !== 'debt-payment') return 'own-transfer';
    return type ?? (amount < 0n ? 'spending' : 'other');
  };
}

function matcher(rules: Rule[]): Matcher {
  const compiled = rules.map((rule) => ({
    ...rule,
    codes: new Set(rule.codes?.split(',').map((code) => code.trim().toLowerCase())),
    words: rule.words === undefined ? undefined : wordPattern(rule.words),
  }));
  return (direction, text, codes) => {
    const lower = codes.map((code) => code.toLowerCase());
    return compiled.find(
      (rule) =>
        (rule.direction === 'both' || rule.direction === direction) &&
        (lower.some((code) => rule.codes.has(code)) || rule.words?.test(text)),
    )?.type;
  };
}

/** With and without accents: the rule `nomina` finds "Nómina", and the rule `lön` not "LON". */
function searchable(description: string): string {
  const [accented, plain] = [words(description), fold(description)];
  return accented === plain ? plain : `${plain} | ${accented}`;
}

/** `words` leaves only letters, digits and spaces, so no rule is read as a regular expression. */
function wordPattern(list: string): RegExp {
  const phrases = list.split(',').map((phrase) => phrase.split(/\*+/).map(words).join('*'));
  return anyOf(phrases.filter((phrase) => /[^*]/.test(phrase)).join(','));
}
