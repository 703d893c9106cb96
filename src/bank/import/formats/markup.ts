/**
 * XML, and the SGML of OFX, as a small tree. The tokenizer knows only XML's five entities and
 * character references: nothing can be declared, expanded or fetched.
 */
import { Tokenizer } from 'htmlparser2';
import { OctaError } from '../../../domain/errors.ts';
import { malformed, quote } from '../inquiry.ts';
import { MAX_MARKUP_DEPTH, MAX_MARKUP_ELEMENTS, pastLimit } from '../limits.ts';

export interface Element {
  /** Without its namespace prefix. */
  name: string;
  line: number;
  text: string;
  /** The `Ccy` attribute, the only one that a statement needs. */
  currency?: string;
  children: Element[];
}

export interface Dialect {
  /** Whether end tags may be missing. */
  isSgml: boolean;
  /** The element that repeats. Each goes to `onEntry` as it ends, and is not kept in the tree. */
  entry: string;
  onEntry(entry: Element, ancestors: Element[]): void;
}

export function parseMarkup(source: string, dialect: Dialect): Element {
  const tree = new TreeBuilder(dialect);
  const lineAt = lineCounter(source);
  let attribute = '';
  // In SGML a tag that is not in capitals, within a value, is a part of that value.
  let strayStart: number | undefined;
  const isInCapitals = dialect.isSgml && source.includes(`<${dialect.entry}>`);
  const isStray = (name: string): boolean =>
    isInCapitals && tree.isInFreeText() && /[^A-Z\d.]/.test(name);
  const ignore = (): void => {};

  const tokenizer = new Tokenizer(
    { xmlMode: true },
    {
      onopentagname(start, end) {
        const name = source.slice(start, end);
        if (isStray(name)) strayStart = start - 1;
        else tree.open(name, lineAt(start));
      },
      onopentagend(end) {
        if (strayStart !== undefined) tree.top.text += source.slice(strayStart, end + 1);
        strayStart = undefined;
      },
      onselfclosingtag(end) {
        if (strayStart === undefined) tree.pop();
        else this.onopentagend(end);
      },
      onclosetag(start, end) {
        const name = source.slice(start, end);
        if (isStray(name)) tree.top.text += `</${name}>`;
        else tree.close(name, lineAt(start));
      },
      onattribname: (start, end) => void (attribute = source.slice(start, end)),
      onattribdata(start, end) {
        if (attribute === 'Ccy') tree.top.currency = source.slice(start, end).trim().toUpperCase();
      },
      ontext: (start, end) => tree.write(source.slice(start, end)),
      ontextentity: (codePoint) => tree.write(String.fromCodePoint(codePoint)),
      oncdata: (start, end, offset) => tree.write(source.slice(start, end - offset)),
      ondeclaration() {
        throw new OctaError(
          'import-doctype',
          'The file has a DOCTYPE or declares entities. No statement needs either, so it is not read.',
        );
      },
      onattribentity: ignore,
      onattribend: ignore,
      oncomment: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(source);
  tokenizer.end();
  return tree.finish(lineAt(source.length));
}

/** The elements at a path of children, such as `Acct/Id/IBAN`. */
export function select(from: Element | undefined, path: string): Element[] {
  let found = from ? [from] : [];
  for (const name of path.split('/')) {
    found = found.flatMap(({ children }) => children.filter((child) => child.name === name));
  }
  return found;
}

/** The text at the first of the paths that has any. */
export function textAt(from: Element | undefined, ...paths: string[]): string | undefined {
  for (const path of paths) {
    const text = select(from, path)[0]?.text.trim();
    if (text) return text;
  }
  return undefined;
}

/** The elements of these names at any depth, without looking inside a match. */
export function descendants(from: Element | undefined, ...names: string[]): Element[] {
  const found: Element[] = [];
  const visit = (element: Element): void => {
    if (names.includes(element.name)) found.push(element);
    else element.children.forEach(visit);
  };
  from?.children.forEach(visit);
  return found;
}

class TreeBuilder {
  readonly #dialect: Dialect;
  readonly #open: Element[] = [{ name: '', line: 1, text: '', children: [] }];
  #held = 0;
  #heldBeforeEntry = 0;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  get top(): Element {
    return this.#open.at(-1)!;
  }

  isInFreeText(): boolean {
    return this.top.name === 'NAME' || this.top.name === 'MEMO';
  }

  write(text: string): void {
    if (this.top.text !== '' || text.trim() !== '') this.top.text += text;
  }

  open(tag: string, line: number): void {
    const name = this.#nameOf(tag);
    const { isSgml, entry } = this.#dialect;
    if (isSgml && this.#open.length > 2 && this.top.text !== '' && this.top.children.length === 0)
      this.pop();
    if (name === entry) {
      if (isSgml) this.close(name, line);
      this.#heldBeforeEntry = this.#held;
    }
    if (this.#open.length > MAX_MARKUP_DEPTH)
      throw pastLimit(`${MAX_MARKUP_DEPTH} levels of nesting`);
    if (++this.#held > MAX_MARKUP_ELEMENTS) throw pastLimit(`${MAX_MARKUP_ELEMENTS} elements`);
    this.#open.push({ name, line, text: '', children: [] });
  }

  close(tag: string, line: number): void {
    const name = this.#nameOf(tag);
    const depth = this.#open.findLastIndex((element) => element.name === name);
    if (!this.#dialect.isSgml && (depth < 1 || depth !== this.#open.length - 1)) {
      throw malformed(
        line,
        `the XML is not well-formed: ${quote(`</${name}>`)} does not end the open element`,
      );
    }
    while (depth > 0 && this.#open.length > depth) this.pop();
  }

  pop(): void {
    const element = this.#open.pop()!;
    if (element.name !== this.#dialect.entry) return void this.top.children.push(element);
    this.#dialect.onEntry(element, this.#open);
    this.#held = this.#heldBeforeEntry;
  }

  finish(line: number): Element {
    if (this.#open.length === 1) return this.top;
    throw malformed(line, `the file is cut short: ${quote(`<${this.#open[1]!.name}>`)} never ends`);
  }

  #nameOf(tag: string): string {
    const name = tag.slice(tag.indexOf(':') + 1);
    return this.#dialect.isSgml ? name.toUpperCase() : name;
  }
}

/** For positions that never go back. */
function lineCounter(source: string): (position: number) => number {
  let line = 1;
  let next = source.indexOf('\n');
  return (position) => {
    for (; next !== -1 && next < position; line++) next = source.indexOf('\n', next + 1);
    return line;
  };
}
