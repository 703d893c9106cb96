/** Fetches `static/cache/`, checks each file against its pinned hash, and keeps it in the browser. */
import manifest from './cache-manifest.json' with { type: 'json' };
import { COMMON_LISTS, pointsPath, type PointLists } from './points.ts';
import { sha256Hex } from './sha256.ts';

/** SHA-256 by path. It is part of the script, so a host cannot swap it along with a file. */
export const CACHE_HASHES: Record<string, string> = manifest;

const STORE = 'octa-prover-v1';
const FETCH_TIMEOUT_MS = 300_000;

/** The file, or `undefined` if no true copy is to be had and o1js must work it out instead. */
export async function loadCacheFile(
  cacheUrl: string,
  path: string,
): Promise<Uint8Array | undefined> {
  const url = urlOf(cacheUrl, path);
  const store = await openStore();
  const download = (cache: RequestCache) => () =>
    fetch(url, { cache, signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });

  const kept = await readIfTrue(path, async () => store?.match(url));
  if (kept) return kept;
  const bytes =
    (await readIfTrue(path, download('default'))) ?? (await readIfTrue(path, download('reload')));
  // A full disk costs only the next visit's download.
  if (bytes) await store?.put(url, new Response(bytes)).catch(() => undefined);
  return bytes;
}

export async function loadPoints(cacheUrl: string, names = COMMON_LISTS): Promise<PointLists> {
  const load = async (name: string): Promise<unknown[]> => [
    name,
    await loadCacheFile(cacheUrl, pointsPath(name)),
  ];
  const [lists] = await Promise.all([Promise.all(names.map(load)), dropOutdated(cacheUrl)]);
  return Object.fromEntries(lists);
}

/** How many of the large files this browser has kept, for the check-up. */
export async function countKeptPoints(cacheUrl: string): Promise<{ kept: number; of: number }> {
  const store = await openStore();
  const found = await Promise.all(
    COMMON_LISTS.map((name) => store?.match(urlOf(cacheUrl, pointsPath(name)))),
  );
  return { kept: found.filter(Boolean).length, of: COMMON_LISTS.length };
}

async function dropOutdated(cacheUrl: string): Promise<void> {
  const store = await openStore();
  const current = Object.keys(CACHE_HASHES).map((path) => urlOf(cacheUrl, path));
  for (const { url } of (await store?.keys()) ?? []) {
    if (url.startsWith(cacheUrl) && !current.includes(url)) await store?.delete(url);
  }
}

async function readIfTrue(
  path: string,
  get: () => Promise<Response | undefined>,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const response = await get();
    if (!response?.ok) return undefined;
    const bytes = new Uint8Array(await response.arrayBuffer());
    return (await sha256Hex(bytes)) === CACHE_HASHES[path] ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function urlOf(cacheUrl: string, path: string): string {
  return `${cacheUrl}${path}?sha256=${CACHE_HASHES[path]}`;
}

/** A private window may refuse the store. */
async function openStore(): Promise<Cache | undefined> {
  return globalThis.caches?.open(STORE).catch(() => undefined);
}
