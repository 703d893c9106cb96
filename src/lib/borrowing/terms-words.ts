/** An offer's terms in a few words. */
import { periodDaysOf, type ScheduleTerms } from '../../domain/schedule.ts';
import { plural } from '../ui/format.ts';

/** `3 payments, every 30 days`, or `one payment, after 90 days`. */
export function repaymentWords(terms: ScheduleTerms): string {
  const { instalments = 1 } = terms;
  const days = periodDaysOf(terms);
  if (instalments === 1) return `one payment, after ${plural(days, 'day')}`;
  return `${plural(instalments, 'payment')}, every ${days === 1 ? 'day' : plural(days, 'day')}`;
}
