/** The page's end of the statements worker, which starts when it is first needed. */
import { wrap, type Remote } from 'comlink';
import { OctaError } from '../domain/errors.ts';
import type { StatementsApi } from './statements.worker.ts';

let connection: { api: Remote<StatementsApi>; failure: Promise<never> } | undefined;

/** Rejects, where Comlink alone would wait for ever, if the worker cannot load or dies. */
export function inStatementsWorker<T>(
  call: (api: Remote<StatementsApi>) => Promise<T>,
): Promise<T> {
  connection ??= connect();
  return Promise.race([call(connection.api), connection.failure]);
}

function connect(): NonNullable<typeof connection> {
  const worker = new Worker(new URL('./statements.worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = () => {
      worker.terminate();
      connection = undefined;
      const message = 'The part of OCTA that reads statements did not load. Try again, or reload.';
      reject(new OctaError('worker-failed', message));
    };
  });
  return { api: wrap<StatementsApi>(worker), failure };
}
