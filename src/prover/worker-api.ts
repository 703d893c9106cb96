/** What the prover's worker can be asked. The page gives it one call at a time. */
import type { CacheHeader } from 'o1js';
import type { ProvingJob } from '../chain/actions.ts';
import type { AnswerJob, ProgramProof } from '../portable/prover.ts';
import { keysPath, memoryCache, type CountingCache, type KeyEntries } from './cache-entries.ts';
import { loadCacheFile, loadPoints } from './cache-files.ts';
import type { Engine, Target } from './engine.ts';
import { patchAtLoad, type Patch } from './kernels/apply.ts';
import { srsToJson, TOKEN_BASIS, type PointLists } from './points.ts';

/** The app proves with `tuned`. It verifies with `stock`, the same without the kernels, and falls back to it. */
export type AppSetup = 'tuned' | 'stock';

export interface WorkerSettings {
  /** The address of `static/cache/`, with its closing slash. */
  cacheUrl: string;
  /** The benchmark also runs plain o1js, with and without a cache. */
  setup: AppSetup | 'default' | 'cached';
}

export interface CacheUse {
  hits: number;
  misses: number;
}

let engine: Engine;
let lastCache: CountingCache | undefined;
let memoryMiB: () => number;
let isPatched = false;

export const proverApi = {
  /** Resolves to the name of a lock that this worker holds for as long as it lives. */
  async holdLock(): Promise<string> {
    const name = `octa-prover-${crypto.randomUUID()}`;
    return new Promise((held) =>
      navigator.locks.request(name, () => new Promise(() => held(name))),
    );
  },

  async start({ cacheUrl, setup }: WorkerSettings): Promise<{ isPatched: boolean }> {
    const isPlain = setup === 'default' || setup === 'cached';
    const loading = setup === 'default' ? Promise.resolve<PointLists>({}) : loadPoints(cacheUrl);
    const patch = setup === 'tuned' ? loadPatch() : undefined;
    const [{ Engine }, circuits, { canCompileOneMethod }, tuning, { replaceBigIntArithmetic }] =
      await Promise.all([
        import('./engine.ts'),
        import('./circuits.ts'),
        import('./one-method.ts'),
        import('./tuning.ts'),
        import('./kernels/bigint.ts'),
      ]);
    if (patch) {
      patchAtLoad(patch, (exports) => {
        isPatched = true;
        replaceBigIntArithmetic(exports);
      });
    }
    const isTuned = !isPlain && (await tuning.tune(loading));
    const points = await loading;
    memoryMiB = tuning.wasmMemoryMiB;

    const readSrs = ({ kind, persistentId }: CacheHeader): Uint8Array | undefined => {
      const bytes = points[persistentId];
      return kind === 'srs' && bytes && !isTuned ? srsToJson(bytes) : undefined;
    };
    engine = new Engine(async (target) => {
      const needsBasis = isTuned && target.circuit === 'FungibleToken';
      const [circuit, entries] = await Promise.all([
        circuits.loadCircuit(target.circuit, target.domain),
        setup === 'default' ? {} : loadKeys(cacheUrl, target),
        needsBasis && loadPoints(cacheUrl, [TOKEN_BASIS]).then(tuning.addPoints),
      ]);
      if (!isPlain) tuning.skipAnalysis(circuit);
      const only = isTuned && canCompileOneMethod(circuit, entries) ? target.method : undefined;
      const eager = target.withKeys ? target.method : undefined;
      lastCache = memoryCache(entries, readSrs, { only, eager });
      const lone = only === undefined ? undefined : { method: only, entries };
      const key = await circuits.compileCircuit(circuit, target.domain, lastCache, lone);
      return { key, only };
    });
    return { isPatched };
  },

  async compile(target: Target): Promise<CacheUse> {
    await engine.compile(target);
    return { hits: lastCache?.hits ?? 0, misses: lastCache?.misses ?? 0 };
  },

  prove: (job: ProvingJob): Promise<string> => engine.prove(job),
  answer: (job: AnswerJob): Promise<ProgramProof> => engine.answer(job),

  /** A fault in a kernel can only spoil a proof. In a verifier it could pass a false one. */
  async verifyAnswer(proof: ProgramProof): Promise<boolean> {
    if (isPatched) throw new Error('A worker with the kernels never verifies.');
    return engine.verifyAnswer(proof);
  },

  memoryMiB: (): number => memoryMiB(),
};

export type ProverWorker = typeof proverApi;

async function loadPatch(): Promise<Patch | undefined> {
  return (await import('virtual:kernel-patch').catch(() => undefined))?.default;
}

async function loadKeys(cacheUrl: string, { circuit, domain }: Target): Promise<KeyEntries> {
  const file = await loadCacheFile(cacheUrl, keysPath(circuit, domain));
  return file ? JSON.parse(new TextDecoder().decode(file)) : {};
}
