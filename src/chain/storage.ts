/** What the client needs of its host: a place for data, and locks that all its tabs share. */

/** Values are plain JSON. */
export interface KeyValueStore {
  get<T>(key: string): Promise<T | undefined>;
  /** Resolves once the value would survive a crash. */
  set(key: string, value: unknown): Promise<void>;
  delete(key: string): Promise<void>;
  entries<T>(prefix?: string): Promise<[key: string, value: T][]>;
  /** Calls back with the key of every change, whoever made it. Returns how to stop. */
  watch(listener: (key: string) => void): () => void;
}

/** The part of the Web Locks API that the client uses. A tab that dies gives up its locks. */
export interface Locks {
  request<T>(name: string, work: () => Promise<T>): Promise<T>;
}

export function memoryStore(): KeyValueStore {
  const texts = new Map<string, string>();
  const listeners = new Set<(key: string) => void>();
  const changed = (key: string): void => listeners.forEach((listener) => listener(key));
  return {
    get: async (key) => (texts.has(key) ? JSON.parse(texts.get(key)!) : undefined),
    async set(key, value) {
      texts.set(key, JSON.stringify(value));
      changed(key);
    },
    async delete(key) {
      texts.delete(key);
      changed(key);
    },
    entries: async (prefix = '') =>
      [...texts]
        .filter(([key]) => key.startsWith(prefix))
        .map(([key, text]) => [key, JSON.parse(text)]),
    watch(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** The part of a store under `name/`. */
export function folderOf(store: KeyValueStore, name: string): KeyValueStore {
  const path = `${name}/`;
  return {
    get: (key) => store.get(path + key),
    set: (key, value) => store.set(path + key, value),
    delete: (key) => store.delete(path + key),
    entries: async <T>(prefix = '') =>
      (await store.entries<T>(path + prefix)).map(([key, value]) => [
        key.slice(path.length),
        value,
      ]),
    watch: (listener) =>
      store.watch((key) => {
        if (key.startsWith(path)) listener(key.slice(path.length));
      }),
  };
}

/** Resolves, once the lock is held, to the function that releases it. */
export function acquire(locks: Locks, name: string, signal: AbortSignal): Promise<() => void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    const hold = (): Promise<void> =>
      new Promise((release) => (signal.aborted ? release() : resolve(release)));
    locks.request(name, hold).catch(reject);
  });
}

export function memoryLocks(): Locks {
  const queues = new Map<string, Promise<unknown>>();
  return {
    request(name, work) {
      const result = (queues.get(name) ?? Promise.resolve()).then(work);
      const done = result.catch(() => {});
      queues.set(name, done);
      void done.then(() => queues.get(name) === done && queues.delete(name));
      return result;
    },
  };
}
