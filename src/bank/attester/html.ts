/** Pages in which all text stays text, with the headers that keep them to themselves. */
import { createHash } from 'node:crypto';
import type { Answer } from '../server/http.ts';

export class Html {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

type Part = Html | string | false | undefined | Part[];

const ESCAPES: Record<string, string> = {
  '&': 'amp',
  '<': 'lt',
  '>': 'gt',
  '"': 'quot',
  "'": '#39',
};

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; --line: light-dark(#858f8a, #6b7b77); }
* { box-sizing: border-box; }
body { margin: 0; background: light-dark(#f6f6f2, #0e1413); color: light-dark(#14211e, #eaf0ed); }
main { max-width: 38rem; margin: auto; padding: 1.5rem 1rem 3rem; overflow-wrap: anywhere; }
h1 { margin: 0.25rem 0 1rem; line-height: 1.2; }
h2, h3 { margin: 1.5rem 0 0.5rem; font-size: 1.125rem; }
h3, .muted { color: light-dark(#55635e, #a2b1ac); font-size: 0.875rem; }
ul { padding-left: 1.25rem; }
li + li { margin-top: 0.375rem; }
a { color: light-dark(#0b5d4e, #6fd9bb); }
form { display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: end; }
label { display: grid; flex: 1 1 9rem; font-size: 0.875rem; font-weight: 600; }
input, select, button { min-width: 0; min-height: 2.75rem; padding: 0.5rem 0.875rem; border: 1px solid var(--line);
  border-radius: 0.625rem; background: light-dark(#fff, #171f1e); color: inherit; font: 1rem system-ui, sans-serif; }
button { cursor: pointer; font-weight: 600; }
button:hover { background: light-dark(#e2f1eb, #15332c); }
button[name] { width: 100%; text-align: start; }
progress { width: 100%; accent-color: light-dark(#0b5d4e, #6fd9bb); }
.notice { padding: 0.75rem 1rem; border-radius: 0.625rem; background: light-dark(#fcf1d9, #342810); }`;

/** A template whose values are escaped, unless they are `Html` already. */
export function html(strings: TemplateStringsArray, ...values: Part[]): Html {
  return new Html(strings.reduce((all, text, i) => all + sourceOf(values[i - 1]) + text));
}

/** A source for a content security policy that allows just this inline text. */
export function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

export function page(
  title: string,
  content: Html,
  allowed = `style-src ${hashSource(STYLE)}`,
): Answer {
  const head = html`<meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <link rel="icon" href="data:," />
    <title>${title}</title>`;
  return {
    status: 200,
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': `default-src 'none'; base-uri 'none'; frame-ancestors 'none'; img-src data:; ${allowed}`,
      'referrer-policy': 'no-referrer',
    },
    body: `<!doctype html><html lang="en"><head>${head.source}<style>${STYLE}</style></head><body><main>${content.source}</main></body></html>`,
  };
}

function sourceOf(part: Part): string {
  if (Array.isArray(part)) return part.map(sourceOf).join('');
  if (part instanceof Html) return part.source;
  return (part || '').replace(/[&<>"']/g, (character) => `&${ESCAPES[character]};`);
}
