/** Lets the prover get ready while the user is still reading or typing. */
import { provingProblem } from '../workers/connect.ts';
import { session } from './session.svelte.ts';

const METHODS = {
  register: ['LoanIndex', 'register'],
  request: ['Loan', 'requestLoan'],
  approve: ['Loan', 'approve'],
  accept: ['Loan', 'accept'],
  repay: ['Loan', 'repay'],
  portable: ['TransactionDataProofs', 'meetsPolicy'],
} as const;

export function prepareProver(action: keyof typeof METHODS): void {
  const [circuit, method] = METHODS[action];
  if (!provingProblem()) session.prover.prepare(circuit, session.network.domain, method);
}
