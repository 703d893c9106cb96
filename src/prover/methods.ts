/**
 * The methods that each action proves, so that the page can have them compiled ahead and can show
 * progress. The engine does not depend on this list: it compiles what a transaction turns out to need.
 */
import type { Action } from '../chain/actions.ts';
import type { LoanIndex } from '../contracts/v1/loan-index.ts';
import type { Loan } from '../contracts/v1/loan.ts';

export type Purpose = Action['kind'] | 'portable';
export type Method =
  ['Loan', keyof Loan] | ['LoanIndex', keyof LoanIndex] | ['TransactionDataProofs', 'meetsPolicy'];

export const METHODS: Record<Purpose, Method[]> = {
  'deploy-index': [],
  publish: [['LoanIndex', 'register']],
  register: [['LoanIndex', 'register']],
  'top-up': [['Loan', 'topUp']],
  withdraw: [['Loan', 'withdraw']],
  close: [['Loan', 'close']],
  pause: [['Loan', 'pause']],
  resume: [['Loan', 'pause']],
  request: [['Loan', 'requestLoan']],
  'ask-for-more': [['Loan', 'askForMore']],
  approve: [['Loan', 'approve']],
  reject: [['Loan', 'reject']],
  cancel: [['Loan', 'cancel']],
  accept: [['Loan', 'accept']],
  repay: [['Loan', 'repay']],
  portable: [['TransactionDataProofs', 'meetsPolicy']],
};
