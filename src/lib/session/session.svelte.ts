/** What every page shares: the network, who the user is there, and a client for it. */
import { base } from '$app/paths';
import type { Client, Operation, Signer } from '../../chain/client-types.ts';
import { parseConfig, type Config, type NetworkChoice } from '../../chain/config.ts';
import type { IndexLocation, MarketLocation } from '../../chain/network.ts';
import { pause } from '../../chain/timing.ts';
import { dayAt, type Day } from '../../domain/calendar.ts';
import { messageOf, OctaError } from '../../domain/errors.ts';
import { parseJsonBytes } from '../../domain/json-text.ts';
import type { ChainClock } from '../../domain/slots.ts';
import { SANDBOX_ACCOUNTS, type SandboxAccount } from '../../sandbox/accounts.ts';
import { auroSigner, wrongNetwork } from '../../wallet/auro.ts';
import { keySigner } from '../../wallet/key-signer.ts';
import { connectProver, type BrowserProver } from '../../workers/connect.ts';
import { holdingsOf, type Holding } from './holdings.ts';
import type { Link } from './link.ts';
import { networksOf, type Network } from './networks.ts';
import { loadPreferences, savePreferences, withChoice, type Preferences } from './preferences.ts';
import { Wallet } from './wallet.svelte.ts';

export type { Network };

const UNAUDITED =
  'Before using mainnet, confirm in Settings that you know the contracts are unaudited.';

class Session {
  readonly wallet = new Wallet(() => void this.refresh());
  config = $state.raw<Config>();
  preferences = $state.raw<Preferences>({ version: 1 });
  /** Undefined until it has loaded. */
  client = $state.raw<Client>();
  clock = $state.raw<ChainClock>();
  /** Goes up whenever the chain may have changed. */
  revision = $state(0);
  operations = $state.raw<Operation[]>([]);

  #configProblem = $state<string>();
  #chainProblem = $state<string>();
  #balance = $state.raw<{ address: string; holdings: Holding[] }>();
  #started: Promise<void> | undefined;
  #link: Link | undefined;
  #leave = new AbortController();
  #stopListening: (() => void) | undefined;
  #tip: string | undefined;

