/** The networks on offer, from the site's config file and the user's own choices. */
import type { AttesterConfig, Config, NetworkChoice, NetworkConfig } from '../../chain/config.ts';
import { DEMO_BANK, domainOf, SANDBOX_NETWORK_ID } from '../../chain/network.ts';
import type { SigningDomain } from '../../contracts/layout/pinned-keys.ts';
import { SANDBOX_PLACES } from '../../sandbox/location.ts';
import type { Preferences } from './preferences.ts';

export interface Network extends NetworkConfig {
  id: NetworkChoice;
  /** Each of them is among `banks` too. */
  attesters: AttesterConfig[];
  label: string;
  /** As nodes and wallets name it, such as `mina:devnet`. */
  networkId: string;
  domain: SigningDomain;
  /** It has the sandbox's accounts and clock: the one in the page, or `octa node`. */
  isSandbox: boolean;
}

const LABELS = { sandbox: 'Sandbox', devnet: 'Devnet', mainnet: 'Mainnet', custom: 'Custom' };

/** The sandbox in the page comes first, and has no endpoints. */
export function networksOf(config: Config | undefined, preferences: Preferences): Network[] {
  const described: Record<NetworkChoice, (NetworkConfig & { networkId: string }) | undefined> = {
    sandbox: {
      nodes: [],
      archives: [],
      banks: [],
      networkId: SANDBOX_NETWORK_ID,
      ...config?.sandbox,
    },
    devnet: config?.devnet && { ...config.devnet, networkId: 'mina:devnet' },
    mainnet: config?.mainnet && { ...config.mainnet, networkId: 'mina:mainnet' },
    custom: preferences.custom ?? config?.custom,
  };
  return Object.entries(described).flatMap(([choice, network]) => {
    if (network === undefined) return [];
    const id = choice as NetworkChoice;
    const domain = domainOf(network.networkId);
    const isSandbox = network.networkId === SANDBOX_NETWORK_ID;
    // Another node for a network that the site knows changes nothing else about it.
    const same = [described.devnet, described.mainnet].find(
      (known) => id === 'custom' && known?.networkId === network.networkId,
    );
    const usual = isSandbox ? SANDBOX_PLACES : same;
    const attesters = network.attesters ?? same?.attesters ?? [];
    const banks = [
      ...network.banks,
      ...(same?.banks ?? []),
      ...attesters,
      { name: 'Demo Bank', publicKey: DEMO_BANK },
    ].filter(
      ({ publicKey }, i, all) =>
        all.findIndex((bank) => bank.publicKey === publicKey) === i &&
        (domain !== 'mainnet' || publicKey !== DEMO_BANK),
    );
    const index = preferences.indexes?.[id] ?? network.index ?? usual?.index;
    const market = preferences.markets?.[id] ?? network.market ?? usual?.market;
    const explorer = network.explorer ?? same?.explorer;
    return {
      ...network,
      id,
      label: LABELS[id],
      domain,
      isSandbox,
      banks,
      attesters,
      market,
      index,
      tokens: network.tokens ?? usual?.tokens,
      explorer,
    };
  });
}

export function transactionUrl({ explorer }: Network, hash: string): string | undefined {
  return explorer && `${explorer.replace(/\/$/, '')}/tx/${encodeURIComponent(hash)}?type=zk-tx`;
}
