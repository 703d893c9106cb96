/** Text made fit to keep, and made plain enough to compare. */
import { MAX_TEXT_LENGTH } from '../domain/limits.ts';

/** What stands between the parts of a description. */
export const PART_MARK = ' · ';

/** A letter that no phrase has stands in for its stars, which would not survive being made plain. */
const WILDCARD = 'ʼ';
const BEYOND_ASCII = /[^ -~]/;

const PLAIN_LETTERS: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  đ: 'd',
  ı: 'i',
};

/** One line without control characters. Markup in it stays as it is: it is only ever text. */
export function tidy(text: string): string {
  const line = text
    .slice(0, 4 * MAX_TEXT_LENGTH)
    .replace(/[\p{Cc}\s\u202a-\u202e\u2066-\u2069]+/gu, ' ');
  return line.normalize().trim().slice(0, MAX_TEXT_LENGTH).toWellFormed();
}

/** Joins the parts of a description, without repeating what an earlier part has said. */
export function describe(parts: (string | null | undefined)[]): string {
  let whole = '';
  for (const part of parts) {
    if (!part || whole.length >= MAX_TEXT_LENGTH) continue;
    const text = tidy(part);
    if (text.startsWith(whole)) whole = text;
    else if (!` ${whole} `.includes(` ${text} `) && text !== '') whole += PART_MARK + text;
  }
  return whole.slice(0, MAX_TEXT_LENGTH).toWellFormed();
}

/** Lower-case words with one space between them. */
export function words(text: string): string {
  if (!BEYOND_ASCII.test(text))
    return text
      .toLowerCase()
      .replace(/[^a-z\d]+/g, ' ')
      .trim();
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim();
}

/** As `words`, and without accents. */
export function fold(text: string): string {
  const lower = words(text);
  if (!BEYOND_ASCII.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[øłßæœđı]/g, (letter) => PLAIN_LETTERS[letter]!);
}

/** Matches folded text that is one of the comma-separated phrases. `*` stands for any letters. */
export function oneOf(phrases: string): RegExp {
  return new RegExp(`^(?:${anyPattern(patternsOf(phrases, fold))})$`);
}

/** Matches text that holds one of the phrases as whole words, both being made plain by `plain`. */
export function anyOf(phrases: string, plain = fold): RegExp {
  const all = patternsOf(phrases, plain);
  const whole = all.filter((pattern) => !pattern.startsWith(WILDCARD));
  // An ending is found far sooner by itself than behind any letters.
  const endings = all.filter((pattern) => pattern.startsWith(WILDCARD)).map((one) => one.slice(1));
  return new RegExp(`(?:(?:^| )(?:${anyPattern(whole)})|${anyPattern(endings)})(?= |$)`);
}

/** `plain` leaves only letters, digits and spaces, so no phrase is read as a regular expression. */
function patternsOf(phrases: string, plain: (text: string) => string): string[] {
  return phrases
    .split(',')
    .map((phrase) => plain(phrase.replace(/\*+/g, WILDCARD)))
    .filter((pattern) => pattern.replaceAll(WILDCARD, '').trim() !== '');
}

function anyPattern(patterns: string[]): string {
  return patterns.join('|').replaceAll(WILDCARD, '[^ ]{0,30}') || '(?!)';
}

/** Remembers the answers of a function of text, since an account says the same things over and over. */
export function remembering<T>(work: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (!known.has(text)) known.set(text, work(text));
    return known.get(text)!;
  };
}

/** The text with its dates and references made alike, so that they do not tell it apart. */
export function withoutNumbers(text: string): string {
  return text.replace(/\w{3,}|\d\d/g, (word) => {
    if (!/\d/.test(word)) return word;
    return /[a-z]{7}/i.test(word) ? word.replace(/\d+/g, '00') : '00';
  });
}
