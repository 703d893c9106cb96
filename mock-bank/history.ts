/**
 * A persona's history. Each month is drawn from its own seed, and a transfer to or from savings on
 * its last day leads to the next month's opening balance. So a day's entries and balance are the
 * same whenever they are asked for, and no account drifts out of character over the years.
 */
import {
  dateOf,
  firstDayOf,
  lastDayOf,
  monthOf,
  type Day,
  type Month,
} from '../src/domain/calendar.ts';
import type { Statement } from '../src/domain/statement.ts';
import type { Persona } from './customers.ts';
import { drawCents, type DemoEntry } from './habits.ts';
import { seededRandom } from './random.ts';

export function historyOf(persona: Persona, firstMonth: Month, to: Day): Statement {
  const months = Array.from({ length: monthOf(to) - firstMonth + 1 }, (_, i) => firstMonth + i);
  const entries = months
    .flatMap((month) => entriesOf(persona, month))
    .filter(({ day }) => day <= to);
  const opening = openingCents(persona, firstMonth);
  return {
    version: 1,
    id: `demo-${persona.id}`,
    currency: 'EUR',
    from: dateOf(firstDayOf(firstMonth)),
    to: dateOf(to),
    timestamp: `${dateOf(to)}T00:00:00Z`,
    openingBalance: String(opening),
    balance: String(opening + totalCents(entries)),
    transactions: entries.map(({ id, day, cents, type, description }) => ({
      id,
      timestamp: dateOf(day),
      amount: String(cents),
      type,
      description,
    })),
  };
}

function entriesOf(persona: Persona, month: Month): (DemoEntry & { id: string })[] {
  const random = seededRandom(`${persona.id} entries ${month}`);
  const entries = persona.habits.flatMap((habit) => habit(month, random));
  const cents =
    openingCents(persona, month + 1) - openingCents(persona, month) - totalCents(entries);
  const description = cents < 0 ? 'Transfer to own savings' : 'Transfer from own savings';
  entries.push({ day: lastDayOf(month), cents, type: 'own-transfer', description });

  const prefix = dateOf(firstDayOf(month)).slice(0, 7);
  return entries
    .sort((a, b) => a.day - b.day)
    .map((entry, i) => ({ id: `${prefix}/${i + 1}`, ...entry }));
}

function openingCents(persona: Persona, month: Month): number {
  return drawCents(persona.keeps, seededRandom(`${persona.id} opening ${month}`));
}

function totalCents(entries: DemoEntry[]): number {
  return entries.reduce((total, { cents }) => total + cents, 0);
}
