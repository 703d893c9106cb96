/** The sandbox node's worker. The page speaks only GraphQL to it. */
import { expose } from 'comlink';
import type { Transport } from '../chain/transport.ts';
import { createSandboxNode, type SandboxNode } from '../sandbox/node.ts';
import { indexedDbStore } from '../sandbox/store.ts';
import { loadPoints } from '../prover/cache-files.ts';

let node: Promise<SandboxNode> | undefined;

/** Reading a verification key needs the points as much as checking a proof does. */
async function tune(cacheUrl: string): Promise<void> {
  const [tuning, points] = await Promise.all([import('../prover/tuning.ts'), loadPoints(cacheUrl)]);
  tuning.useEveryCore();
  await tuning.preloadPoints(points);
}

const api = {
  async graphql(request: Parameters<Transport>[0], cacheUrl: string): ReturnType<Transport> {
    node ??= createSandboxNode({ store: indexedDbStore(), prepareO1js: () => tune(cacheUrl) });
    return (await node).graphql(request);
  },
};

export type SandboxWorker = typeof api;

expose(api);
