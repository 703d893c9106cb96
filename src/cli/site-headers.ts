/** The headers that the site needs from its host. */

/** Proving needs shared memory, which browsers give only to an isolated page and its workers. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export function headersFor(path: string): Record<string, string> {
  const isImmutable = path.startsWith('/_app/immutable/');
  return {
    ...ISOLATION,
    'Cache-Control': isImmutable ? 'public, max-age=31536000, immutable' : 'no-cache',
  };
}
