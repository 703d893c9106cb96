/**
 * The chain's life: transactions come in, and time makes blocks. There are no timers. Whoever asks
 * first makes the blocks that fell due, so an idle sandbox costs nothing and any tab can lead.
 */
import { OctaError } from '../domain/errors.ts';
import { LAST_SLOT } from '../domain/slots.ts';
import { addEmptyBlocks, produceBlock } from './blocks.ts';
import { withDemoMarket } from './demo-market.ts';
import { genesis } from './genesis.ts';
import type { VerifyProof } from './ledger/authorization.ts';
import { admit, assertAdmissible, payingEnough, refusal } from './pool.ts';
import { copyOf, slotAt, tipOf, type ChainState, type Command, type Transaction } from './state.ts';
import { memoryStore, type SandboxStore } from './store.ts';
import { StoredState } from './stored-state.ts';

type LedgerModule = typeof import('./ledger/index.ts');

export interface ChainOptions {
  /** Only tests turn this off. Signatures are checked regardless. */
  checkProofs?: boolean;
  store?: SandboxStore;
  /** A new chain starts with several lenders' offers, as in the page. Otherwise it has none. */
  demoMarket?: boolean;
  /** 0, the default, includes each transaction at once. */
  blockTimeMs?: number;
  now?: () => number;
  verifyProof?: VerifyProof;
  /** Awaited before o1js is first used, for a host that must set it up. */
  prepareO1js?: () => Promise<unknown>;
  /** Sees the state before each block that takes transactions. */
  beforeBlock?: (state: ChainState) => void;
}

export class Chain {
  /** While true, time makes no blocks and transactions wait in the pool. */
  isHeld = false;
  /** Blocks leave in the pool what pays less, as on a congested network. */
  leastFeeNano = 0n;
  readonly #options: ChainOptions;
  readonly #now: () => number;
  readonly #blockTimeMs: number;
  readonly #stored: StoredState;
  #ledger: Promise<LedgerModule> | undefined;

  constructor(options: ChainOptions) {
    this.#options = options;
    this.#now = options.now ?? (() => Date.now());
    this.#blockTimeMs = options.blockTimeMs ?? 0;
    this.#stored = new StoredState(options.store ?? memoryStore(), () => {
      const state = genesis(this.#now());
      return options.demoMarket ? withDemoMarket(state) : state;
    });
  }

  /** The present state. It stays as it is, whatever happens next. */
  async read(): Promise<ChainState> {
    const state = await this.#stored.read();
    return this.#blocksDue(state) > 0 ? this.update((caughtUp) => caughtUp) : state;
  }

  update<T>(change: (state: ChainState) => T | Promise<T>): Promise<T> {
    return this.#stored.update(async (state) => {
      await this.#catchUp(state);
      return change(state);
    });
  }

  reset(): Promise<void> {
    return this.#stored.reset();
  }

  /** All that is slow about taking a transaction. Others can read and write meanwhile. */
  async verify(command: Command): Promise<Transaction> {
    const ledger = await this.#loadLedger();
    const transaction = await ledger.parseTransaction(command);
    const state = await this.read();
    assertAdmissible(state, transaction, this.slotNow(state));
    ledger.checkSignatures(transaction.command);
    const claims = await ledger.proofClaims(transaction.command, state.accounts);
    const { checkProofs = true, verifyProof = ledger.verify } = this.#options;
    if (checkProofs) await ledger.checkProofs(claims, verifyProof);
    return transaction;
  }

  /** If a key has changed since `verify`, the ledger fails the update that names the old one. */
  accept(verified: Transaction): Promise<void> {
    return this.update(async (state) => {
      admit(state, verified, this.slotNow(state));
      if (this.#blockTimeMs > 0 || this.isHeld) return;
      const reason = (await this.produce(state)).get(verified.hash);
      if (reason) throw refusal(reason);
    });
  }

  /** Moves the clock on and returns the new slot. The pool stays as it is. */
  skip(state: ChainState, blocks: number, slots: number): number {
    const slot = this.slotNow(state) + slots;
    if (slot > LAST_SLOT) throw new OctaError('sandbox-time', "That is past Mina's last slot.");
    state.slotsAdvanced += slots;
    addEmptyBlocks(state, blocks, slot);
    return slot;
  }

  /** One block with all that is pending and pays enough. Returns why any were dropped instead, by hash. */
  async produce(state: ChainState, atMs = this.#now()): Promise<Map<string, string>> {
    state.lastBlockAtMs = atMs;
    const chosen = payingEnough(state, this.leastFeeNano);
    if (chosen.length === 0) {
      addEmptyBlocks(state, 1, slotAt(state, atMs));
      return new Map();
    }
    const { applyCommand } = await this.#loadLedger();
    this.#options.beforeBlock?.(copyOf(state));
    return produceBlock(state, chosen, slotAt(state, atMs), applyCommand);
  }

  slotNow(state: ChainState): number {
    return slotAt(state, this.#now());
  }

  #blocksDue(state: ChainState): number {
    if (this.isHeld) return 0;
    if (this.#blockTimeMs > 0) {
      return Math.floor((this.#now() - state.lastBlockAtMs) / this.#blockTimeMs);
    }
    const hasWork = payingEnough(state, this.leastFeeNano).length > 0;
    return Number(hasWork || this.slotNow(state) > tipOf(state).slot);
  }

  async #catchUp(state: ChainState): Promise<void> {
    const due = this.#blocksDue(state);
    if (due <= 0) return;
    const blockTimeMs = this.#blockTimeMs;
    await this.produce(state, blockTimeMs > 0 ? state.lastBlockAtMs + blockTimeMs : this.#now());
    state.lastBlockAtMs += (due - 1) * blockTimeMs;
    addEmptyBlocks(state, due - 1, slotAt(state, state.lastBlockAtMs));
  }

  #loadLedger(): Promise<LedgerModule> {
    this.#ledger ??= (async () => {
      await this.#options.prepareO1js?.();
      const ledger = await import('./ledger/index.ts');
      await ledger.initializeBindings();
      return ledger;
    })().catch((error: unknown) => {
      this.#ledger = undefined;
      throw error;
    });
    return this.#ledger;
  }
}
