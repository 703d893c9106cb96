/** The verified statements that this browser keeps, one for each holder. */
import { createStore, entries, update } from 'idb-keyval';
import { OctaError } from '../../domain/errors.ts';
import { shortAddress } from '../../domain/keys.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import { inStatementsWorker } from '../../workers/connect-statements.ts';

interface Entry {
  version: 1;
  /** Every pseudonym that the holder has had here. They are public, and lead to the loans. */
  subjects: string[];
  statement?: SignedStatement;
  /** Whose statement it is at the demo bank, so that it can be renewed. */
  demoCustomer?: string;
}

const store = createStore('octa-statements', 'statements');
/** Tells other tabs that something changed, and never what. */
const changes = new BroadcastChannel('octa-statements');

class Statements {
  #entries = $state.raw<Record<string, Entry>>({});
  isReady = $state(false);
  /** Where the browser denies storage, this starts empty, and keeping a statement says why. */
  readonly ready = this.reload()
    .catch(() => {})
    .then(() => void (this.isReady = true));

  constructor() {
    changes.onmessage = () => void this.reload();
  }

  get holders(): string[] {
    return Object.keys(this.#entries);
  }

  of(holder: string | undefined): SignedStatement | undefined {
    return this.#entryOf(holder)?.statement;
  }

  subjectsOf(holder: string | undefined): string[] {
    return this.#entryOf(holder)?.subjects ?? [];
  }

  demoCustomerOf(holder: string | undefined): string | undefined {
    return this.#entryOf(holder)?.demoCustomer;
  }

  /** Verifies a file or parsed JSON and keeps it. With `holder`, refuses anyone else's. */
  async add(input: unknown, holder?: string): Promise<SignedStatement> {
    const statement = await inStatementsWorker((api) => api.verify(input));
    await this.keep(statement, holder ?? statement.holder);
    return statement;
  }

  /** For a statement that the worker has already verified. It replaces the holder's last one. */
  async keep(statement: SignedStatement, holder: string, demoCustomer?: string): Promise<void> {
    if (statement.holder !== holder) {
      throw new OctaError(
        'wrong-holder',
        `The statement belongs to another wallet (${shortAddress(statement.holder)}). Ask your bank for one signed for ${shortAddress(holder)}.`,
      );
    }
    await this.#change(holder, (entry) => ({
      ...withSubject(entry, statement.subject.publicKey),
      statement,
      demoCustomer,
    }));
  }

  /** Deletes the statement, and with it the subject's private key. The loans stay in view. */
  async forget(holder: string): Promise<void> {
    await this.#change(holder, ({ version, subjects }) => ({ version, subjects }));
  }

  async remember(holder: string, subject: string): Promise<void> {
    await this.#change(holder, (entry) => withSubject(entry, subject));
  }

  /** Reads the store again. Entries of another version are left alone. */
  async reload(): Promise<void> {
    const stored = await entries<string, Entry>(store);
    this.#entries = Object.fromEntries(stored.filter(([, { version }]) => version === 1));
  }

  #entryOf(holder: string | undefined): Entry | undefined {
    return holder === undefined ? undefined : this.#entries[holder];
  }

  async #change(holder: string, change: (entry: Entry) => Entry): Promise<void> {
    await this.ready;
    let changed: Entry = { version: 1, subjects: [] };
    try {
      await update<Entry>(holder, (entry) => (changed = change(entry ?? changed)), store);
    } catch (cause) {
      const message = 'This browser would not save the change: its storage is full or blocked.';
      throw new OctaError('storage-failed', message, { cause });
    }
    this.#entries = { ...this.#entries, [holder]: changed };
    changes.postMessage('changed');
  }
}

function withSubject(entry: Entry, subject: string): Entry {
  return entry.subjects.includes(subject)
    ? entry
    : { ...entry, subjects: [...entry.subjects, subject] };
}

export const statements = new Statements();
