/** Text made fit to keep, and made plain enough to compare. */
import { MAX_TEXT_LENGTH } from '../../../domain/limits.ts';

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
export function describe(parts: (string | undefined)[]): string {
  let whole = '';
  for (const part of parts) {
    if (!part || whole.length >= MAX_TEXT_LENGTH) continue;
    const text = tidy(part);
    if (text.startsWith(whole)) whole = text;
    else if (!` ${whole} `.includes(` ${text} `) && text !== '') whole += ` · ${text}`;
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
  return new RegExp(`^(?:${alternatives(phrases)})$`, 'u');
}

/** Matches folded text that holds one of the phrases as whole words. */
export function anyOf(phrases: string): RegExp {
  return new RegExp(`(?:^| )(?:${alternatives(phrases)})(?= |$)`, 'u');
}

function alternatives(phrases: string): string {
  const patterns = phrases.split(',').map((phrase) => phrase.trim().replace(/\s+/g, ' '));
  return patterns.join('|').replaceAll('*', '[^ ]{0,30}');
}
