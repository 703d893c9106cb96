/** The list of operations: in the store, where every tab sees it, and in memory for listeners. */
import type { ProvingProgress } from '../actions.ts';
import type { Operation } from '../client-types.ts';
import type { KeyValueStore } from '../storage.ts';
import { viewOf, type StoredOperation } from './stored.ts';

const LOG_LINES = 100;

export class Journal {
  readonly #store: KeyValueStore;
  readonly #operations = new Map<string, StoredOperation>();
  readonly #progress = new Map<string, ProvingProgress>();
  readonly #listeners = new Set<(operations: Operation[]) => void>();

  /** Follows what other tabs save, until `closed` aborts. */
  constructor(store: KeyValueStore, closed: AbortSignal) {
    this.#store = store;
    const stop = store.watch((id) => void this.read(id).catch(() => {}));
    closed.addEventListener('abort', stop);
  }

  /** As last seen. */
  get operations(): StoredOperation[] {
    return [...this.#operations.values()];
  }

  async readAll(): Promise<StoredOperation[]> {
    const entries = await this.#store.entries<StoredOperation>();
    if (entries.filter(([, operation]) => this.#take(operation)).length > 0) this.#tell();
    return this.operations;
  }

  async read(id: string): Promise<StoredOperation | undefined> {
    const operation = await this.#store.get<StoredOperation>(id);
    if (operation && this.#take(operation)) this.#tell();
    return this.#operations.get(id);
  }

  /** Only the holder of the operation's lock may save it. */
  async save(operation: StoredOperation, logLine?: string): Promise<StoredOperation> {
    const isNews = logLine !== undefined && logLine !== operation.log.at(-1)?.message;
    const line = isNews ? [{ atMs: Date.now(), message: logLine }] : [];
    const log = [...operation.log, ...line].slice(-LOG_LINES);
    const saved = { ...operation, log, saves: operation.saves + 1 };
    await this.#store.set(saved.id, saved);
    if (this.#take(saved)) this.#tell();
    return saved;
  }

  showUnsaved(operation: StoredOperation): StoredOperation {
    const shown = { ...operation, saves: operation.saves + 1 };
    if (this.#take(shown)) this.#tell();
    return shown;
  }

  showProgress(id: string, progress: ProvingProgress): void {
    this.#progress.set(id, progress);
    this.#tell();
  }

  subscribe(listener: (operations: Operation[]) => void): () => void {
    this.#listeners.add(listener);
    listener(this.#views());
    return () => this.#listeners.delete(listener);
  }

  /** Whether it is newer than what was known. Formats of a later release are left alone. */
  #take(operation: StoredOperation): boolean {
    const known = this.#operations.get(operation.id);
    if (operation.version !== 1 || (known && known.saves >= operation.saves)) return false;
    this.#operations.set(operation.id, operation);
    return true;
  }

  #views(): Operation[] {
    return this.operations
      .reverse()
      .sort((a, b) => b.startedAtMs - a.startedAtMs)
      .map((operation) => ({
        ...viewOf(operation),
        progress: operation.stage === 'proving' ? this.#progress.get(operation.id) : undefined,
      }));
  }

  #tell(): void {
    const views = this.#views();
    for (const listener of [...this.#listeners]) listener(views);
  }
}
