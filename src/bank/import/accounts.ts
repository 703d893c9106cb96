/** Picks the accounts, all in one currency, that a statement is about. */
import { OctaError } from '../../domain/errors.ts';
import { accountKey } from '../classify/parties.ts';
import { UNNAMED_ACCOUNT } from '../unnamed.ts';
import { tidy } from '../words.ts';
import type { FiledSection } from './balances.ts';
import { entries, quote, type Inquiry } from './inquiry.ts';
import { span, type Section } from './section.ts';

export interface Account {
  id: string;
  sections: FiledSection[];
}

export interface Choice {
  /** The one with the most entries comes first. */
  accounts: Account[];
  /** Undefined while a question about it is open. */
  currency?: string;
}

const ALL = 'all';
const MAX_LISTED = 12;

/** With a question open, the result is the likeliest account, which further questions are about. */
export function chooseAccounts(
  sections: FiledSection[],
  inquiry: Inquiry,
  mayRename: boolean,
): Choice {
  const all = accountsIn(sections).sort((a, b) => countOf(b) - countOf(a));
  const chosen = asWanted(all, inquiry, mayRename);
  if (!chosen) askWhich(accountsIn(sections), inquiry);

  const choice = inOneCurrency(chosen ?? all.slice(0, 1), inquiry);
  const id = choice.accounts[0]!.id;
  if (chosen && id.startsWith(UNNAMED_ACCOUNT)) {
    inquiry.note(
      `The file gives no account number, so the statement's id is ${quote(id)}.`,
      '--account',
    );
  }
  return choice;
}

function asWanted(all: Account[], inquiry: Inquiry, mayRename: boolean): Account[] | undefined {
  const wanted = inquiry.options.account;
  // Files that were each chosen for one account are meant together. One file of several may not be.
  const byFile = Map.groupBy(
    all.flatMap((account) => [...new Set(account.sections.map(({ given }) => given))]),
    (given) => given,
  );
  const isOneEach = [...byFile.values()].every(({ length }) => length === 1);
  if (wanted === undefined) return isOneEach ? all : undefined;

  const named = (name: string): Account[] =>
    all.filter(
      ({ sections }) => accountKey(sections[0]!.account ?? UNNAMED_ACCOUNT) === accountKey(name),
    );
  if (named(wanted).length > 0) return named(wanted);
  if (wanted.toLowerCase() === ALL) return all;
  const listed = wanted.split(',').map(named);
  if (listed.every(({ length }) => length > 0))
    return all.filter((one) => listed.flat().includes(one));

  const isNameless = all.every(({ sections }) => !sections[0]!.account);
  const isRenamed = isNameless || (all.length === 1 && mayRename);
  return isRenamed ? all.map((account) => ({ ...account, id: wanted })) : undefined;
}

function accountsIn(sections: FiledSection[]): Account[] {
  const groups = Map.groupBy(sections, ({ account }) => accountKey(account));
  return [...groups]
    .flatMap(([key, group]) => (key === '' ? toldApart(group) : [group]))
    .map((group) => ({ id: idOf(group[0]!), sections: group }));
}

/** Two exports of one account agree on the days that both cover. Without a number, only that tells. */
function toldApart(sections: FiledSection[]): FiledSection[][] {
  const keysOf = ({ entries }: Section): string[] =>
    entries.map(({ date, amount }) => `${date} ${amount}`);
  const isWithin = (a: Section, b: Section): boolean => {
    const { first = '', last = '' } = span(b.entries.map(({ date }) => date));
    return a.entries.some(({ date }) => date > first && date < last);
  };
  const isOther = (a: Section, b: Section): boolean =>
    (isWithin(a, b) || isWithin(b, a)) && new Set(keysOf(a)).isDisjointFrom(new Set(keysOf(b)));

  const groups: FiledSection[][] = [];
  for (const section of sections) {
    const fits = (group: FiledSection[]): boolean =>
      !group.some((one) => one.file !== section.file && isOther(one, section));
    if (!groups.find(fits)?.push(section)) groups.push([section]);
  }
  return groups;
}

function idOf({ account, hasSharedName }: Section): string {
  if (!account || !tidy(account)) return UNNAMED_ACCOUNT;
  return tidy(hasSharedName ? `${UNNAMED_ACCOUNT}: ${account}` : account);
}

function askWhich(accounts: Account[], inquiry: Inquiry): void {
  const choices = accounts.slice(0, MAX_LISTED).map((one) => {
    const { account = UNNAMED_ACCOUNT, currency } = one.sections[0]!;
    const { first, last } = span(
      one.sections.flatMap((section) => section.entries.map(({ date }) => date)),
    );
    const facts = [currency, entries(countOf(one)), first && `${first} to ${last}`];
    return { value: account, label: `${quote(account)} (${facts.filter(Boolean).join(', ')})` };
  });
  const wanted = inquiry.options.account;
  const list = `${choices.map(({ label }) => label).join(', ')}${accounts.length > MAX_LISTED ? ', …' : ''}`;
  const problem =
    wanted === undefined
      ? `The file holds ${accounts.length} accounts: ${list}.`
      : `The file has no account ${quote(wanted)}, only ${list}.`;
  if (accounts.length > 1) choices.push({ value: ALL, label: 'All of them, as one statement' });
  inquiry.ask({ option: 'account', problem, choices });
}

function inOneCurrency(all: Account[], inquiry: Inquiry): Choice {
  const wanted = inquiry.options.currency;
  const stated = [
    ...new Set(all.flatMap(({ sections }) => sections.flatMap(({ currency }) => currency ?? []))),
  ];
  const invalid = stated.find((code) => !/^[A-Z]{3}$/.test(code));
  if (invalid !== undefined)
    throw new OctaError('import-malformed', `${quote(invalid)} is not a currency code.`);

  if (stated.length === 0) {
    if (!wanted)
      inquiry.ask({ option: 'currency', problem: 'The file does not name its currency.' });
    return { currency: wanted, accounts: all };
  }

  const currency = wanted && stated.includes(wanted) ? wanted : stated[0]!;
  const foreign: { line: number; currency: string }[] = [];
  const inCurrency = (section: FiledSection): FiledSection[] => {
    const own = section.entries.filter((entry) => {
      const code = entry.currency ?? section.currency ?? currency;
      return code === currency || !foreign.push({ line: entry.line, currency: code });
    });
    return (section.currency ?? currency) === currency ? [{ ...section, entries: own }] : [];
  };
  const accounts = all
    .map(({ id, sections }) => ({ id, sections: sections.flatMap(inCurrency) }))
    .filter(({ sections }) => sections.length > 0);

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
  return { currency, accounts };
}

function countOf({ sections }: Account): number {
  return sections.reduce((count, section) => count + section.entries.length, 0);
}
