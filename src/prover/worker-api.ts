/** What the prover's worker can be asked. The page gives it one call at a time. */

import type { CacheHeader } from 'o1js';
import type { ProvingJob } from '../chain/actions.ts';
import type { CircuitName, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { AnswerJob, ProgramProof } from '../portable/prover.ts';
import { keysPath, memoryCache, type CountingCache } from '../prover/cache-entries.ts';
import { loadCacheFile, loadPoints } from '../prover/cache-files.ts';
import type { Engine } from '../prover/engine.ts';
import { srsToJson, type PointLists } from '../prover/points.ts';

export interface WorkerSettings {
  /** The address of `static/cache/`, with its closing slash. */
  cacheUrl: string;
  /** The app runs `tuned`. The benchmark sets it against plain o1js, with and without a cache. */
  setup: 'default' | 'cached' | 'tuned';
}

export interface CacheUse {
  hits: number;
  misses: number;
}

let engine: Engine;
let lastCache: CountingCache | undefined;
let memoryMiB: () => number;

export const proverApi = {
  /** Resolves to the name of a lock that this worker holds for as long as it lives. */
  async holdLock(): Promise<string> {
    const name = `octa-prover-${crypto.randomUUID()}`;
    return new Promise((held) =>
      navigator.locks.request(name, () => new Promise(() => held(name))),
    );
  },

  async start({ cacheUrl, setup }: WorkerSettings): Promise<void> {
    const [{ Engine }, { CONTRACTS }, tuning, points] = await Promise.all([
      import('../prover/engine.ts'),
      import('../prover/circuits.ts'),
      import('../prover/tuning.ts'),
      setup === 'default' ? ({} as PointLists) : loadPoints(cacheUrl),
    ]);
    if (setup === 'tuned') {
      tuning.useEveryCore();
      CONTRACTS.forEach(tuning.skipAnalysis);
    }
    const isPreloaded = setup === 'tuned' && (await tuning.preloadPoints(points));
    memoryMiB = tuning.wasmMemoryMiB;

    const readSrs = ({ kind, persistentId }: CacheHeader): Uint8Array | undefined => {
      const bytes = points[persistentId];
      return kind === 'srs' && bytes && !isPreloaded ? srsToJson(bytes) : undefined;
    };
    engine = new Engine(async (circuit, domain, method) => {
      const file =
        setup === 'default' ? undefined : await loadCacheFile(cacheUrl, keysPath(circuit, domain));
      const entries = file ? JSON.parse(new TextDecoder().decode(file)) : {};
      return (lastCache = memoryCache(entries, readSrs, method));
    });
  },

  async compile(circuit: CircuitName, domain: SigningDomain, method?: string): Promise<CacheUse> {
    await engine.compile(circuit, domain, method);
    return { hits: lastCache?.hits ?? 0, misses: lastCache?.misses ?? 0 };
  },

  prove: (job: ProvingJob): Promise<string> => engine.prove(job),
  answer: (job: AnswerJob): Promise<string> => engine.answer(job),
  verifyAnswer: (proof: ProgramProof): Promise<boolean> => engine.verifyAnswer(proof),
  memoryMiB: (): number => memoryMiB(),
};

export type ProverWorker = typeof proverApi;
