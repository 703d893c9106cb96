/** The importer's questions as fields of a form. */
import { attempt, type Typed } from '$lib/ui/typed.ts';
import type { Question } from '../../bank/import/inquiry.ts';
import { currencyUnit, parseTypedAmount } from '../../domain/typed-amount.ts';

type Option = Question['option'];

export const LABELS: Record<Option, string> = {
  account: 'Account',
  currency: 'Currency',
  openingBalance: 'Balance before the first entry',
  dateOrder: 'Order of the dates',
  decimalMark: 'Decimal mark',
  signs: 'These amounts are',
  columns: 'Roles of the columns',
  totals: 'Such rows are',
  encoding: 'Which of these reads right?',
};

export const PLACEHOLDERS: Partial<Record<Option, string>> = {
  currency: 'Such as EUR',
  columns: 'date,text,-,amount',
};

/** What was typed or chosen, as the option's value. `currency` is that of the opening balance. */
export function answerOf(
  option: Option,
  text: string,
  currency: string | undefined,
): Typed<string> {
  const typed = text.trim();
  if (typed === '') return { error: 'This needs an answer.' };
  if (option === 'currency') {
    const isCode = /^[a-z]{3}$/i.test(typed);
    return isCode ? { value: typed.toUpperCase() } : { error: 'Enter three letters, such as EUR.' };
  }
  if (option !== 'openingBalance') return { value: typed };
  if (!currency) return { error: 'Give the currency first.' };
  const size = typed.replace(/^[-−–]/, '');
  const sign = size === typed ? 1n : -1n;
  return attempt(() => String(sign * parseTypedAmount(size, currencyUnit(currency))));
}
