/** The prover in Node. Set `O1JS_BACKEND=native` before o1js is imported, for twice the speed. */
import { readFile } from 'node:fs/promises';
import { Cache } from 'o1js';
import type { JobOptions } from '../../chain/actions.ts';
import type { CircuitName, SigningDomain } from '../../contracts/layout/pinned-keys.ts';
import { keysPath, memoryCache } from './cache-entries.ts';
import { Engine } from './engine.ts';
import type { FullProver } from './jobs.ts';

const CACHE_FOLDER = new URL('../../../static/cache/', import.meta.url);

const engine = new Engine(async (circuit, domain) => {
  const entries = await readFile(new URL(keysPath(circuit, domain), CACHE_FOLDER), 'utf8');
  // The SRS goes in o1js's own folder, which every project on a machine shares.
  const disk = Cache.FileSystemDefault;
  return {
    ...memoryCache(JSON.parse(entries), (header) => disk.read(header)),
    canWrite: true,
    write: (header, bytes) => (header.kind === 'srs' ? disk.write(header, bytes) : undefined),
  };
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

export function nodeProver(): FullProver {
  return {
    prove: (job, options) => inTurn(() => engine.prove(job), options),
    answer: (job, options) => inTurn(() => engine.answer(job), options),
    verifyAnswer: (proof, options) => inTurn(() => engine.verifyAnswer(proof), options),
  };
}

/** Compiles a circuit from its pinned keys, in seconds, for code that builds its own transactions. */
export function compileCached(circuit: CircuitName, domain: SigningDomain): Promise<void> {
  return inTurn(() => engine.compile(circuit, domain));
}
