/** Picks the one account, in one currency, that a statement is about. */
import { OctaError } from '../../domain/errors.ts';
import { UNNAMED_ACCOUNT } from '../unnamed.ts';
import { entries, quote, type Inquiry } from './inquiry.ts';
import { groupBy, span, type Section } from './section.ts';
import { fold, tidy } from './text/words.ts';

export interface Account {
  id: string;
  /** Undefined while a question about it is open. */
  currency?: string;
  sections: Section[];
}

const MAX_LISTED = 12;

/** Account numbers are the same whatever their spaces, dashes and letter case. */
export function accountKey(account = ''): string {
  return fold(account).replaceAll(' ', '');
}

/** With a question open, the result is the likeliest account, which further questions are about. */
export function chooseAccount(all: Section[], inquiry: Inquiry, mayRename: boolean): Account {
  const wanted = inquiry.options.account;
  const accounts = groupBy(all, ({ account }) => accountKey(account ?? UNNAMED_ACCOUNT));
  let sections = wanted === undefined ? undefined : accounts.get(accountKey(wanted));
  let id = sections && idOf(sections[0]!);

  if (!sections) {
    sections = [...accounts.values()].reduce((a, b) => (countOf(b) > countOf(a) ? b : a));
    const named = sections[0]!.account;
    if (accounts.size === 1 && (wanted === undefined || !named || mayRename)) {
      id = wanted ?? idOf(sections[0]!);
    } else askWhichAccount([...accounts.values()], inquiry);
  }
  if (id?.startsWith(UNNAMED_ACCOUNT)) {
    inquiry.note(
      `The file gives no account number, so the statement's id is ${quote(id)}.`,
      '--account',
    );
  }
  return { id: id ?? UNNAMED_ACCOUNT, ...chooseCurrency(sections, inquiry) };
}

function idOf({ account, hasSharedName }: Section): string {
  if (!account || !tidy(account)) return UNNAMED_ACCOUNT;
  return tidy(hasSharedName ? `${UNNAMED_ACCOUNT}: ${account}` : account);
}

function askWhichAccount(accounts: Section[][], inquiry: Inquiry): void {
  const choices = accounts.slice(0, MAX_LISTED).map((sections) => {
    const { account = UNNAMED_ACCOUNT, currency } = sections[0]!;
    const { first, last } = span(
      sections.flatMap((section) => section.entries.map(({ date }) => date)),
    );
    const facts = [currency, entries(countOf(sections)), first && `${first} to ${last}`];
    return { value: account, label: `${quote(account)} (${facts.filter(Boolean).join(', ')})` };
  });
  const wanted = inquiry.options.account;
  const list = `${choices.map(({ label }) => label).join(', ')}${accounts.length > MAX_LISTED ? ', …' : ''}`;
  const problem =
    wanted === undefined
      ? `The file holds ${accounts.length} accounts: ${list}.`
      : `The file has no account ${quote(wanted)}, only ${list}.`;
  inquiry.ask({ option: 'account', problem, choices });
}

function chooseCurrency(all: Section[], inquiry: Inquiry): Omit<Account, 'id'> {
  const wanted = inquiry.options.currency;
  const stated = [...new Set(all.flatMap(({ currency }) => currency ?? []))];
  const invalid = stated.find((code) => !/^[A-Z]{3}$/.test(code));
  if (invalid !== undefined)
    throw new OctaError('import-malformed', `${quote(invalid)} is not a currency code.`);

  if (stated.length === 0) {
    if (!wanted)
      inquiry.ask({ option: 'currency', problem: 'The file does not name its currency.' });
    return { currency: wanted, sections: all };
  }

  const currency = wanted && stated.includes(wanted) ? wanted : stated[0]!;
  const sections: Section[] = [];
  const foreign: { line: number; currency: string }[] = [];
  for (const section of all) {
    const own = section.entries.filter((entry) => {
      const code = entry.currency ?? section.currency ?? currency;
      return code === currency || !foreign.push({ line: entry.line, currency: code });
    });
    if ((section.currency ?? currency) === currency) sections.push({ ...section, entries: own });
  }

  if (foreign.length > 0 && wanted !== currency) {
    inquiry.ask({
      option: 'currency',
      problem: `The file mixes currencies: line ${foreign[0]!.line} is in ${quote(foreign[0]!.currency)}, not ${currency}. A statement has one currency (here ${stated.slice(0, MAX_LISTED).join(' or ')}), and entries in any other are left out.`,
      choices: stated.map((code) => ({ value: code, label: `Keep only ${code}` })),
    });
  } else if (wanted && wanted !== currency) {
    inquiry.note(`The file is in ${currency}, which stands over the ${wanted} given.`);
  }
  inquiry.leftOut(
    foreign.map(({ line }) => line),
    `in a currency other than ${currency}`,
  );
  return { currency, sections };
}

function countOf(sections: Section[]): number {
  return sections.reduce((count, section) => count + section.entries.length, 0);
}
