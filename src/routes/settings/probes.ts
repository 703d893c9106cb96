/** Questions put to one endpoint at a time, with no fall-back to hide its answer. */
import { isPageEndpoint, PAGE_ENDPOINT_RULE, type CustomNetwork } from '../../chain/config.ts';
import { domainOf, SANDBOX_NETWORK_ID } from '../../chain/network.ts';
import { readHeights } from '../../chain/read/archive.ts';
import { readStatus, type ChainStatus } from '../../chain/read/status.ts';
import { Service, type Endpoint } from '../../chain/service.ts';
import { DEFAULT_TIMING } from '../../chain/timing.ts';
import { OctaError } from '../../domain/errors.ts';

const TIMING = { ...DEFAULT_TIMING, timeoutMs: 8_000, backOffMs: 100 };

export function probeNode(endpoint: Endpoint): Promise<ChainStatus> {
  return readStatus(new Service('node', [endpoint], TIMING));
}

/** Resolves to its newest block. */
export async function probeArchive(endpoint: Endpoint): Promise<number> {
  return (await readHeights(new Service('archive', [endpoint], TIMING))).newest;
}

/** Asks the typed nodes which network they are on. */
export async function probeNetwork(nodeText: string, archiveText: string): Promise<CustomNetwork> {
  const [nodes, archives] = [urlsIn(nodeText), urlsIn(archiveText)];
  const ids = new Set((await Promise.all(nodes.map(probeNode))).map(({ networkId }) => networkId));
  const [networkId] = ids;
  if (networkId === undefined) throw new OctaError('bad-url', "Enter the node's address.");
  if (ids.size > 1) {
    const message = `The nodes are on different networks: ${[...ids].join(' and ')}.`;
    throw new OctaError('wrong-network', message);
  }
  domainOf(networkId);
  const isOwnArchive = networkId === SANDBOX_NETWORK_ID && archives.length === 0;
  return { networkId, nodes, archives: isOwnArchive ? nodes : archives, banks: [] };
}

function urlsIn(text: string): string[] {
  const urls = text.split(/[\s,]+/).filter(Boolean);
  const bad = urls.find((url) => !isPageEndpoint(url));
  if (bad === undefined) return urls;
  const message = `“${bad}” is not ${PAGE_ENDPOINT_RULE}.`;
  throw new OctaError('bad-url', message);
}
