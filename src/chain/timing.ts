/** How long the client waits for things. */

export interface Timing {
  /** For one answer from one endpoint. */
  timeoutMs: number;
  /** The first pause after a fault. It doubles with each further one, up to 64 times this. */
  backOffMs: number;
  /** Between two looks at a transaction that is on its way. */
  pollMs: number;
  /** Blocks on top of a transaction after which it is watched no more. */
  finalDepth: number;
}

export const DEFAULT_TIMING: Timing = {
  timeoutMs: 30_000,
  backOffMs: 500,
  pollMs: 15_000,
  finalDepth: 15,
};

/** With jitter, so that the clients of a node that was down do not all return at once. */
export function backOffMs(timing: Timing, faults: number): number {
  return timing.backOffMs * 2 ** Math.min(faults - 1, 6) * (0.75 + Math.random() / 2);
}

/** Ends early if the signal aborts. A background pause does not keep a Node process alive. */
export function pause(ms: number, signal?: AbortSignal, isBackground = false): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    if (isBackground) timer.unref?.();
    signal?.addEventListener('abort', end);
  });
}

/** Rejects as soon as the signal aborts, even if the work itself ignores it. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

const SLICE_MS = 15;

/** Maps a long list in slices, between which a page can paint and answer the user. */
export async function mapInSlices<T, U>(items: T[], transform: (item: T) => U): Promise<U[]> {
  const results: U[] = [];
  let sliceStartMs = performance.now();
  for (const item of items) {
    results.push(transform(item));
    if (performance.now() - sliceStartMs < SLICE_MS) continue;
    // A hidden tab's timers run once a second or less, and nobody is waiting for it to paint.
    if (!globalThis.document?.hidden) await pause(0);
    sliceStartMs = performance.now();
  }
  return results;
}
