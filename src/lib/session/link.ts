/** A page's link to one network. Loaded on demand, for it brings the whole client with it. */
import * as z from 'zod/mini';
import type { Client, Signer } from '../../chain/client-types.ts';
import { createClient } from '../../chain/client.ts';
import type { ChainLocation } from '../../chain/network.ts';
import { readGenesisHash } from '../../chain/read/status.ts';
import { Service } from '../../chain/service.ts';
import { DEFAULT_TIMING, type Timing } from '../../chain/timing.ts';
import type { KeyPair } from '../../domain/keys.ts';
import { inStatementsWorker } from '../../workers/connect-statements.ts';
import { connectProver, connectSandbox } from '../../workers/connect.ts';
import { browserLocks, browserStore } from './browser-store.ts';
import { recoveryFileOf } from '../operations/deploy-keys.ts';
import { statements } from './statements.svelte.ts';
import type { Network } from './networks.ts';

export class Link {
  readonly timing: Timing;
  readonly node: Service;
  readonly archive: Service;
  readonly #network: Network;
  readonly #endpoints: Pick<ChainLocation, 'nodes' | 'archives'>;
  readonly #signer: () => Signer | undefined;
  #open: { folder: string; client: Client } | undefined;
  #isClosed = false;

  constructor(network: Network, signer: () => Signer | undefined) {
    const inPage = network.id === 'sandbox' ? [connectSandbox()] : undefined;
    this.#network = network;
    this.#signer = signer;
    this.#endpoints = { nodes: inPage ?? network.nodes, archives: inPage ?? network.archives };
    this.timing = {
      ...DEFAULT_TIMING,
      ...(network.isSandbox && { pollMs: 1_000 }),
      // It never reorganises, and a slow device may take minutes over its first proof.
      ...(inPage && { finalDepth: 0, timeoutMs: 600_000 }),
    };
    this.node = new Service('node', this.#endpoints.nodes, this.timing);
    this.archive = new Service('archive', this.#endpoints.archives, this.timing);
  }

  /** The client for the chain that is there now: a sandbox that is reset is a new chain. */
  async client(): Promise<Client> {
    const folder = `chains/${await this.#chainName()}`;
    if (this.#open?.folder === folder) return this.#open.client;
    this.#open?.client.close();
    const { domain, market, index, tokens, feeNano } = this.#network;
    const client = createClient({
      network: { domain, market, index, tokens, ...this.#endpoints },
      signer: this.#signer,
      prover: connectProver(),
      store: browserStore(folder),
      locks: browserLocks(folder),
      findKey,
      verifyStatement: (statement) => inStatementsWorker((api) => api.verify(statement)),
      feeNano: feeNano === undefined ? undefined : BigInt(feeNano),
      timing: this.timing,
    });
    if (this.#isClosed) client.close();
    this.#open = { folder, client };
    return client;
  }

  async advanceDays(days: number): Promise<void> {
    const query = 'mutation Advance($days: Int!) { sandboxAdvanceDays(days: $days) }';
    await this.node.once({ query, variables: { days } }, z.unknown());
  }

  async resetSandbox(): Promise<void> {
    await this.node.once({ query: 'mutation Reset { sandboxReset }' }, z.unknown());
    if (this.#open === undefined) return;
    this.#open.client.close();
    const store = browserStore(this.#open.folder);
    this.#open = undefined;
    for (const [key] of await store.entries()) await store.delete(key);
  }

  close(): void {
    this.#isClosed = true;
    this.#open?.client.close();
  }

  /** Operations belong to a chain, whichever of its nodes they were sent through. */
  async #chainName(): Promise<string> {
    const { networkId, isSandbox, nodes } = this.#network;
    if (isSandbox) return `sandbox-${await readGenesisHash(this.node)}`;
    const isPublic = networkId === 'mina:mainnet' || networkId === 'mina:devnet';
    return encodeURIComponent(isPublic ? networkId : `${networkId} ${nodes[0]}`);
  }
}

async function findKey(publicKey: string): Promise<KeyPair | undefined> {
  await statements.ready;
  const subjects = statements.holders.map((holder) => statements.of(holder)?.subject);
  const subject = subjects.find((key) => key?.publicKey === publicKey);
  return subject ?? (await recoveryFileOf(publicKey))?.deployKey;
}
