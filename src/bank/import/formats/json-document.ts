/** Parsed JSON that knows the line on which each of its objects starts. */
import * as z from 'zod/mini';
import { parseJsonText } from '../../../domain/json-text.ts';
import { malformed, quote } from '../inquiry.ts';
import { assertEntryCount, MAX_MARKUP_DEPTH, pastLimit } from '../limits.ts';
import { readingsOf } from '../text/dates.ts';

/** A member that a provider may leave out, or send as null. */
export const maybe = z.nullish;
export const maybeText = z.nullish(z.string());
/** Some banks send a number where their own specification has text. */
export const decimal = z.union([z.string(), z.number()], 'must be an amount');

export class JsonDocument {
  readonly value: unknown;
  readonly #objectLines: number[];
  #lines: Map<unknown, number> | undefined;

  constructor(text: string) {
    this.#objectLines = objectLines(text);
    this.value = parseJsonText(text);
  }

  /** Reads an object of the document. A fault names its line and its member, never a value. */
  read<T>(schema: z.ZodMiniType<T>, object: unknown): T & { line: number } {
    const line = this.#lineOf(object);
    const result = schema.safeParse(object, { jitless: true });
    if (result.success) return { ...result.data, line };
    const { path } = result.error.issues[0]!;
    const member = path.length === 0 ? 'an entry' : quote(z.core.toDotPath(path));
    throw malformed(line, `${member} is missing or is not of its usual kind`);
  }

  readAll<T>(schema: z.ZodMiniType<T>, objects: unknown[]): (T & { line: number })[] {
    assertEntryCount(objects.length);
    return objects.map((object) => this.read(schema, object));
  }

  #lineOf(object: unknown): number {
    if (!this.#lines) {
      const lines = (this.#lines = new Map());
      const visit = (value: unknown): void => {
        if (typeof value !== 'object' || value === null) return;
        if (!Array.isArray(value)) lines.set(value, this.#objectLines[lines.size]);
        Object.values(value).forEach(visit);
      };
      visit(this.value);
    }
    return this.#lines.get(object) ?? 1;
  }
}

export function bookingDate(text: string | null | undefined, line: number): string {
  const date = /^\d{4}/.test(text ?? '') ? readingsOf(text!)?.ymd : undefined;
  if (date) return date;
  throw malformed(line, text ? `${quote(text)} is not a date` : 'this entry has no date');
}

/** Also refuses deep nesting, before the parser meets it. */
function objectLines(text: string): number[] {
  const lines: number[] = [];
  let [line, depth, isInString] = [1, 0, false];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '\\') i++;
    else if (character === '"') isInString = !isInString;
    else if (character === '\n') line++;
    else if (isInString) continue;
    else if (character === '}' || character === ']') depth--;
    else if (character === '{' || character === '[') {
      if (++depth > MAX_MARKUP_DEPTH) throw pastLimit(`${MAX_MARKUP_DEPTH} levels of nesting`);
      if (character === '{') lines.push(line);
    }
  }
  return lines;
}
