/** Lets the prover get ready while the user is still reading or typing. */
import type { Purpose } from '../../prover/methods.ts';
import { provingProblem } from './proving-problem.ts';
import { session } from '../session/session.svelte.ts';

export function prepareProver(purpose: Purpose): void {
  if (!provingProblem()) session.prover.prepare(purpose, session.network.domain);
}
