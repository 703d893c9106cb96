/** A state held in memory and in a store, and kept the same in both. */
import * as z from 'zod/mini';
import { OctaError } from '../domain/errors.ts';
import { furnish } from './furnish.ts';
import { copyOf, STATE_VERSION, type ChainState } from './state.ts';
import type { SandboxStore } from './store.ts';

const OUTLINE = z.object({
  version: z.literal(STATE_VERSION),
  chainId: z.string(),
  forkId: z.string(),
  genesisMs: z.number(),
  slotsAdvanced: z.int(),
  lastBlockAtMs: z.number(),
  accounts: z.instanceof(Map),
  blocks: z.array(z.object({ height: z.int(), slot: z.int() })).check(z.minLength(1)),
  pool: z.array(z.unknown()),
  receipts: z.array(z.unknown()),
  events: z.array(z.unknown()),
});

export class StoredState {
  readonly #store: SandboxStore;
  readonly #genesis: () => ChainState;
  #held: { state: ChainState; revision: string } | undefined;

  constructor(store: SandboxStore, genesis: () => ChainState) {
    this.#store = store;
    this.#genesis = genesis;
  }

  read(): Promise<ChainState> {
    return this.#store.exclusively(() => this.#current());
  }

  /** `change` works on a copy, which counts only once it is saved. */
  update<T>(change: (state: ChainState) => T | Promise<T>): Promise<T> {
    return this.#store.exclusively(async () => {
      const draft = copyOf(await this.#current());
      const result = await change(draft);
      await this.#save(draft);
      return result;
    });
  }

  /** Works whatever the store holds. */
  async reset(): Promise<void> {
    await this.#store.exclusively(() => this.#save(this.#genesis()));
  }

  async #current(): Promise<ChainState> {
    const revision = await this.#store.revision();
    if (revision === undefined) return this.#save(this.#genesis());
    if (revision !== this.#held?.revision) {
      this.#held = { state: restore(await this.#store.load()), revision };
    }
    return this.#held.state;
  }

  async #save(state: ChainState): Promise<ChainState> {
    const revision = `${Math.random()}`;
    await this.#store.save(state, revision);
    this.#held = { state, revision };
    return state;
  }
}

function restore(stored: unknown): ChainState {
  if (!OUTLINE.safeParse(stored).success) {
    const isNewer = Number((stored as { version?: unknown } | undefined)?.version) > STATE_VERSION;
    throw new OctaError(
      'sandbox-unreadable',
      isNewer
        ? 'A newer version of OCTA saved this sandbox. Reload the page, or reset the sandbox.'
        : 'The saved sandbox is damaged. Reset the sandbox to start again.',
    );
  }
  return furnish(copyOf(stored as ChainState));
}
