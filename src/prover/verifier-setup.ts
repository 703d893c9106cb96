/** Readies o1js for a worker that only verifies. No kernel is within its reach. */
import { loadPoints } from './cache-files.ts';
import { VERIFIER_LISTS } from './points.ts';

/** Reading a verification key needs the points as much as checking a proof does. */
export async function prepareToVerify(cacheUrl: string): Promise<void> {
  const points = loadPoints(cacheUrl, VERIFIER_LISTS);
  const { tune } = await import('./tuning.ts');
  await tune(points);
}
