/** Auro's state, as the pages see it. */
import { messageOf } from '../../domain/errors.ts';
import { walletMissing } from '../../wallet/auro-errors.ts';
import {
  connectAuro,
  findAuro,
  stateOf,
  switchAuro,
  watchAuro,
  type AuroProvider,
  type WalletState,
} from '../../wallet/auro.ts';

export class Wallet {
  auro = $state.raw<AuroProvider>();
  state = $state.raw<WalletState>({});
  /** Why the last thing asked of it failed. */
  problem = $state<string>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Picks up a connection from an earlier visit, without a prompt. */
  async find(): Promise<AuroProvider | undefined> {
    const auro = this.auro ?? (await findAuro(window));
    if (auro === undefined || this.auro) return auro;
    this.auro = auro;
    // The user may be back from mending, in Auro, whatever the problem was.
    addEventListener('focus', () => {
      this.problem = undefined;
      void this.look();
    });
    // A wallet that is locked or empty may refuse. It says why when the user connects.
    await watchAuro(auro, (change) => this.#apply(change)).catch(() => {});
    return auro;
  }

  /** Auro stops reporting changes once its worker has restarted, so it is asked as well. */
  async look(): Promise<void> {
    const before = this.state;
    const now = this.auro && (await stateOf(this.auro).catch(() => undefined));
    if (now === undefined || this.state !== before) return;
    const { networkId, address = before.address } = now;
    if (networkId !== before.networkId || address !== before.address) {
      this.#apply({ networkId, address });
    }
  }

  connect(): Promise<void> {
    return this.#ask(connectAuro);
  }

  switchTo(networkId: string): Promise<void> {
    return this.#ask((auro) => switchAuro(auro, networkId));
  }

  async #ask(question: (auro: AuroProvider) => Promise<WalletState>): Promise<void> {
    try {
      const auro = await this.find();
      if (auro === undefined) throw walletMissing();
      this.#apply(await question(auro));
    } catch (error) {
      this.problem = messageOf(error);
      throw error;
    }
  }

  #apply(change: WalletState): void {
    this.state = { ...this.state, ...change };
    this.problem = undefined;
    this.#onChange();
  }
}
