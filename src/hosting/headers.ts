/** The headers that the site needs. Hosts' files, `octa serve` and the service worker all read this. */

export interface HeaderRule {
  /** It applies to every path that starts with this, after the base path. */
  prefix: string;
  headers: Record<string, string>;
}

/**
 * Workers handle statements, and can reach no other host. o1js evaluates text as it loads, which
 * also allows its WebAssembly, and it starts its threads from blobs. Firefox holds some of a
 * worker's own imports to `worker-src`, so that needs `'self'` too.
 */
const WORKER_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'unsafe-eval'",
  "worker-src 'self' blob:",
  "connect-src 'self'",
].join('; ');

/** No header is in two rules, for hosts disagree on whether a second value joins or replaces the first. */
export const HEADER_RULES: HeaderRule[] = [
  {
    prefix: '/',
    headers: {
      // Proving needs shared memory, which browsers give only to an isolated page and its workers.
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Frame-Options': 'DENY',
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
    },
  },
  {
    prefix: '/_app/immutable/',
    headers: { 'Cache-Control': 'public, max-age=31536000, immutable' },
  },
  { prefix: '/_app/immutable/workers/', headers: { 'Content-Security-Policy': WORKER_POLICY } },
];

export function headersFor(path: string): Record<string, string> {
  const rules = HEADER_RULES.filter(({ prefix }) => path.startsWith(prefix));
  return Object.fromEntries(rules.flatMap(({ headers }) => Object.entries(headers)));
}
