/** The sandbox node's worker. The page speaks only GraphQL to it. */
import { expose } from 'comlink';
import type { Transport } from '../chain/transport.ts';
import { prepareToVerify } from '../prover/verifier-setup.ts';
import { createSandboxNode, type SandboxNode } from '../sandbox/node.ts';
import { indexedDbStore } from '../sandbox/store.ts';

let node: Promise<SandboxNode> | undefined;

const api = {
  async graphql(request: Parameters<Transport>[0], cacheUrl: string): ReturnType<Transport> {
    node ??= createSandboxNode({
      store: indexedDbStore(),
      demoMarket: true,
      prepareO1js: () => prepareToVerify(cacheUrl),
    });
    return (await node).graphql(request);
  },
};

export type SandboxWorker = typeof api;

expose(api);
