/** Finds the other party's name in a description, and tells whether two names are one person's. */
import { fold, PART_MARK, words } from '../words.ts';
import * as vocabulary from './vocabulary.ts';

export interface Name {
  /** As it was written. */
  label: string;
  /** The plain words that tell it from other names. */
  key: string[];
  /** Those, and any that could be a month or a forename. */
  words: string[];
  isCompany: boolean;
  /** The whole part of the description that holds it, as `withoutPhrases` gives it. */
  context: string;
}

export interface Reading {
  name?: Name;
  /** The description in lower case, without words that only seem to say what the payment is. */
  message: string;
}

/** What the rules make of a single word, if anything. */
export type Meaning = (word: string) => 'pay' | 'other' | undefined;

interface Token {
  plain: string;
  start: number;
  end: number;
  kind: 'name' | 'joiner' | 'month' | 'legal' | 'pay' | 'noise';
  /** It would have a meaning, were it not part of a name. */
  isMasked?: boolean;
}

const MAX_NAME_WORDS = 6;
const MAX_TOKENS = 120;
const PHRASES = new RegExp(vocabulary.BANKING_PHRASES, 'g');

export function readDescription(description: string, meaningOf: Meaning): Reading {
  const parts = description.split(PART_MARK).map((text) => ({
    text,
    tokens: tokensOf(text, meaningOf),
  }));
  const lastPay = parts.findLastIndex(({ tokens }) => tokens.some(({ kind }) => kind === 'pay'));
  for (const [i, { tokens }] of parts.entries()) maskNames(tokens, i < lastPay);

  const names = parts.flatMap(({ text, tokens }) => nameIn(text, tokens) ?? []);
  // Three letters in a part of their own are more often the bank's code than a name.
  const name = names.find(({ isCompany, key }) => isCompany || key.join('').length > 3) ?? names[0];
  const message = parts.map(({ text, tokens }) =>
    words(
      tokens.reduceRight(
        (rest, { isMasked, start, end }) =>
          isMasked ? `${rest.slice(0, start)}x${rest.slice(end)}` : rest,
        text,
      ),
    ),
  );
  return { name, message: message.join(' | ') };
}

/** Plain words, without such phrases as "bank transfer". */
export function withoutPhrases(text: string): string {
  return fold(text).replace(PHRASES, ' |').trim();
}

/** The plain words of a text that is all one name, less its titles and particles. */
export function personalWords(text: string): string[] {
  return fold(text)
    .split(' ')
    .filter((word) => word && !vocabulary.TITLES.test(word) && !vocabulary.JOINERS.test(word));
}

/** In any order, with initials or cut short, and also as one of the holders of a joint account. */
export function isNameOf(owner: string, { words: written, isCompany }: Name): boolean {
  const given = written.map(withoutUmlauts);
  return ownersIn(owner).some((own) => {
    const [first, last] = [own[0]!, own.at(-1)!];
    if (given.length === 1) {
      return [own.join(''), last + first, first[0] + last].includes(given[0]!) && !isCompany;
    }
    const isIn = (some: string[]) => (word: string) =>
      some.some((other) => (isCompany ? word === other : isShortFor(word, other)));
    const hasWholeWord = own.some((word) => word.length > 1 && given.includes(word));
    const inTurn = (a: string, b: string): boolean =>
      given.some((word, i) => isIn([word])(a) && isIn(given.toSpliced(i, 1))(b));
    return own.length > 1 && hasWholeWord && (inTurn(first, last) || given.every(isIn(own)));
  });
}

