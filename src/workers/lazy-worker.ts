/** The page's end of a Comlink worker that starts when it is first needed. */
import { wrap, type Remote } from 'comlink';
import { OctaError } from '../domain/errors.ts';

export type InWorker<Api> = <T>(call: (api: Remote<Api>) => Promise<T>) => Promise<T>;

/**
 * A call rejects, where Comlink alone would wait for ever, if the worker cannot load or dies.
 * `job` finishes the sentence "The part of OCTA that …".
 */
export function lazyWorker<Api>(start: () => Worker, job: string): InWorker<Api> {
  let connection: { api: Remote<Api>; failure: Promise<never> } | undefined;

  function connect(): NonNullable<typeof connection> {
    const worker = start();
    const failure = new Promise<never>((_, reject) => {
      worker.onerror = () => {
        worker.terminate();
        connection = undefined;
        const message = `The part of OCTA that ${job} did not load. Try again, or reload.`;
        reject(new OctaError('worker-failed', message));
      };
    });
    return { api: wrap<Api>(worker), failure };
  }

  return (call) => {
    connection ??= connect();
    return Promise.race([call(connection.api), connection.failure]);
  };
}
