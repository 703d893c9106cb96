/** The prover in Node. Set `O1JS_BACKEND=native` before o1js is imported, for twice the speed. */
import { readFile } from 'node:fs/promises';
import { Cache } from 'o1js';
import type { JobOptions, Prover } from '../chain/actions.ts';
import type { CircuitName, SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { PortableProver } from '../portable/prover.ts';
import { packagePath } from '../package-path.ts';
import { isPoints, keysPath, memoryCache } from './cache-entries.ts';
import { compileCircuit, loadCircuit } from './circuits.ts';
import { Engine } from './engine.ts';

const engine = new Engine(async ({ circuit, domain }) => {
  const entries = await readFile(packagePath('static/cache', keysPath(circuit, domain)), 'utf8');
  // The points go in o1js's own folder, which every project on a machine shares.
  const disk = Cache.FileSystemDefault;
  const cache: Cache = {
    ...memoryCache(JSON.parse(entries), (header) => disk.read(header)),
    canWrite: true,
    write: (header, bytes) => (isPoints(header) ? disk.write(header, bytes) : undefined),
  };
  return { key: await compileCircuit(await loadCircuit(circuit, domain), domain, cache) };
});

let lastJob: Promise<unknown> = Promise.resolve();

function inTurn<T>(run: () => Promise<T>, { signal }: JobOptions = {}): Promise<T> {
  const result = lastJob.then(() => {
    signal?.throwIfAborted();
    return run();
  });
  lastJob = result.catch(() => undefined);
  return result;
}

export function nodeProver(): Prover & PortableProver {
  return {
    prove: (job, options) => inTurn(() => engine.prove(job), options),
    answer: (job, options) => inTurn(async () => (await engine.answer(job)).proof, options),
    verifyAnswer: (proof, options) => inTurn(() => engine.verifyAnswer(proof), options),
  };
}

/** Compiles a circuit from its pinned keys, in seconds, for code that builds its own transactions. */
export function compileCached(circuit: CircuitName, domain: SigningDomain): Promise<void> {
  return inTurn(() => engine.compile({ circuit, domain }));
}
