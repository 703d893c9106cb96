/**
 * The one read that makes a node walk its whole ledger. It alone finds records that no request
 * made, and those cannot be added once an offer is locked, so its result is kept.
 */
import { recordTokenId } from '../../contracts/layout/record-token.ts';
import { messageOf } from '../../domain/errors.ts';
import { statusOf, type Connection } from '../connection.ts';
import { memoryLocks, type Locks } from '../storage.ts';
import { readTokenAccounts } from './accounts.ts';

export interface Search {
  version: 1;
  /** The chain's height just before it. */
  height: number;
  subjects: string[];
}

interface Searcher {
  turns: Locks;
  failure?: { atMs: number; why: string };
}

const REST_AFTER_FAILURE_MS = 10 * 60_000;
const searchers = new WeakMap<Connection, Searcher>();

export async function lastSearch(
  { store }: Connection,
  offer: string,
): Promise<Search | undefined> {
  const saved = await store.get<Search>(`records/${offer}`).catch(() => undefined);
  return saved?.version === 1 ? saved : undefined;
}

/**
 * A search made after block `afterBlock`, or why there is none. One runs at a time, and a node
 * that has failed at it is left alone for a while, unless the user is waiting for this very answer.
 */
export function searchLedger(
  chain: Connection,
  offer: string,
  { afterBlock, isUrgent }: { afterBlock: number; isUrgent: boolean },
): Promise<Search | string> {
  const searcher = searchers.get(chain) ?? { turns: memoryLocks() };
  searchers.set(chain, searcher);
  return searcher.turns.request('search', async () => {
    const last = await lastSearch(chain, offer);
    if (last && last.height > afterBlock) return last;
    const { failure } = searcher;
    if (failure && !isUrgent && Date.now() - failure.atMs < REST_AFTER_FAILURE_MS) {
      return failure.why;
    }
    const { height } = await statusOf(chain);
    try {
      const accounts = await readTokenAccounts(chain.node, recordTokenId(offer));
      const search: Search = { version: 1, height, subjects: accounts.map((one) => one.publicKey) };
      await chain.store.set(`records/${offer}`, search).catch(() => {});
      searcher.failure = undefined;
      return search;
    } catch (error) {
      const why = `A search of the ledger failed. ${messageOf(error).replace(/\.$/, '')}.`;
      searcher.failure = { atMs: Date.now(), why };
      return why;
    }
  });
}
