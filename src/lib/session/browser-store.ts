/** This browser's data in IndexedDB, shared by all its tabs. */
import { createStore, del, get, promisifyRequest, set } from 'idb-keyval';
import { folderOf, memoryLocks, type KeyValueStore, type Locks } from '../../chain/storage.ts';
import { OctaError } from '../../domain/errors.ts';

const database = createStore('octa', 'data');
const listeners = new Set<(key: string) => void>();
let channel: BroadcastChannel | undefined;

/** Carries the key of each change to the other tabs, and never the value. */
function otherTabs(): BroadcastChannel {
  if (channel) return channel;
  channel = new BroadcastChannel('octa');
  channel.onmessage = ({ data }) => listeners.forEach((listener) => listener(data));
  return channel;
}

async function guarded<T>(work: () => Promise<T>, changedKey?: string): Promise<T> {
  let result: T;
  try {
    result = await work();
  } catch (cause) {
    const message = "This browser's storage is full or blocked, and OCTA needs it to keep track.";
    throw new OctaError('storage-failed', message, { cause });
  }
  if (changedKey !== undefined) {
    otherTabs().postMessage(changedKey);
    listeners.forEach((listener) => listener(changedKey));
  }
  return result;
}

const everything: KeyValueStore = {
  get: (key) => guarded(() => get(key, database)),
  set: (key, value) => guarded(() => set(key, JSON.parse(JSON.stringify(value)), database), key),
  delete: (key) => guarded(() => del(key, database), key),
  entries: <T>(prefix = '') =>
    guarded(() =>
      database('readonly', async (store) => {
        const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
        const [keys, values] = await Promise.all([
          promisifyRequest(store.getAllKeys(range)),
          promisifyRequest(store.getAll(range)),
        ]);
        return keys.map((key, i): [string, T] => [String(key), values[i]]);
      }),
    ),
  watch(listener) {
    otherTabs();
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

export function browserStore(folder: string): KeyValueStore {
  return folderOf(everything, folder);
}

/** A page that is not served securely has no Web Locks. It cannot prove either, so it only reads. */
export function browserLocks(folder: string): Locks {
  if (!('locks' in navigator)) return memoryLocks();
  return {
    request: async (name, work) => await navigator.locks.request(`${folder}/${name}`, work),
  };
}
