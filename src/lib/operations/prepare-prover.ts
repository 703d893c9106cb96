/** Lets the prover get ready while the user is still reading or typing. */
import type { Purpose } from '../../chain/versions.ts';
import { provingProblem } from './proving-problem.ts';
import { session } from '../session/session.svelte.ts';

export function prepareProver(purpose: Purpose | 'portable'): void {
  if (!provingProblem()) session.prover.prepare(purpose, session.network.domain);
}
