/** Text made fit to keep, and made plain enough to compare. */
import { MAX_TEXT_LENGTH } from '../domain/limits.ts';

/** What stands between the parts of a description. */
export const PART_MARK = ' · ';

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
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim();
}

/** As `words`, and without accents. */
export function fold(text: string): string {
  const lower = words(text);
  if (!/[^ -~]/.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[øłßæœđı]/g, (letter) => PLAIN_LETTERS[letter]!);
}

/** Matches folded text that is one of the comma-separated phrases. `*` stands for any letters. */
export function oneOf(phrases: string): RegExp {
  return new RegExp(`^(?:${alternatives(phrases, fold)})$`, 'u');
}

/** Matches text that holds one of the phrases as whole words, both being made plain by `plain`. */
export function anyOf(phrases: string, plain = fold): RegExp {
  return new RegExp(`(?:^| )(?:${alternatives(phrases, plain)})(?= |$)`, 'u');
}

/** `plain` leaves only letters, digits and spaces, so no phrase is read as a regular expression. */
function alternatives(phrases: string, plain: (text: string) => string): string {
  // A letter that no phrase has stands in for the star, which `plain` would drop.
  const wildcard = 'ʼ';
  const patterns = phrases.split(',').map((phrase) => plain(phrase.replace(/\*+/g, wildcard)));
  const worded = patterns.filter((pattern) => pattern.replaceAll(wildcard, '').trim() !== '');
  return worded.join('|').replaceAll(wildcard, '[^ ]{0,30}') || '(?!)';
}

/** Remembers the answers of a function of text, since an account says the same things over and over. */
export function remembering<T>(work: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (!known.has(text)) known.set(text, work(text));
    return known.get(text)!;
  };
}

/** The text with its longer numbers made alike, so that dates and references do not tell it apart. */
export function withoutNumbers(text: string): string {
  return text.replace(/\d{2,}/g, '00');
}
