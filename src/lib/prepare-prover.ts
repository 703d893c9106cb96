/** Lets the prover get ready while the user is still reading or typing. */
import type { Action } from '../chain/actions.ts';
import type { LoanIndex } from '../contracts/loan-index.ts';
import type { Loan } from '../contracts/loan/loan.ts';
import { provingProblem } from './proving-problem.ts';
import { session } from './session.svelte.ts';

type Purpose = Action['kind'] | 'portable';
type Method =
  ['Loan', keyof Loan] | ['LoanIndex', keyof LoanIndex] | ['TransactionDataProofs', 'meetsPolicy'];

const METHODS: Record<Purpose, Method | undefined> = {
  'deploy-index': undefined,
  publish: ['LoanIndex', 'register'],
  register: ['LoanIndex', 'register'],
  'top-up': ['Loan', 'topUp'],
  withdraw: ['Loan', 'withdraw'],
  close: ['Loan', 'close'],
  pause: ['Loan', 'pause'],
  resume: ['Loan', 'pause'],
  request: ['Loan', 'requestLoan'],
  'ask-for-more': ['Loan', 'askForMore'],
  approve: ['Loan', 'approve'],
  reject: ['Loan', 'reject'],
  cancel: ['Loan', 'cancel'],
  accept: ['Loan', 'accept'],
  repay: ['Loan', 'repay'],
  portable: ['TransactionDataProofs', 'meetsPolicy'],
};

export function prepareProver(purpose: Purpose): void {
  const [circuit, method] = METHODS[purpose] ?? [];
  if (circuit && !provingProblem()) session.prover.prepare(circuit, session.network.domain, method);
}