  readonly networks: Network[] = $derived(networksOf(this.config, this.preferences));
  readonly #choice = $derived(this.preferences.network ?? this.config?.defaultNetwork);
  /** As text, so that `network` stays the same object until something in it changes. */
  readonly #networkJson = $derived(
    JSON.stringify(this.networks.find(({ id }) => id === this.#choice) ?? this.networks[0]),
  );
  readonly network: Network = $derived(JSON.parse(this.#networkJson));
  readonly canUseWallet = $derived(this.network.id !== 'sandbox');
  readonly needsAcknowledgement = $derived(
    this.network.domain === 'mainnet' && !this.preferences.knowsUnaudited,
  );

  readonly sandboxAccount: SandboxAccount | undefined = $derived.by(() => {
    const { account } = this.preferences;
    if (!this.network.isSandbox || (this.canUseWallet && account === 'wallet')) return undefined;
    const chosen = SANDBOX_ACCOUNTS.find(({ id }) => id === account);
    return chosen ?? SANDBOX_ACCOUNTS.find(({ role }) => role === 'borrower');
  });

  readonly signer: Signer | undefined = $derived.by(() => {
    if (this.sandboxAccount) return keySigner(this.sandboxAccount.keys);
    const { auro, state } = this.wallet;
    if (!auro || !state.address || this.needsAcknowledgement) return undefined;
    return auroSigner(auro, state.address, this.network.networkId);
  });

  /** By the chain's clock. */
  readonly today: Day | undefined = $derived(this.clock && dayAt(this.clock.timeMs));
  readonly account: string | undefined = $derived(this.signer?.address);
  /** MINA, and then the network's tokens. */
  readonly holdings: Holding[] | undefined = $derived(
    this.#balance?.address === this.account ? this.#balance?.holdings : undefined,
  );
  readonly problem: string | undefined = $derived(this.#configProblem ?? this.#chainProblem);

  readonly isWalletOnOtherNetwork = $derived(
    !this.sandboxAccount &&
      this.account !== undefined &&
      this.wallet.state.networkId !== this.network.networkId,
  );

  readonly walletProblem: string | undefined = $derived.by(() => {
    if (!this.canUseWallet) return undefined;
    if (this.needsAcknowledgement) return UNAUDITED;
    if (this.wallet.problem || !this.isWalletOnOtherNetwork) return this.wallet.problem;
    return wrongNetwork(this.wallet.state.networkId, this.network.networkId).message;
  });

  get prover(): BrowserProver {
    return connectProver();
  }

  /** Reads the config file and connects. Later calls change nothing. */
  start(): Promise<void> {
    return (this.#started ??= (async () => {
      this.preferences = loadPreferences();
      try {
        this.config = await fetchConfig();
      } catch (error) {
        this.#configProblem = `This site's config.json cannot be used, so its networks are missing. ${messageOf(error)}`;
      }
      await this.#connect();
    })());
  }

  selectSandboxAccount(id: string): void {
    void this.prefer({ account: id });
  }

  selectNetwork(id: NetworkChoice): Promise<void> {
    return this.prefer({ network: id });
  }

  /** Saves the changes, and reconnects if they touch the network. */
  async prefer(changes: Partial<Preferences>): Promise<void> {
    const before = this.#networkJson;
    savePreferences(changes);
    this.preferences = { ...this.preferences, ...changes };
    await (this.#networkJson === before ? this.refresh() : this.#connect());
  }

  /** `undefined` goes back to the site's own index. */
  useIndex(index: IndexLocation | undefined): Promise<void> {
    return this.prefer({ indexes: withChoice(this.preferences.indexes, this.network.id, index) });
  }

  /** `undefined` goes back to the site's own Market. */
  useMarket(market: MarketLocation | undefined): Promise<void> {
    return this.prefer({ markets: withChoice(this.preferences.markets, this.network.id, market) });
  }

  async connectWallet(): Promise<void> {
    if (this.needsAcknowledgement) throw new OctaError('not-acknowledged', UNAUDITED);
    await this.wallet.connect();
    await this.prefer({ account: 'wallet' });
  }

  switchWalletNetwork(): Promise<void> {
    return this.wallet.switchTo(this.network.networkId);
  }

  async advanceDays(days: number): Promise<void> {
    await (await this.#sandbox()).advanceDays(days);
    await this.refresh();
  }

  async resetSandbox(): Promise<void> {
    await (await this.#sandbox()).resetSandbox();
    await this.useMarket(undefined);
    await this.useIndex(undefined);
  }

  /** Looks at the chain now. A failure becomes `problem`. */
  async refresh(): Promise<void> {
    const link = this.#link;
    if (link === undefined) return;
    try {
      const client = await link.client();
      if (link !== this.#link) return;
      if (client !== this.client) this.#adopt(client);
      const { clock, stateHash } = await client.status();
      if (client !== this.client) return;
      if (clock.slot !== this.clock?.slot) this.clock = clock;
      const hasChanged = stateHash !== this.#tip || this.#chainProblem !== undefined;
      [this.#tip, this.#chainProblem] = [stateHash, undefined];
      if (hasChanged) this.revision++;

      const address = this.account;
      if (address && (hasChanged || this.holdings === undefined)) {
        const holdings = await holdingsOf(client, address, this.network.tokens);
        if (client === this.client) this.#balance = { address, holdings };
      }
    } catch (error) {
      if (link === this.#link) this.#chainProblem = messageOf(error);
    }
  }

  async #connect(): Promise<void> {
    this.#leave.abort();
    const { signal } = (this.#leave = new AbortController());
    this.#link?.close();
    this.#link = undefined;
    this.#adopt(undefined);
    if (this.canUseWallet) void this.wallet.find();

    const module = await import('./link.ts').catch(() => undefined);
    if (signal.aborted) return;
    if (module === undefined) {
      this.#chainProblem = 'Part of the site did not load. Check your connection and reload.';
      return;
    }
    const link = (this.#link = new module.Link(this.network, () => this.signer));
    await this.refresh();
    void (async () => {
      while (!signal.aborted) {
        await pause(2 * link.timing.pollMs, signal);
        if (document.hidden || signal.aborted) continue;
        if (this.canUseWallet) void this.wallet.look();
        await this.refresh();
      }
    })();
  }

  #adopt(client: Client | undefined): void {
    this.#stopListening?.();
    this.client = client;
    this.clock = this.#balance = this.#tip = this.#chainProblem = undefined;
    this.operations = [];
    let inBlocks = 0;
    this.#stopListening = client?.operations.subscribe((operations) => {
      this.operations = operations;
      const count = operations.filter(
        ({ stage, blockHeight }) => stage === 'included' || blockHeight,
      ).length;
      if (count === inBlocks) return;
      inBlocks = count;
      void this.refresh();
    });
  }

  async #sandbox(): Promise<Link> {
    await this.start();
    if (this.network.isSandbox && this.#link) return this.#link;
    throw new OctaError('not-sandbox', 'This works only on a sandbox.');
  }
}

async function fetchConfig(): Promise<Config> {
  const signal = AbortSignal.timeout(15_000);
  const response = await fetch(`${base}/config.json`, { cache: 'no-cache', signal });
  if (!response.ok) throw new Error(`The host answered HTTP ${response.status}.`);
  return parseConfig(parseJsonBytes(new Uint8Array(await response.arrayBuffer())));
}

export const session = new Session();
