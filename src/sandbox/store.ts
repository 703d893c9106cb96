/** Where a sandbox is kept. Several nodes may share one store, and then they are one chain. */
import { createStore, get, setMany } from 'idb-keyval';

export interface SandboxStore {
  /** Runs `work` while no other node on this store runs any. */
  exclusively<T>(work: () => Promise<T>): Promise<T>;
  /** Differs after each save, and is cheap to read. Undefined while nothing is stored. */
  revision(): Promise<string | undefined>;
  load(): Promise<unknown>;
  save(state: unknown, revision: string): Promise<void>;
}

/** Shared by all tabs of the site. */
export function indexedDbStore(name = 'octa-sandbox'): SandboxStore {
  const table = createStore(name, 'chain');
  // Pages served over plain HTTP have no Web Locks. They cannot prove either, so they only read.
  const inThisTab = queue();
  return {
    exclusively: async (work) =>
      navigator.locks ? navigator.locks.request(name, work) : inThisTab(work),
    revision: () => get('revision', table),
    load: () => get('state', table),
    save: (state, revision) => setMany(Object.entries({ state, revision }), table),
  };
}

export function memoryStore(): SandboxStore {
  let saved: { state: unknown; revision: string } | undefined;
  return {
    exclusively: queue(),
    revision: async () => saved?.revision,
    load: async () => saved?.state,
    save: async (state, revision) => void (saved = { state, revision }),
  };
}

function queue(): SandboxStore['exclusively'] {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}
