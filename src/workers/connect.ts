/** How a page reaches the workers. Nothing here loads o1js, and no worker starts before it is used. */
import { base } from '$app/paths';
import type { Transport } from '../chain/transport.ts';
import { lazyWorker } from './lazy-worker.ts';
import { BrowserProver } from '../prover/browser-prover.ts';
import type { SandboxWorker } from './sandbox.worker.ts';

export type { BrowserProver };

let prover: BrowserProver | undefined;
const inSandbox = lazyWorker<SandboxWorker>(
  () => new Worker(new URL('./sandbox.worker.ts', import.meta.url), { type: 'module' }),
  'runs the sandbox',
);

/** The page's one prover. */
export function connectProver(): BrowserProver {
  const spawn = (): Worker =>
    new Worker(new URL('./prover.worker.ts', import.meta.url), { type: 'module' });
  return (prover ??= new BrowserProver(spawn, cacheUrl()));
}

export function connectSandbox(): Transport {
  return (request) => inSandbox((api) => api.graphql(request, cacheUrl()));
}

export function cacheUrl(): string {
  return new URL(`${base}/cache/`, location.href).href;
}