function tokensOf(text: string, meaningOf: Meaning): Token[] {
  const tokens = [...text.matchAll(/[\p{L}\p{N}\p{M}]+/gu)]
    .slice(0, MAX_TOKENS)
    .map(({ 0: word, index }, i): Token => {
      const plain = fold(word).replaceAll(' ', '');
      return { plain, start: index, end: index + word.length, kind: kindOf(word, plain, i === 0) };
    });

  const line = tokens.map(({ plain }) => plain).join(' ');
  for (const { 0: phrase, index } of line.matchAll(PHRASES)) {
    const first = index === 0 && phrase[0] !== ' ' ? 0 : line.slice(0, index).split(' ').length;
    for (const token of tokens.slice(first, first + phrase.trim().split(' ').length)) {
      token.kind = 'noise';
    }
  }
  return tokens;

  function kindOf(word: string, plain: string, isFirst: boolean): Token['kind'] {
    // "3M" and "O2" are names, and anything else with a digit is a date or a reference.
    if (/\d/.test(plain)) return isFirst && /^(\d\p{L}|\p{L}\d)$/u.test(plain) ? 'name' : 'noise';
    if (/xxx/.test(plain) || vocabulary.BANKING_WORDS.test(plain)) return 'noise';
    if (vocabulary.MONTHS.test(plain)) return 'month';
    if (vocabulary.JOINERS.test(plain) || vocabulary.TITLES.test(plain)) return 'joiner';
    if (vocabulary.LEGAL_FORMS.test(plain)) return 'legal';
    const meaning = meaningOf(words(word));
    return meaning === 'pay' ? 'pay' : meaning ? 'noise' : 'name';
  }
}

/** "J. van Loon" is not pay, and "Advance Auto Parts" is no advance. */
function maskNames(tokens: Token[], doesPayFollow: boolean): void {
  for (const [i, token] of tokens.entries()) {
    if (token.kind === 'name') continue;
    const [before, after, later] = [tokens[i - 1], tokens[i + 1], tokens.slice(i + 1)];
    const follows = (kind: Token['kind']): boolean => later.some((one) => one.kind === kind);
    if (vocabulary.SURNAMES.test(token.plain)) {
      const isAfterName = before?.kind === 'name' || before?.kind === 'joiner';
      token.isMasked = isAfterName && after?.kind !== 'month' && !/^\d/.test(after?.plain ?? '');
    } else if (token.plain === 'advance') {
      token.isMasked = after?.kind === 'name' || after?.kind === 'legal';
    } else if (vocabulary.IN_COMPANY_NAMES.test(token.plain)) {
      const isBesideName = before?.kind === 'name' || after?.kind === 'name';
      const isEmployer = doesPayFollow || follows('pay');
      const isOtherCompany = follows('legal') && !vocabulary.LENDING.test(token.plain);
      token.isMasked = isBesideName && (isEmployer || isOtherCompany);
    }
    if (token.isMasked) token.kind = 'name';
  }
}

/** The first run of words that are nothing else. It ends at a legal form, or at a dash. */
function nameIn(text: string, tokens: Token[]): Name | undefined {
  let run: Token[] = [];
  for (const token of [...tokens, undefined]) {
    const isInName = token && ['name', 'joiner', 'month'].includes(token.kind);
    const isCut =
      token && / - |[:;|]/.test(text.slice(run.at(-1)?.end ?? token.start, token.start));
    if (isInName && !isCut) {
      run.push(token);
      continue;
    }
    const isAllMonths = run.length > 1 && run.every(({ kind }) => kind === 'month');
    const named = run.filter(({ kind }) => kind === 'name' || isAllMonths).slice(0, MAX_NAME_WORDS);
    if (named.some(({ plain }) => plain.length > 1)) {
      const isCompany = token?.kind === 'legal';
      const key = named.slice(0, named.findLastIndex(({ plain }) => plain.length > 1) + 1);
      return {
        label: text.slice(named[0]!.start, (isCompany ? token : named.at(-1)!).end),
        key: key.map(({ plain }) => plain),
        words: run.filter(({ kind }) => kind !== 'joiner').map(({ plain }) => plain),
        isCompany,
        context: withoutPhrases(text),
      };
    }
    run = isInName ? [token] : [];
  }
  return undefined;
}

/** "Mara und Jo Beispiel" is two people, who share the last name. */
function ownersIn(text: string): string[][] {
  const people = text
    .split(/[&+/;]| (?:and|or|und|oder|u\.|en|et|ou|y|e|och|og|i) /i)
    .map((person) => personalWords(person).map(withoutUmlauts))
    .filter((person) => person.length > 0);
  const shared = people.at(-1)?.at(-1);
  return people.map((person) =>
    person.length === 1 && person[0] !== shared ? [...person, shared!] : person,
  );
}

/** "Müller" is also written "Mueller" and "Muller". */
function withoutUmlauts(word: string): string {
  return word.replace(/([aou])e/g, '$1');
}

/** Whether one word is the other, its initial, or the other cut short. */
function isShortFor(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return long.startsWith(short) && (short.length === 1 || short.length >= 4 || short === long);
}
