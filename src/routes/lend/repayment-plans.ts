/** Starting points for how an offer lends, and what to do about a term that makes no schedule. */
import { formatList, plural } from '../../lib/ui/format.ts';
import { MAX_TERM_DAYS } from '../../domain/limits.ts';
import { instalmentCountsFor } from '../../domain/offer.ts';

export const APPROVALS = ['By hand', 'Instant'];

export interface Plan {
  name: string;
  summary: string;
  /** As it would be typed. */
  text: { term: string; instalments: string; approval: string };
}

export const PLANS: [Plan, ...Plan[]] = [
  {
    name: 'Single payment',
    summary: 'After 90 days, by hand',
    text: { term: '90', instalments: '1', approval: 'By hand' },
  },
  {
    name: 'Monthly',
    summary: '12 payments, by hand',
    text: { term: '360', instalments: '12', approval: 'By hand' },
  },
  {
    name: 'Instant, monthly',
    summary: '3 payments, paid out at once',
    text: { term: '90', instalments: '3', approval: 'Instant' },
  },
  {
    name: 'Instant, weekly',
    summary: '4 payments, paid out at once',
    text: { term: '28', instalments: '4', approval: 'Instant' },
  },
];

/** Names the counts that suit the term, and the nearest terms that suit the count. */
export function scheduleProblem(termDays: number, instalments: number): string | undefined {
  const counts = instalmentCountsFor(termDays);
  if (counts.includes(instalments)) return undefined;
  const shorter = termDays - (termDays % instalments);
  const terms = [shorter, shorter + instalments].filter((days) => days && days <= MAX_TERM_DAYS);
  const anyOf = (numbers: number[]): string => formatList(numbers.map(String), 'disjunction');
  return `A term of ${plural(termDays, 'day')} does not divide into ${instalments}. Make the term ${anyOf(terms)} days, or the instalments ${anyOf(counts)}.`;
}
