/** How long each step takes on this device, learnt from the steps that it has run. */

/**
 * Milliseconds on the two-core machine of `docs/performance.md`, with the kernels. A compile and a
 * proof are those of version 1's request, and `costs.ts` weighs all others against them.
 */
const REFERENCE_MS = {
  load: 2_000,
  compile: 6_000,
  prove: 6_500,
  build: 300,
  verify: 2_000,
  'check own proof': 4_000,
} as const;

export type StepName = keyof typeof REFERENCE_MS;

/** How many times as long a step takes without the kernels. */
export const SLOWDOWN_WITHOUT_KERNELS: Partial<Record<StepName, number>> = {
  compile: 2,
  prove: 3.5,
};

const STORAGE_KEY = 'octa-step-times-v3';
/** A first download says nothing of the processor. */
const SAYS_NOTHING_OF_SPEED: StepName[] = ['load', 'build'];

export class Estimates {
  readonly #measuredMs: Partial<Record<StepName, number>> = {};

  constructor() {
    try {
      const stored = Object.entries(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}'));
      for (const [name, ms] of stored) {
        if (name in REFERENCE_MS && Number(ms) > 0) this.#measuredMs[name as StepName] = Number(ms);
      }
    } catch {
      // Unreadable times are simply learnt again.
    }
  }

  /** A step that has not run here yet is scaled by how the others compared with the reference. */
  expectedMs(name: StepName): number {
    const known = (Object.keys(this.#measuredMs) as StepName[]).filter(
      (step) => !SAYS_NOTHING_OF_SPEED.includes(step),
    );
    const total = (times: Partial<Record<StepName, number>>): number =>
      known.reduce((ms, step) => ms + times[step]!, 0);
    const slowness = known.length > 0 ? total(this.#measuredMs) / total(REFERENCE_MS) : 1;
    return this.#measuredMs[name] ?? REFERENCE_MS[name] * slowness;
  }

  record(name: StepName, ms: number): void {
    this.#measuredMs[name] = Math.max(1, Math.round((ms + (this.#measuredMs[name] ?? ms)) / 2));
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.#measuredMs));
    } catch {
      // Full or forbidden storage costs only the next visit's first estimate.
    }
  }
}
